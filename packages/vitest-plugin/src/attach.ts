import { describe, test } from 'vitest';
import type { Platform } from './platform.js';
import { defineSuites, defineTests } from './vitest-host.js';

/** Any link of a chain such as `test.concurrent.only`. Each new link copies the members of the first one's `fn`. */
interface Chain {
  fn: Record<string, unknown>;
  extend: (this: Chain, ...fixtures: unknown[]) => Chain;
}

function addMembers(chain: Chain, members: object): Chain {
  Object.assign(chain.fn, members);
  return Object.assign(chain, members);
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

function attachToTest(platform: Platform, chain: Chain): Chain {
  const { extend } = chain;
  return addMembers(chain, {
    combinatorial: asMethod(platform, defineTests),
    // `extend` starts a new chain, which has none of the old one's members.
    extend(this: Chain, ...fixtures: unknown[]): Chain {
      return attachToTest(platform, extend.apply(this, fixtures));
    },
  });
}

/** Adds `.combinatorial` to Vitest's `describe` and `test`, which are also `suite` and `it`. */
export function attach(platform: Platform): void {
  if (Object.hasOwn(describe, 'combinatorial')) return;
  addMembers(describe as unknown as Chain, { combinatorial: asMethod(platform, defineSuites) });
  attachToTest(platform, test as unknown as Chain);
}
