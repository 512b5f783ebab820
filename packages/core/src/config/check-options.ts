import { inspect } from 'node:util';
import type { Options } from '../model/options.js';
import { CoverminError, type ErrorCode } from '../support/covermin-error.js';
import { isRecord } from '../support/objects.js';
import { closest, suggest } from '../support/suggest.js';
import { OPTION_RULES, type OptionRule } from './option-rules.js';

export interface OptionProblem {
  /** The keys that lead to it. */
  path: string[];
  message: string;
}

/** A value as a message shows it. */
export function showValue(value: unknown): string {
  return inspect(value, { depth: 0, maxStringLength: 60, maxArrayLength: 4, breakLength: Infinity });
}

/** What is wrong with a value, if anything. `label` is how the user spelt the option. */
export function valueProblem(label: string, rule: OptionRule, value: unknown): string | undefined {
  if (value === undefined || rule.accepts(value)) return undefined;
  const likely = typeof value === 'string' && rule.choices ? closest(value, rule.choices) : undefined;
  return `${label} must be ${rule.expected}, not ${showValue(value)}.${likely ? ` Did you mean ${likely}?` : ''}`;
}

/** Every unknown key and wrong value of `record`. */
export function optionProblems(
  record: Record<string, unknown>,
  rules: Record<string, OptionRule>,
  path: string[] = [],
): OptionProblem[] {
  return Object.entries(record).flatMap(([key, value]) => {
    const label = [...path, key].join('.');
    const message = Object.hasOwn(rules, key)
      ? valueProblem(label, rules[key], value)
      : `Unknown key ${label}. ${suggest(key, Object.keys(rules))}`;
    return message === undefined ? [] : [{ path: [...path, key], message }];
  });
}

/** Throws one error for all the unknown keys and wrong values among the options given to `where`. */
export function checkOptions(
  options: unknown,
  where: string,
  rules: Record<string, OptionRule> = OPTION_RULES,
  code: ErrorCode = 'INVALID_CONFIG',
): void {
  const messages = isRecord(options)
    ? optionProblems(options, rules).map((problem) => problem.message)
    : [`The options must be an object, not ${showValue(options)}.`];
  if (messages.length > 0) {
    throw new CoverminError(code, messages.map((message) => `${where}: ${message}`).join('\n'));
  }
}

/** The value of a flag or environment variable. */
export function parseOption<Name extends keyof Options>(
  name: Name,
  text: string,
  label: string,
): Options[Name] {
  const rule = OPTION_RULES[name];
  const value = rule.numeric && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e\d+)?\s*$/i.test(text) ? Number(text) : text;
  const problem = valueProblem(label, rule, value);
  if (problem !== undefined) throw new CoverminError('INVALID_CONFIG', problem);
  return value as Options[Name];
}
