import { dirname, join } from 'node:path';
import { CoverminError } from '../support/covermin-error.js';
import { shownPath } from '../support/node/command-text.js';
import type { CacheLocation } from './cache-location.js';
import type { Recipe } from './recipe.js';

/** A suite's hold on a cache file, for one collection of its test file. */
export interface Claim {
  recipe: Recipe;
  /** Takes back what the suite wrote. */
  undo?(): void;
}

const claimsByCollection = new WeakMap<object, Map<string, Claim>>();

function signatureOf({ fingerprint, settings, costlyParameters, budget }: Recipe): string {
  return JSON.stringify([fingerprint, settings, costlyParameters, budget]);
}

export function isClaimed(collection: object, path: string): boolean {
  return claimsByCollection.get(collection)?.has(path) ?? false;
}

/** Refuses a second suite of the same name and another model, since each would write over the other's rows. */
export function claimCacheFile(collection: object, { path, owner }: CacheLocation, recipe: Recipe): Claim {
  const claims = claimsByCollection.get(collection) ?? new Map<string, Claim>();
  claimsByCollection.set(collection, claims);
  const claim = claims.get(path) ?? { recipe };
  claims.set(path, claim);
  if (claim.recipe === recipe || signatureOf(claim.recipe) === signatureOf(recipe)) return claim;

  // The file may have been this suite's, and the first one a copy that was pasted above it.
  claim.undo?.();
  const file = join(dirname(dirname(path)), 'file' in owner ? owner.file : owner.config);
  throw new CoverminError(
    'INVALID_MODEL',
    `Two suites in ${shownPath(file)} have this same name and different models, so they cannot share ` +
      'its cache file. Rename one. For .combinatorial, describe blocks with different names will do too.',
  );
}
