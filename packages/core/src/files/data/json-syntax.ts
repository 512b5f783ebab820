import type { ParseOptions } from 'jsonc-parser';
import { nativeRequire } from '../../support/node/native-require.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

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
  InvalidCommentToken: 'This file may hold no comments. Remove this one.',
  InvalidEscapeCharacter: 'Unknown escape. Write a backslash as \\\\.',
};

const GENERAL_ADVICE = 'This is not valid JSON.';

/** Throws for the first syntax error in a file that has one. After it, a parser's others are guesses. */
export function failAtJsonSyntax(source: SourceFile, options: ParseOptions): never {
  const json = nativeRequire('jsonc-parser') as typeof import('jsonc-parser');
  const onError = (code: number, offset: number, length: number): never =>
    source.fail(
      new Span(source.text.slice(offset, offset + length), offset),
      SYNTAX_ADVICE[json.printParseErrorCode(code)] ?? GENERAL_ADVICE,
    );
  try {
    json.visit(source.text, { onError }, options);
  } catch (error) {
    // Otherwise the nesting has overflowed the parser's stack.
    if (source.hasProblems) throw error;
  }
  return source.fail(Span.START, GENERAL_ADVICE);
}
