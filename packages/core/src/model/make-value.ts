import { CoverminError } from '../support/covermin-error.js';
import { messageOf } from '../support/wording.js';
import { printable } from './keys.js';
import type { Parameter } from './read-parameters.js';

/** A parameter's value as tests and predicates see it: `undefined` if inactive, and a new one if `fresh()`. */
export function makeValue({ name, values }: Parameter, index: number): unknown {
  const entry = index < values.length ? values[index] : undefined;
  if (!entry?.fresh) return entry?.value;
  const { make } = entry.fresh;
  try {
    return make();
  } catch (cause) {
    const message = printable(`The fresh() function of ${name}=${entry.key} threw: ${messageOf(cause)}`);
    throw new CoverminError('INVALID_MODEL', message, { cause });
  }
}
