import type { Options } from '../model/options.js';
import { LIMITS } from '../support/limits.js';

/** What one option accepts. */
export interface OptionRule {
  /** Completes "must be …". */
  expected: string;
  accepts(value: unknown): boolean;
  /** The words that it accepts, to suggest one. */
  choices?: readonly string[];
  /** Does a flag or environment variable for it hold a number? */
  numeric?: boolean;
}

export function oneOf(...choices: string[]): OptionRule {
  return {
    expected: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
    accepts: (value) => choices.includes(value as string),
    choices,
  };
}

function wholeNumber(expected: string): OptionRule {
  return { expected, accepts: isCount, numeric: true };
}

/** The rule for any text but the empty one. */
export function text(expected: string): OptionRule {
  return { expected, accepts: (value) => typeof value === 'string' && value.trim() !== '' };
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 1;
}

export const OPTION_RULES: Record<keyof Options, OptionRule> = {
  strength: {
    expected: `a whole number from 1 to ${LIMITS.strength}, or all`,
    accepts: (value) => value === 'all' || (isCount(value) && value <= LIMITS.strength),
    numeric: true,
  },
  budget: wholeNumber('a whole number of rows from 1'),
  effort: oneOf('fast', 'balanced', 'thorough'),
  seed: {
    expected: 'a string or a number',
    accepts: (value) => typeof value === 'string' || Number.isFinite(value),
  },
  method: oneOf('tuned', 'paper'),
  initial: text('auto, ipog, nist, or the path of a suite'),
  workers: wholeNumber('a whole number from 1'),
  timeLimit: {
    expected: 'a number of seconds above 0',
    accepts: (value) => Number.isFinite(value) && (value as number) > 0,
    numeric: true,
  },
  cache: oneOf('auto', 'frozen', 'refresh', 'off'),
  source: text('a URL or a folder'),
  maxMemory: wholeNumber('a whole number of MiB'),
  maxRows: wholeNumber('a whole number from 1'),
};

export const FILE_OPTION_RULES = {
  encoding: text('the name of an encoding, such as shift_jis'),
  caseSensitive: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  numerals: oneOf('text', 'number'),
} satisfies Record<string, OptionRule>;

export const FILE_OPTION_NAMES = Object.keys(FILE_OPTION_RULES) as (keyof typeof FILE_OPTION_RULES)[];
