import { describe as plainDescribe, test as plainTest, type TestAPI } from 'vitest';
import { attach } from './attach.js';
import type { Combinatorial } from './combinatorial-types.js';
import { IN_NODE } from './load-core.js';

export { boundaries, defineModel, fresh, invalid, range } from '@covermin/core';
export type { Model, Row } from '@covermin/core';

type Modifier = 'concurrent' | 'fails' | 'only' | 'sequential' | 'shuffle' | 'skip' | 'todo';

type Chain<Api> = { [Key in Modifier & keyof Api]: Chain<Api[Key]> } & Combinatorial & Api;

type Root<Api extends { skip: unknown }> = Record<
  'skipIf' | 'runIf',
  (condition: unknown) => Chain<Api['skip']>
> &
  Chain<Api>;

/** The outer function is there to name `api`, whose own `extend` knows the type of its argument. */
type Extend<Context> = (
  api: TestAPI<Context>,
) => <More extends object>(...fixtures: Parameters<typeof api.extend<More>>) => Test<Context & More>;

type Test<Context> = { extend: ReturnType<Extend<Context>> } & Root<TestAPI<Context>>;

attach(IN_NODE);

/**
 * Vitest's `describe` with `.combinatorial`. It needs no plugin and declares no global types.
 *
 * @example
 * describe.combinatorial('checkout', model, (row) => {});
 */
export const describe = plainDescribe as Root<typeof plainDescribe>;

/**
 * Vitest's `test` with `.combinatorial`. It needs no plugin and declares no global types.
 *
 * @example
 * test.combinatorial('checkout', model, (row, { expect }) => {});
 */
export const test = plainTest as Test<object>;

/**
 * Another name for {@link test}.
 *
 * @alias
 */
export const it = test;
