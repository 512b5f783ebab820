import { sharedKey } from '../support/objects.js';

const MARK = sharedKey('covermin.value');

/** A value marked by {@link invalid}. */
export interface Invalid<T> {
  readonly [MARK]: { kind: 'invalid'; value: T };
}

/** A value marked by {@link fresh}. */
export interface Fresh<T> {
  readonly [MARK]: { kind: 'fresh'; make: () => T };
}

/** A value that `loadModel` read from a file, with what the file says about it. It is opaque. */
export interface FileValue<T> {
  readonly [MARK]: { kind: 'file'; value: T; notes: FileNotes };
}

/** What a model file can say about a value, and a JavaScript model cannot. */
export interface FileNotes {
  /** Its spelling and then its aliases, without a `~`. Text output adds that to an invalid value. */
  names?: string[];
  /** Set for a numeral that is given as its text: the key that it has. Expressions see its number. */
  numeralKey?: string;
  /** A preference among equally good choices. The default is 1. */
  weight?: number;
  /** Its parameter is an expected result. */
  result?: boolean;
  /** Its parameter's own strength. */
  strength?: number;
}

/**
 * Marks a value that the code under test should reject. A row holds at most one, so that one error never hides another.
 *
 * @example
 * const parameters = { items: [1, 20, invalid(-1)] };
 */
export function invalid<const T>(value: T): Invalid<T> {
  return { [MARK]: { kind: 'invalid', value } };
}

/**
 * Marks a value that is made anew for each row, so that no test sees what another did to it. It needs a label.
 * If `make` is asynchronous, the test gets its promise and has to await it.
 *
 * @example
 * const parameters = { cart: { empty: fresh(() => new Cart()), none: null } };
 */
export function fresh<T>(make: () => T): Fresh<T> {
  return { [MARK]: { kind: 'fresh', make } };
}

/** Marks a value from a model file. It combines with {@link invalid} in either order. */
export function fileValue<T>(value: T, notes: FileNotes): FileValue<T> {
  return { [MARK]: { kind: 'file', value, notes } };
}

const SPELLINGS = sharedKey('covermin.spellings');

/** Notes how a JSON or YAML file spelt the numbers of a list, out of sight: to its user it stays a list of numbers. */
export function withSpellings(list: unknown[], spellings: Map<unknown, string>): unknown[] {
  return Object.defineProperty(list, SPELLINGS, { value: spellings });
}

export function spellingIn(list: unknown[], value: unknown): string | undefined {
  return (list as { [SPELLINGS]?: Map<unknown, string> })[SPELLINGS]?.get(value);
}

/** A value with its markers taken off. */
export interface Unmarked {
  value: unknown;
  invalid: boolean;
  /** Present for a `fresh()`, holding whatever that was given. */
  fresh?: { make: () => unknown };
  notes?: FileNotes;
}

type Marker = Invalid<unknown> | Fresh<unknown> | FileValue<unknown>;

export function isMarker(value: unknown): value is Marker {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, MARK);
}

export function unmark(marked: unknown): Unmarked {
  if (!isMarker(marked)) return { value: marked, invalid: false };
  const mark = marked[MARK];
  if (mark.kind === 'fresh') return { value: undefined, invalid: false, fresh: mark };
  return { ...unmark(mark.value), ...(mark.kind === 'invalid' ? { invalid: true } : { notes: mark.notes }) };
}
