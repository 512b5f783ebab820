import type { Recipe } from '../cache/recipe.js';
import { shownPath } from '../support/command-text.js';
import { CoverminError } from '../support/covermin-error.js';
import type { RunnerHost } from './runner-host.js';

/** A suite's hold on a cache file, for one collection of its test file. */
export interface Claim {
  signature: string;
  /** Takes back what the suite wrote. */
  undo?(): void;
}

const claimsByCollection = new WeakMap<object, Map<string, Claim>>();

/** Refuses a second suite of the same name and another model, since each would write over the other's rows. */
export function claimCacheFile(host: RunnerHost, path: string, recipe: Recipe): Claim {
  const claims = claimsByCollection.get(host.collection) ?? new Map<string, Claim>();
  claimsByCollection.set(host.collection, claims);
  const signature = JSON.stringify([recipe.fingerprint, recipe.settings]);
  const claim = claims.get(path) ?? { signature };
  claims.set(path, claim);
  if (claim.signature === signature) return claim;

  // The file may have been this suite's, and the first one a copy that was pasted above it.
  claim.undo?.();
  throw new CoverminError(
    'INVALID_MODEL',
    `Two suites in ${shownPath(host.testFile)} have this same name and different models, so they cannot share ` +
      'its cache file. Rename one, or put them in describe blocks with different names.',
  );
}
