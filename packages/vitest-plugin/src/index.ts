import type { Combinatorial } from './combinatorial-types.js';

export { boundaries, defineConfig, defineModel, fresh, invalid, range } from '@covermin/core';
export type { Config, Model, Row } from '@covermin/core';
export { combinatorial, type PluginOptions } from './plugin.js';

declare global {
  // Vitest's `describe` and `test` are type aliases, which nothing can extend. So every function is given the
  // method, and its `this` parameter lets only those two call it.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Function extends Combinatorial {}
}
