import type { ArrayExpression, CallExpression, ObjectExpression, Statement } from '@babel/types';
import { restyle } from './code-style.js';
import { ConfigFile } from './config-file.js';
import type { Change } from './step.js';

/** Text to put at an offset, in the place of all up to `end` if that is given. */
export interface Edit {
  at: number;
  end?: number;
  text: string;
}

export type List = ArrayExpression | ObjectExpression | CallExpression;

/** Makes edits that do not overlap. Those at one offset come out in their order. */
export function applyEdits({ path, text: before }: ConfigFile, edits: Edit[]): Change {
  const after = edits
    .toSorted((one, other) => one.at - other.at)
    .reduceRight((whole, { at, end = at, text }) => whole.slice(0, at) + text + whole.slice(end), before);
  // This refuses a result that does not parse.
  new ConfigFile(path, after);
  return { kind: 'change', path, before, after };
}

/** Adds a last item to an array, an object or a call, laid out as the others are. The item's lines end in `\n`. */
export function append(file: ConfigFile, list: List, item: string): Edit[] {
  const { text, style } = file;
  const close = list.end! - 1;
  const last = file.tokenBefore(close);
  const isEmpty = '[{('.includes(text.slice(last.start, last.end));
  const hasTrailingComma = text[last.start] === ',';
  const indented = (code: string, indent: string): string => code.replaceAll('\n', style.newline + indent);
  const outer = indentAt(text, close);

  if (text.slice(last.end, close).includes('\n')) {
    const indent =
      isEmpty || indentAt(text, last.start) === outer ? outer + style.indent : indentAt(text, last.start);
    const comma = hasTrailingComma || (isEmpty && !style.isJson) ? ',' : '';
    return [
      { at: last.end, text: isEmpty || hasTrailingComma ? '' : ',' },
      // A comment after the last item stays beside it.
      { at: text.slice(0, close).trimEnd().length, text: indented(`\n${item}${comma}`, indent) },
    ];
  }
  const separator = isEmpty || hasTrailingComma ? '' : ',';
  const needsOwnLines = item.includes('\n') || (isEmpty && list.type === 'ObjectExpression');
  if (!needsOwnLines) return [{ at: last.end, text: isEmpty ? item : `${separator} ${item}` }];
  const end = last.end + /^[ \t]*/.exec(text.slice(last.end, close))![0].length;
  const lines = indented(`\n${item}`, outer + style.indent) + style.newline + outer;
  return [{ at: last.end, end, text: separator + lines }];
}

/** Imports or requires a name. Among sorted imports it takes its sorted place. */
export function addImport(file: ConfigFile, name: string, source: string): Edit {
  const { text, style, statements } = file;
  const line = restyle(importLine([name], source, file.isCommonJs), style);
  const imports = statements.filter((statement) => sourceOf(file, statement) !== undefined);
  const previous = imports.findLast((statement) => {
    const other = sourceOf(file, statement)!;
    return other.startsWith('node:') || (/^[@\w]/.test(other) && !other.startsWith('@/') && other < source);
  });
  // A `require` further down might come after the config that needs it.
  const isAtTop = previous && statements.indexOf(previous) === imports.indexOf(previous);
  const restOfLine = isAtTop ? /^[ \t]*(\/\/.*)?(?=\r?\n)/.exec(text.slice(previous.end!)) : null;
  if (previous && restOfLine) return { at: previous.end! + restOfLine[0].length, text: style.newline + line };

  // It goes below the file's header, but above a comment that is about the first statement.
  const [first] = statements;
  const isImport = first === imports[0];
  const comment = first.leadingComments?.find(({ value }) =>
    /@ts-expect-error|@ts-ignore|-next-line|(prettier|biome)-ignore |@type /.test(value),
  );
  return { at: (comment ?? first).start!, text: line + style.newline.repeat(isImport ? 1 : 2) };
}

export function importLine(names: string[], source: string, isCommonJs: boolean): string {
  const list = `{ ${names.join(', ')} }`;
  return isCommonJs ? `const ${list} = require('${source}');` : `import ${list} from '${source}';`;
}

function sourceOf(file: ConfigFile, statement: Statement): string | undefined {
  if (statement.type === 'ImportDeclaration') return statement.source.value;
  return /^(?:const|let|var) [^=]+= require\(['"](.+?)['"]\)/.exec(file.textOf(statement))?.[1];
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))![0];
}
