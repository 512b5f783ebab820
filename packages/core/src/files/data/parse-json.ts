import type { Node, ParseError } from 'jsonc-parser';
import { nativeRequire } from '../../support/node/native-require.js';
import { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { failAtJsonSyntax } from './json-syntax.js';
import { SpeltNumber } from './numeral-spellings.js';

/** Reads JSON, with comments and trailing commas allowed. A repeated key is an error, as it would drop a rule. */
export function parseJson(path: string, text: string): unknown {
  const file = new SourceFile(path, text);
  const json = nativeRequire('jsonc-parser') as typeof import('jsonc-parser');
  const spanOf = ({ offset, length }: Node): Span =>
    new Span(file.text.slice(offset, offset + length), offset);

  const valueOf = (node: Node): unknown => {
    const { type, value, children = [] } = node;
    if (type === 'number') return SpeltNumber.of(value, spanOf(node).text);
    if (type === 'array') return children.map(valueOf);
    if (type !== 'object') return value;
    const entries = new Map<string, unknown>();
    for (const [key, item] of children.map((property) => property.children!)) {
      if (entries.has(key.value))
        file.report(spanOf(key), `The key ${key.value} is repeated. Merge the two.`);
      entries.set(key.value, valueOf(item));
    }
    return Object.fromEntries(entries);
  };

  const errors: ParseError[] = [];
  let data: unknown;
  try {
    const tree = json.parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (tree && errors.length === 0) data = valueOf(tree);
  } catch {
    file.fail(Span.START, 'The file is nested too deeply to read.');
  }
  if (errors.length > 0) failAtJsonSyntax(file, { allowTrailingComma: true });
  file.throwIfProblems();
  return data;
}
