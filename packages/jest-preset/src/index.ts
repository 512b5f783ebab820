/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- Jest's types are extended by merging */
import type { Model, ModelParameters, Row } from '@covermin/core';
import type { RowInfo, UntypedRowInfo } from '@covermin/core/internal';
import type {} from '@jest/types';

export { boundaries, defineConfig, defineModel, fresh, invalid, range } from '@covermin/core';
export type { Config, Model, Row } from '@covermin/core';

interface Combinatorial<Done, Result> {
  /**
   * Runs `body` for each row of a model in the config, or in a file relative to the test file.
   * Annotate the row to give it a type.
   *
   * @example
   * test.combinatorial('checkout', './checkout.pict', (row: Order) => {});
   */
  combinatorial<Values = Row>(
    name: string,
    model: string,
    body: (row: Values, info: UntypedRowInfo & Done) => Result,
    timeout?: number,
  ): void;
  /**
   * Runs `body` for each row of a small suite that covers every pair of values, or the model's `strength`.
   * Its second argument has the row's `id`, `invalidParameter` and `getSetup`.
   *
   * @example
   * describe.combinatorial('checkout', { parameters: { os: ['linux', 'macos'], items: [1, 20] } }, (row) => {
   *   it('charges once', () => {});
   * });
   */
  combinatorial<
    const P extends ModelParameters,
    W extends keyof P = never,
    C extends keyof P = never,
    S = unknown,
  >(
    name: string,
    model: Model<P, W, C, S>,
    body: (row: Row<Model<P, W>>, info: RowInfo<S> & Done) => Result,
    timeout?: number,
  ): void;
}

type Suites = Combinatorial<unknown, void>;
/** A body that calls its second argument, or names it `done`, is given Jest's callback there. */
type Tests = Combinatorial<(reason?: string | Error) => void, void | Promise<unknown>>;

// The globals, as `@types/jest` declares them.
declare global {
  namespace jest {
    interface Describe extends Suites {}
    interface It extends Tests {}
  }
}

// The imports from `@jest/globals`.
declare module '@jest/types' {
  namespace Global {
    interface DescribeBase extends Suites {}
    interface ItBase extends Tests {}
    interface ItConcurrentBase extends Tests {}
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the declarations must agree to merge
    interface Failing<T> extends Tests {}
  }
}
