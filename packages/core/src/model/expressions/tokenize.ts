import type { Finding, Place } from './expression.js';

export interface Token extends Place {
  kind: 'number' | 'string' | 'name' | 'word' | 'symbol' | 'end';
  /** For a string or a bracketed name, its content with the escapes undone. */
  text: string;
}

/** Ends a parse at its first mistake. It never leaves this folder. */
export class SyntaxFault {
  readonly finding: Finding;

  constructor({ line, column }: Place, message: string) {
    this.finding = { line, column, message };
  }
}

const SYMBOL = /===?|!==?|=>|<=|>=|&&|\|\||[=<>!+\-*/%()]/y;
/** Beyond ASCII, all but the blocks of punctuation and symbols. `\p{L}` would take milliseconds to compile. */
const LETTER = String.raw`\w$\u00aa-\u167f\u1681-\u1fff\u3005-\ufefe\uff00-\uffff`;
const NUMBER = new RegExp(String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![${LETTER}.])`, 'y');
const WORD = new RegExp(`[${LETTER}][${LETTER}.]*`, 'y');
const PATTERNS = [
  ['symbol', SYMBOL],
  ['number', NUMBER],
  ['word', WORD],
] as const;

const CLOSERS = new Map([
  ['"', '"'],
  ["'", "'"],
  ['[', ']'],
]);

const HINTS = new Map([
  ['&', 'Write && for "and".'],
  ['|', 'Write || for "or".'],
  ...[...'“”‘’`'].map((quote) => [quote, 'Use straight quotes.'] as const),
]);

/** Splits an expression into tokens, one at a time. The last is of kind `end`, and repeats. */
export function* tokenize(text: string, firstLine: number): Generator<Token, never> {
  let line = firstLine;
  let lineStart = 0;
  let at = 0;
  for (;;) {
    for (; at < text.length && /\s/.test(text[at]); at++) {
      if (text[at] === '\n') [line, lineStart] = [line + 1, at + 1];
    }
    const place = { line, column: at - lineStart + 1 };
    const [kind, content, end] = at < text.length ? readToken(text, at, place) : (['end', '', at] as const);
    at = end;
    yield { kind, text: content, ...place };
  }
}

type Reading = [kind: Token['kind'], text: string, end: number];

function readToken(text: string, start: number, place: Place): Reading {
  const closer = CLOSERS.get(text[start]);
  if (closer !== undefined) return readEnclosed(text, start, closer, place);
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return [kind, text.slice(start, pattern.lastIndex), pattern.lastIndex];
  }
  const character = String.fromCodePoint(text.codePointAt(start)!);
  const hint = HINTS.get(character) ?? 'Put a value in quotes, and an unusual name in [brackets].';
  throw new SyntaxFault(place, `The character ${JSON.stringify(character)} has no meaning here. ${hint}`);
}

/** A backslash escapes only a backslash, a quote or a bracket, so that a Windows path may be written as it is. */
function readEnclosed(text: string, start: number, closer: string, place: Place): Reading {
  let content = '';
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === closer) return [closer === ']' ? 'name' : 'string', content, at + 1];
    if (text[at] === '\\' && at + 1 < text.length && `\\"']`.includes(text[at + 1])) at++;
    content += text[at];
  }
  throw new SyntaxFault(place, `This ${text[start]} is never closed. Add the closing ${closer}.`);
}
