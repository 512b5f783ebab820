import { displayWidth } from './display-width.js';
import { plural } from './wording.js';

/** Something wrong at one place in a file. */
export interface SourceProblem {
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  /** The whole line. */
  text: string;
  /** How many characters to underline. */
  length?: number;
  /** The cause and a likely fix. */
  message: string;
}

const EXCERPT_MARGIN = 60;
const MOST_SHOWN = 50;

/** `file:line:column: message`, then the line with the place underlined. */
export function formatProblem({ file, line, column, text, length = 1, message }: SourceProblem): string {
  const heading = `${file}:${line}:${column}: ${harmless(message)}`;
  if (text.trim() === '') return heading;
  const start = column - 1;
  const end = start + Math.min(length, EXCERPT_MARGIN);
  const before = (start > EXCERPT_MARGIN ? '…' : '') + text.slice(Math.max(0, start - EXCERPT_MARGIN), start);
  const marked = text.slice(start, end);
  const after = text.slice(end, end + EXCERPT_MARGIN) + (text.length > end + EXCERPT_MARGIN ? '…' : '');
  const indent = ' '.repeat(displayWidth(harmless(before)));
  const underline = '^'.repeat(Math.max(1, displayWidth(harmless(marked))));
  const gutter = ' '.repeat(String(line).length);
  return `${heading}\n  ${line} | ${harmless(before + marked + after)}\n  ${gutter} | ${indent}${underline}`;
}

/** One message for many problems. `total` counts those that were not kept as well. */
export function formatProblems(problems: readonly SourceProblem[], total: number = problems.length): string {
  const shown = problems.slice(0, MOST_SHOWN).map(formatProblem);
  if (total === 1) return shown[0];
  const rest = total > shown.length ? [`… and ${plural(total - shown.length, 'more problem')}.`] : [];
  return [`${problems[0].file} has ${plural(total, 'problem')}.`, ...shown, ...rest].join('\n\n');
}

/** A file's control characters must not reach a terminal. */
function harmless(text: string): string {
  return text.replace(/\p{Control}/gu, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}
