import type { Node, ParseError } from 'jsonc-parser';
import { SourceFile } from '../formats/text/source-file.js';
import { Span } from '../formats/text/span.js';
import { nativeRequire } from '../support/native-require.js';

const SYNTAX_ADVICE: Record<string, string> = {
  InvalidSymbol: 'Unexpected text. JSON needs straight double quotes round names and strings.',
  PropertyNameExpected: 'Expected a name in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon.',
  CommaExpected: 'Expected a comma before this.',
  CloseBraceExpected: 'Expected a closing }.',
  CloseBracketExpected: 'Expected a closing ].',
  EndOfFileExpected: 'Expected the end of the file.',
  UnexpectedEndOfString: 'This string has no closing quote.',
  InvalidEscapeCharacter: 'Unknown escape. Write a backslash as \\\\.',
};

/** Reads JSON, with comments and trailing commas allowed. A repeated key is an error, as it would drop a rule. */
export function parseJson(path: string, text: string): unknown {
  const file = new SourceFile(path, text);
  const json = nativeRequire('jsonc-parser') as typeof import('jsonc-parser');
  const spanOf = ({ offset, length }: Node | ParseError): Span =>
    new Span(file.text.slice(offset, offset + length), offset);

  const valueOf = ({ type, value, children = [] }: Node): unknown => {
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
  // After one syntax error, the parser's others are guesses.
  for (const error of errors.slice(0, 1)) {
    file.report(
      spanOf(error),
      SYNTAX_ADVICE[json.printParseErrorCode(error.error)] ?? 'This is not valid JSON.',
    );
  }
  file.throwIfProblems();
  return data;
}
