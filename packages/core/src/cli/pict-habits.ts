import { existsSync } from 'node:fs';
import { shellWord } from '../support/node/command-text.js';
import { usageError } from './messages.js';

/** For each of PICT's switches, what to write here, given what follows its colon. */
const SWITCHES: Partial<Record<string, (value?: string) => string>> = {
  o: (value = 'N') => `Write --strength ${/^max$/i.test(value) ? 'all' : value}.`,
  e: (value = 'rows.txt') => `Write --include ${shellWord(value)}.`,
  r: (value = 'N') => `Write --seed ${value}. Without it, the rows are the same on every run.`,
  c: () => 'Write --case-sensitive.',
  f: (value = 'text') => `Write --format ${/^json$/i.test(value) ? 'json' : 'pict'}.`,
  s: () => 'Leave it out: the figures are always on standard error.',
  v: () => 'Leave it out: progress and warnings are always on standard error.',
  p: () => 'Leave it out: covermin always gives a whole suite, soonest with --effort fast.',
  x: () =>
    'Leave it out: every combination is always covered, and --effort sets how long the search goes on.',
  d: () => 'It has no match here: separate the values in the model with commas.',
  a: () => 'It has no match here: separate the aliases in the model with |.',
  n: () => 'It has no match here: mark the invalid values in the model with ~.',
};

/** With a dash and no colon, these are covermin's own flags. */
const OWN_SHORT_FLAGS = /^-[oecfv]$/;

/**
 * Refuses a command line in PICT's style, and says what to write. Left to the parser, `-o:3` would mean `--out :3`.
 * `takesValue` tells the flags whose next argument is theirs, whatever it looks like.
 */
export function refusePictHabits(
  args: string[],
  commands: string[],
  takesValue: (flag: string) => boolean,
): void {
  const advice = args.flatMap((argument, at) => {
    const [, letter = '', value] = /^[-/]([a-z])(?::(.+))?$/i.exec(argument) ?? [];
    const explain = SWITCHES[letter.toLowerCase()];
    // A flag with a value after it, as in `-s 1`, is a guess at one of ours.
    const hasOwnValue = /^-.$/.test(argument) && /^\w/.test(args[at + 1] ?? '');
    const isOurs =
      hasOwnValue || OWN_SHORT_FLAGS.test(argument) || takesValue(args[at - 1] ?? '') || existsSync(argument);
    return explain && !isOurs ? [`${argument} is a switch of PICT's. ${explain(value)}`] : [];
  });
  const [first = ''] = args;
  if (!commands.includes(first) && (first === '-' || /^[^-].*[.^]/.test(first) || existsSync(first))) {
    advice.unshift(`Start with a command, as in: covermin generate ${shellWord(first)}`);
  }
  if (advice.length > 0) throw usageError(advice.join('\n'));
}
