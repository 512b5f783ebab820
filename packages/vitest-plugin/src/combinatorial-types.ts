import type { Model, ModelParameters, Row } from '@covermin/core';
import type { RowInfo, UntypedRowInfo } from '@covermin/core/internal';
import type { TestOptions } from 'vitest';

/** What any chain of `describe` or `test` has, and no other function. */
type Chain = { each: unknown } & ({ shuffle: unknown } | { fails: unknown });

/** Vitest exports no name for a chain's test context, but shows it in the last overload of `test.for`. */
type ContextOf<Api> = Api extends {
  fails: unknown;
  for(
    ...cases: never
  ): (name: never, options: never, body: (row: never, context: infer Context) => never) => void;
}
  ? Context
  : unknown;

type Body<Api, Values, Info> = (
  row: Values,
  context: ContextOf<Api> & Omit<Info, keyof ContextOf<Api>>,
) => unknown;

type BodyAndOptions<Run> = [body: Run, options?: number | TestOptions] | [options: TestOptions, body: Run];

export interface Combinatorial {
  /**
   * Runs `body` for each row of a model in the config, or in a file relative to the test file.
   * Annotate the row to give it a type.
   *
   * @example
   * test.combinatorial('checkout', './checkout.pict', (row: Order) => {});
   */
  combinatorial<Values = Row, Api extends Chain = Chain>(
    this: Api,
    name: string,
    model: string,
    ...rest: BodyAndOptions<Body<Api, Values, UntypedRowInfo>>
  ): void;
  /**
   * Runs `body` for each row of a small suite that covers every pair of values, or the model's `strength`.
   * Its second argument has the row's `id`, `invalidParameter` and `getSetup`, and in a test the context and fixtures.
   *
   * @example
   * describe.combinatorial('checkout', { parameters: { os: ['linux', 'macos'], items: [1, 20] } }, (row) => {
   *   it('charges once', () => {});
   * });
   */
  combinatorial<
    const P extends ModelParameters,
    W extends keyof P = never,
    Api extends Chain = Chain,
    C extends keyof P = never,
    S = unknown,
  >(
    this: Api,
    name: string,
    model: Model<P, W, C, S>,
    ...rest: BodyAndOptions<Body<Api, Row<Model<P, W>>, RowInfo<S>>>
  ): void;
}
