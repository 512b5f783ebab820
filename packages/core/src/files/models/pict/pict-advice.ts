import { closest } from '../../../support/suggest.js';
import { isNumeral } from '../../text/numeral.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';
import type { PictParameter } from './pict-parameters.js';
import type { PictScanner, Token } from './pict-scanner.js';

/** What people write from habit, or an editor writes for them. */
const HABITS = new Map([
  ['!=', 'Write <> for "not equal".'],
  ['==', 'Write = for "equal".'],
  ['&&', 'Write AND.'],
  ['||', 'Write OR.'],
  ['!', 'Write NOT.'],
  ['/', 'Start a comment with #, on a line of its own.'],
  ['=>', 'Write IF … THEN ….'],
  ["'", 'Put a value in double quotes.'],
  ...[...'“”„‘’'].map((quote) => [quote, 'Use straight double quotes.'] as const),
]);

/** Why a whole line, met where a constraint should start, is none. */
export function misplacedLine(scanner: PictScanner): string | undefined {
  if (scanner.sees('#')) return 'A comment needs a line of its own. Move it above the constraint.';
  if (!scanner.startsLine) return undefined;
  if (scanner.sees('{')) return 'This sub-model follows a constraint. Move it above the constraints.';
  if (
    scanner.token.kind === 'word' &&
    /^[^[("=<>;]*[:,][^;]*$/.test(scanner.restOfLine.text.slice(0, 1000))
  ) {
    return 'This parameter follows a constraint. Move it above the constraints.';
  }
  return undefined;
}

/** The message for a token that cannot stand where it does. `keywords` are the words that could. */
export function unexpectedToken(
  token: Token,
  expected: string,
  keywords: string[],
  draft: ModelDraft,
): string {
  if (token.kind === 'end') return `Expected ${expected}, but the file ends. Finish the constraint.`;
  return `Expected ${expected}, but found ${quoted(token.span.text)}. ${likelyFix(token, expected, keywords, draft)}`;
}

function likelyFix(
  { kind, span: { text } }: Token,
  expected: string,
  keywords: string[],
  draft: ModelDraft,
): string {
  const general = 'Add what is missing before it, or remove it.';
  if (text === '#') return 'A comment needs a line of its own.';
  if (text === ',' && expected.includes('AND')) return 'Join conditions with AND or OR.';
  if (kind !== 'word') return HABITS.get(text) ?? general;
  if (expected.includes('[') && draft.declaredName(text) !== undefined) return `Write [${text}].`;
  if (/^(IF|THEN|ELSE|AND|OR|NOT)$/i.test(text)) {
    return /^THEN$/i.test(text) && expected.includes(';')
      ? 'THEN needs an IF before its condition.'
      : general;
  }
  if (expected.includes('"')) return `Write "${text.slice(0, 60)}" with its quotes.`;
  const likely = closest(
    text,
    keywords.filter((keyword) => /^\w/.test(keyword)),
  );
  if (likely !== undefined) return `Did you mean ${likely}?`;
  return expected.includes('[') ? "Put a parameter's name in square brackets." : general;
}

/** Warns of a model that was plainly written for other separators, which PICT takes from its `/d` and `/n` switches. */
export function warnOfOtherSeparators(parameters: PictParameter[], source: SourceFile): void {
  const joined = parameters.find(
    ({ values: [first, second] }) => !second && /^[^(]*[;\t].|\|.*\|/.test(first.span.text),
  );
  if (joined) {
    const { span } = joined.values[0];
    source.warn(
      span,
      `${quoted(span.text)} is one value. PICT's /d has no match here: separate values with commas.`,
    );
  }
  if (parameters.some(({ values }) => values.some(({ isInvalid }) => isInvalid))) return;
  for (const prefix of '!^@*%') {
    const marked = parameters.flatMap(({ values }) => {
      const own = values.filter(({ names: [name] }) => name[0] === prefix && /^.[\w-]+$/.test(name));
      if (own.length === 0 || own.length === values.length) return [];
      const isAmongNumbers = values.every((value) =>
        isNumeral(value.names[0].slice(own.includes(value) ? 1 : 0)),
      );
      return [{ span: own[0].span, isAmongNumbers }];
    });
    if (marked.length < 2 && !marked[0]?.isAmongNumbers) continue;
    const { span } = marked[0];
    source.warn(
      span,
      `${quoted(span.text)} is an ordinary value. PICT's /n has no match here: mark an invalid value with ~.`,
    );
  }
}
