import type { Fresh, Invalid } from './markers.js';

/** What a type shows to have no key. Types do not tell a function's name, or a class instance from plain data. */
type Keyless = symbol | Fresh<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** `true` if every value of this type needs a label. `any`, and a union that may hold others, pass. */
type NeedsLabel<T> = 0 extends 1 & T
  ? never
  : [T] extends [never]
    ? never
    : [T] extends [Keyless | Invalid<Keyless>]
      ? true
      : never;

/** `true` if these are surely no values for a parameter: a list with an item that needs a label, or a `Map`. */
type IsRefused<V> = 0 extends 1 & V
  ? never
  : [V] extends [readonly unknown[]]
    ? { [I in keyof V]: NeedsLabel<V[I]> }[number]
    : [V] extends [ReadonlyMap<unknown, unknown>]
      ? true
      : [V] extends [Iterable<infer Item>]
        ? NeedsLabel<Item>
        : never;

type RefusedNames<P> = { [K in keyof P]-?: true extends IsRefused<P[K]> ? K : never }[keyof P];

type HasRefused<P> = [RefusedNames<P>] extends [never] ? false : true;

/**
 * `unknown` for parameters that may be right, and otherwise a type that they do not fit and that says why.
 *
 * A generic function that passes on a `P` or a `T[]` has to compile, though nothing is known of their values. TypeScript
 * lets a value into an undecided conditional type if it fits each branch that could be taken, and it rules out the first
 * branch here because the two function types are compared for identity. `P` is in the tuple to put off that decision.
 */
export type LabelCheck<P> = [P, <G>() => G extends [HasRefused<P>] ? 1 : 2] extends [
  unknown,
  <G>() => G extends [true] ? 1 : 2,
]
  ? {
      readonly [
        K in RefusedNames<P>
      ]: 'These values need labels. Give them as a record: { someLabel: value }';
    }
  : unknown;
