import { addToChain } from '@covermin/core/runner/internals/vitest';
import { describe, test } from 'vitest';
import type { Platform } from './platform.js';
import { defineSuites, defineTests } from './vitest-host.js';

interface TestChain {
  extend(this: TestChain, ...fixtures: unknown[]): TestChain;
}

/** A method that hands `define` the platform, and the chain that it was called on. */
function asMethod<Api, Call extends unknown[]>(
  platform: Platform,
  define: (platform: Platform, api: Api, ...call: Call) => void,
): (this: Api, ...call: Call) => void {
  return function combinatorial(...call) {
    define(platform, this, ...call);
  };
}

function attachToTest(platform: Platform, chain: TestChain): TestChain {
  const { extend } = chain;
  const members = {
    combinatorial: asMethod(platform, defineTests),
    // `extend` starts a new chain, which has none of the old one's members.
    extend(this: TestChain, ...fixtures: unknown[]): TestChain {
      return attachToTest(platform, extend.apply(this, fixtures));
    },
  };
  addToChain(chain, members);
  return chain;
}

/** Adds `.combinatorial` to Vitest's `describe` and `test`, which are also `suite` and `it`. */
export function attach(platform: Platform): void {
  if (Object.hasOwn(describe, 'combinatorial')) return;
  addToChain(describe, { combinatorial: asMethod(platform, defineSuites) });
  attachToTest(platform, test as unknown as TestChain);
}
