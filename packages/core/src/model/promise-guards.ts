// An asynchronous `fresh()` gives a promise, which tests may await, chain or pass on. These guards leave all of that
// alone, and catch the code that takes the promise for its value.
import { CoverminError } from '../support/covermin-error.js';
import { printable } from './keys.js';

/** Takes what a `fresh()` made, and gives what its reader gets. `subject` is `user=member`. */
export type PromiseGuard = (made: unknown, subject: string) => unknown;

/** `await` reads a promise's `constructor`, and all else goes through its `then`. */
const SIGNS_OF_WAITING: PropertyKey[] = ['constructor', 'then'];

/** For a predicate or `skip`, which cannot wait. To read a field of the promise, or compute with it, throws. */
export const guardWithoutWaiting: PromiseGuard = (made, subject) => {
  if (!isPlainPromise(made)) return made;
  // A copy, as a test may be given the same promise.
  return watched(made.then(), (name) => {
    if (name !== Symbol.toPrimitive && !isForeign(name)) return;
    throw new TypeError(`The fresh() of ${subject} gives a promise, and only a test can wait for its value`);
  });
};

/**
 * For a test. Libraries probe whatever they are given, so reading a field that promises lack proves nothing. It is a
 * mistake if the value turns out to have that field and nothing has waited for it. That ends in an unhandled rejection.
 */
export const guardForTest: PromiseGuard = (made, subject) => {
  if (!isPlainPromise(made)) return made;
  let isAwaited = false;
  const fields = new Set<string>();
  const judge = (value: unknown): void => {
    const field = [...fields].find((name) => name in Object(value));
    if (isAwaited || field === undefined) return;
    const message = `The fresh() of ${subject} gives a promise, and ${field} was read from the promise, not from its value. Await it first.`;
    throw new CoverminError('INVALID_MODEL', printable(message));
  };
  const passOn = (error: unknown): void => {
    if (!isAwaited) throw error;
  };
  return watched(made, (name) => {
    if (SIGNS_OF_WAITING.includes(name)) isAwaited = true;
    if (isAwaited || !isForeign(name) || fields.has(name)) return;
    fields.add(name);
    void made.then(judge, passOn);
    // That wait was the guard's own.
    isAwaited = false;
  });
};

/** A promise of any realm. One of a subclass, or with fields of its own, has more uses than the guards know. */
function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object = Object.getPrototypeOf(value) ?? {};
  const tag: unknown = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
  return tag === 'Promise' && Object.keys(value).length === 0;
}

/** Whatever prints a value asks for its `toJSON`. */
function isForeign(name: PropertyKey): name is string {
  return typeof name === 'string' && name !== 'toJSON' && !(name in Promise.prototype);
}

/** The proxy goes among the promise's prototypes, so that it stays a real promise, and the same one. */
function watched(promise: Promise<unknown>, onRead: (name: PropertyKey) => void): Promise<unknown> {
  const watcher = new Proxy<object>(Object.create(Object.getPrototypeOf(promise)), {
    get(target, name, receiver) {
      onRead(name);
      return Reflect.get(target, name, receiver);
    },
  });
  Reflect.setPrototypeOf(promise, watcher);
  return promise;
}
