import type { ParsedConstraint } from './expressions/parsed-constraint.js';
import type { LabelCheck } from './label-check.js';
import type { FileValue, Fresh, Invalid } from './markers.js';
import type { Options } from './options.js';

/** One parameter's values: an array or other iterable, or a record from label to value. */
export type Values = readonly unknown[] | { readonly [label: string]: unknown } | IterableObject;

/** Every object fits this index signature, and no string does. It also lets code read any field of {@link Values}. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type IterableObject = Iterable<unknown> & { readonly [field: string]: any };

/** Each parameter's name and values. */
export type ModelParameters = { readonly [name: string]: Values };

/** Takes off the `readonly` that exact inference puts on array and object literals. */
type Writable<T> = T extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [K in keyof T]: Writable<T[K]> }
  : T;

type Unmarked<V> =
  V extends Fresh<infer T> ? T : V extends Invalid<infer T> | FileValue<infer T> ? Unmarked<T> : Writable<V>;

/** Is it a list, though no array? An object literal with labels is a record, even if it can be iterated. */
type IsIterable<V> =
  V extends Iterable<unknown>
    ? V extends Record<string, unknown>
      ? 'next' extends keyof V
        ? true
        : [Exclude<keyof V, symbol>] extends [never]
          ? true
          : false
      : true
    : false;

type ItemOf<V> = V extends Iterable<infer Item> ? Item : never;

type ValueOf<V> = Unmarked<
  V extends readonly unknown[] ? V[number] : IsIterable<V> extends true ? ItemOf<V> : V[keyof V]
>;

/** How `include` and `exclude` name a value: by its label, if it has one. */
type NameOf<V> = V extends readonly unknown[]
  ? V[number] | ValueOf<V>
  : IsIterable<V> extends true
    ? ItemOf<V> | ValueOf<V>
    : keyof V | `${keyof V & (string | number)}`;

/** What a cell of `exclude` holds: one of these, or a list. `undefined` stands for an inactive parameter. */
type CellOf<Name, IsConditional> =
  Name | readonly (Name | (IsConditional extends true ? undefined : never))[];

type RowOf<P, W> = { -readonly [K in keyof P]: ValueOf<P[K]> | (K extends W ? undefined : never) } & {};

/** What a set-up is made from. Where the names of the parameters are not known, it may hold any. */
type CostlyValues<P, W, C extends keyof P> = Pick<RowOf<P, W>, string extends keyof P ? keyof P : C>;

/**
 * A pure predicate over a row, or an expression.
 *
 * @example
 * const rules: Constraint[] = [(row) => row.os !== 'linux', "browser == 'safari' => os == 'macos'"];
 */
export type Constraint<R = Row> = Callback<R, boolean> | string | ParsedConstraint;

/** Declared as a method, so that a model with exact types is also a plain {@link Model}. */
type Callback<R, Result> = { call(row: R): Result }['call'];

/**
 * Parameters whose combinations have a strength of their own.
 *
 * @example
 * const group: Group = { parameters: ['os', 'arch', 'libc'], strength: 3 };
 */
export interface Group<Name = string> {
  parameters: readonly Name[];
  /** It may be lower than the model's, which is the default. `'all'` is the size of the group. */
  strength?: number | 'all';
}

/**
 * What to test: parameters, their values and the rules between them.
 * `P` is the type of `parameters`, `W` the names in `when`, `C` those in `costly`, and `S` what `setup` makes. All are
 * inferred.
 *
 * @example
 * const model = defineModel({
 *   parameters: { browser: ['chrome', 'safari'], os: ['linux', 'macos'] },
 *   constraints: [({ browser, os }) => browser !== 'safari' || os === 'macos'],
 * });
 */
export interface Model<
  P extends ModelParameters = ModelParameters,
  W extends keyof P = keyof P,
  C extends keyof P = never,
  S = unknown,
> extends Options {
  /** Each parameter's values: an array or other iterable, or a record from label to value. */
  parameters: P & LabelCheck<P>;
  /** Every row passes all of these. */
  constraints?: readonly Constraint<NoInfer<RowOf<P, W>>>[];
  /** Sets of parameters with a strength of their own. */
  groups?: readonly Group<NoInfer<keyof P & string>>[];
  /** Parameters that always hold valid values, but need no coverage. */
  exempt?: readonly NoInfer<keyof P & string>[];
  /** Parameters that are dear to change. The suite has the fewest set-ups of them, and each one's rows together. */
  costly?: readonly (C | NoInfer<keyof P & string>)[];
  /** Runs once before the rows that share these costly values. Tests get its result from `getSetup()`. */
  setup?(values: NoInfer<CostlyValues<P, W, C>>): S | PromiseLike<S>;
  /** Runs once after those rows, unless `setup` threw. Write it below `setup`, so that `made` has its type. */
  teardown?(made: NoInfer<S>, values: NoInfer<CostlyValues<P, W, C>>): unknown;
  /** When a parameter applies. Elsewhere it is `undefined`, and the row covers none of its values. */
  when?: { readonly [K in W]: Constraint<NoInfer<RowOf<P, W>>> };
  /** Rows, whole or partial, that must appear. A labelled value is named by its label. */
  include?: readonly NoInfer<{ readonly [K in keyof P]?: string extends K ? unknown : NameOf<P[K]> }>[];
  /** Partial rows that no row may match. A cell may list several values. A labelled value is named by its label. */
  exclude?: readonly NoInfer<{
    readonly [K in keyof P]?: string extends K ? unknown : CellOf<NameOf<P[K]>, K extends W ? true : false>;
  }>[];
  /** Rows to show as skipped. The coverage that they cost is reported. */
  skip?: Callback<NoInfer<RowOf<P, W>>, boolean>;
  /** A row's title, which follows its id. The default is `browser=safari, os=macos`. */
  title?: Callback<NoInfer<RowOf<P, W>>, string>;
}

/**
 * One test case of a model: a value for each parameter.
 *
 * @example
 * function open({ browser, os }: Row<typeof model>) {}
 */
export type Row<M = Model> = M extends { parameters: infer P; when?: infer When }
  ? RowOf<P, keyof When>
  : never;

/**
 * Values of a few parameters, such as a pair that a suite misses. A labelled value is named by its label.
 *
 * @example
 * const pair: Combination = { browser: 'safari', os: 'macos' };
 */
export type Combination = Record<string, unknown>;

/**
 * Gives a model its exact types, so that it can be shared between files. It returns its argument.
 *
 * @example
 * export const checkout = defineModel({ parameters: { browser: ['chrome', 'safari'], items: [1, 20] } });
 */
export function defineModel<
  const P extends ModelParameters,
  W extends keyof P = never,
  C extends keyof P = never,
  S = unknown,
>(model: Model<P, W, C, S>): Model<P, W, C, S> {
  return model;
}
