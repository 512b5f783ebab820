import { type CachedSuite, cachedSuite, type CacheRequest } from '../../cache/cached-suite.js';
import { CoverminError } from '../../support/covermin-error.js';
import type { SuiteSite } from '../runner-host.js';

/** Playwright's command, and the scripts that its other processes start from. */
const PROGRAM = /[\\/]node_modules[\\/](\.bin[\\/])?@?playwright([\\/]|$)/;

/** The cache files that this process has refreshed. Several test files may name one model of the config. */
const refreshed = new Set<string>();

/** Playwright loads a test file once to list its tests, and again in each worker, which finds them by their titles. */
export function playwrightSite(): Partial<SuiteSite> | undefined {
  if (!PROGRAM.test(process.argv[1] ?? '')) return undefined;
  const isWorker = process.env.TEST_WORKER_INDEX !== undefined;
  return {
    command: { runFile: 'npx playwright test', filterFlag: '-g' },
    getRows: (request, collection) => repeatableRows(request, collection, isWorker),
    ...(isWorker && { print() {} }),
  };
}

/** Rows that every process will get: from the cache file, or else from a search that does not depend on the clock. */
function repeatableRows(
  request: CacheRequest,
  collection: object | undefined,
  isWorker: boolean,
): CachedSuite {
  const { options, location, oneOff } = request;
  if (options.cache === 'refresh' && !oneOff) {
    const isDone = isWorker || refreshed.has(location.path);
    refreshed.add(location.path);
    const once: Partial<CacheRequest> = isDone
      ? { options: { ...options, cache: 'auto' } }
      : { mustSave: true };
    return cachedSuite({ ...request, ...once }, collection);
  }
  const suite = cachedSuite(request, collection);
  if (suite.status !== 'unsaved' || options.timeLimit === undefined) return suite;
  throw new CoverminError(
    'INVALID_CONFIG',
    "With timeLimit each of Playwright's workers would generate different rows, as this run saves none. " +
      'Commit an up-to-date cache file and let the workers read it, or use effort instead of timeLimit.',
  );
}
