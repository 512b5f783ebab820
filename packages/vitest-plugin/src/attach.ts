import { describe, test } from 'vitest';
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

function attachToTest(chain: Chain): Chain {
  const { extend } = chain;
  return addMembers(chain, {
    combinatorial: defineTests,
    // `extend` starts a new chain, which has none of the old one's members.
    extend(this: Chain, ...fixtures: unknown[]): Chain {
      return attachToTest(extend.apply(this, fixtures));
    },
  });
}

/** Adds `.combinatorial` to Vitest's `describe` and `test`, which are also `suite` and `it`. */
export function attach(): void {
  if (Object.hasOwn(describe, 'combinatorial')) return;
  addMembers(describe as unknown as Chain, { combinatorial: defineSuites });
  attachToTest(test as unknown as Chain);
}
