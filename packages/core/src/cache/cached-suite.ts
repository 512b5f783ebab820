import { existsSync, rmSync } from 'node:fs';
import type { ResolvedOptions } from '../config/resolve-options.js';
import { placesBySetup } from '../engine/problem/setups.js';
import type { Stats } from '../engine/task.js';
import { budgetLines } from '../library/describe-coverage.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { impossibleWarnings } from '../model/impossible-warnings.js';
import { CoverminError } from '../support/covermin-error.js';
import { shownPath } from '../support/node/command-text.js';
import { mayWrite } from '../support/node/file-guard.js';
import { writeAtomically } from '../support/node/write-atomically.js';
import { messageOf } from '../support/wording.js';
import { assessFile, type FileState } from './assess-file.js';
import { buildSuite } from './build-suite.js';
import { type Owner, FORMAT, formatCacheFile, type IdentifiedRows, withOwner } from './cache-file.js';
import { pathForProject, type CacheLocation } from './cache-location.js';
import { claimCacheFile, isClaimed } from './claim-cache-file.js';
import { describeChange, MAY_COVER_MORE, refreshHint } from './describe-change.js';
import { committedFile, renamedFile } from './earlier-file.js';
import { readCacheFile, type CacheFile } from './read-cache-file.js';
import { type Recipe, recipeOf } from './recipe.js';
import { saveSuite, type Saved } from './save-suite.js';

interface CacheState extends FileState {
  path: string;
  file?: CacheFile;
}

/** Plain JSON, as is the answer, so the model may have been compiled in another process. */
export interface CacheRequest extends Pick<CompiledModel, 'table' | 'strength'> {
  options: ResolvedOptions;
  location: CacheLocation;
  /** The runner's project that asks, if it has a name. */
  project?: string;
  /** What the progress bar calls the suite. */
  label: string;
  /** The command that brings the file up to date. */
  remedy: string;
  /** Will several machines each run a slice of the rows? */
  sharded?: boolean;
  /** Under `auto`, leave the file as it is and say so. */
  ci?: boolean;
  /** The rows are for this run only: the file is used if it fits, and is otherwise neither stale nor written. */
  oneOff?: boolean;
  /** Is a file that cannot be written an error, and not just a warning? */
  mustSave?: boolean;
}

export interface CachedSuite extends IdentifiedRows {
  /** `fresh`: the file holds these rows and was not touched. `unsaved`: they are in memory only. */
  status: 'fresh' | 'created' | 'updated' | 'unsaved';
  /** One line on what was wrong with the file, and what became of it. */
  notice?: string;
  /** Those of the generation, if there was one. */
  warnings: string[];
  /** What a budget leaves untested, a sentence on each line. Every run should show it. */
  shortfall: string[];
  stats?: Stats;
}

/**
 * The verified rows of a named suite: from its cache file if that fits, and otherwise built on what the file has.
 * Suites of the same `collection` may not ask for different rows in one file.
 */
export function cachedSuite(request: CacheRequest, collection: object = {}): CachedSuite {
  const { table, options, location, label, oneOff } = request;
  const recipe = recipeOf(request, options);
  const claim = options.cache === 'off' ? undefined : claimCacheFile(collection, location, recipe);
  const state = stateOfCache(request, recipe);
  const restored =
    options.cache === 'auto' && !request.ci && !oneOff && restore(request, recipe, state, collection);
  if (restored) {
    claim!.undo ??= restored.undo;
    return restored.suite;
  }
  if (state.kept && !state.problem) return storedSuite(request, state);
  if (options.cache === 'frozen' && !oneOff) {
    throw new CoverminError(
      'STALE_CACHE',
      `${shownPath(state.path)} ${state.problem}, and the cache is frozen. ${advice(request)}`,
    );
  }
  if (request.sharded && options.timeLimit !== undefined) {
    throw new CoverminError(
      'INVALID_CONFIG',
      'With timeLimit each shard would generate different rows, and some combinations would run in none. ' +
        'Commit an up-to-date cache file and let the shards read it, or use effort instead of timeLimit.',
    );
  }

  const built = buildSuite(table, options, label, state.kept);
  const { rows, ids, result } = built;
  const warnings = [...result.warnings, ...impossibleWarnings(table, result)];
  const { combinations, lowerBound, missing } = result.stats;
  const stats = { ...result.stats, rows: rows.length, optimal: !missing && rows.length === lowerBound };
  const suite = { rows, ids, warnings, shortfall: budgetLines(table, rows, stats), stats };
  if (!claim || oneOff) return { ...suite, status: 'unsaved' };

  const { fingerprint, settings, strength, costlyParameters, parameters } = recipe;
  const budget = missing && { rows: result.stats.rows, missingValues: missing.values };
  const header = { fingerprint, settings, strength, costlyParameters, budget, combinations, parameters };
  const textFor = (owner: Owner): string =>
    formatCacheFile({ format: FORMAT, owner, ...header }, table, built);
  const { path = state.path, status, ending, undo } = save(request, textFor);
  claim.undo ??= undo;
  const change = describeChange(
    table.problem,
    { path, isNew: !state.file && status === 'created' },
    state,
    built,
  );
  return { ...suite, status, notice: `${change}${ending}${refreshHint(built)}` };
}

/** The suite of a file that fits. */
function storedSuite({ table, options }: CacheRequest, { kept, isForOlderModel }: FileState): CachedSuite {
  const { rows, ids } = kept!;
  // A merge may have parted the rows of a set-up.
  const order = placesBySetup(table.problem, rows).flat();
  const suite = { rows: order.map((place) => rows[place]), ids: order.map((place) => ids[place]) };
  const shortfall = rows.length === options.budget ? budgetLines(table, rows) : [];
  if (isForOlderModel && shortfall.length > 0)
    shortfall.push(`The model has changed since these rows were chosen. ${MAY_COVER_MORE}`);
  return { ...suite, status: 'fresh', warnings: [], shortfall };
}

/** Puts back the file that git has, after an edit was undone, or moves that of the suite's former name. */
function restore(
  request: CacheRequest,
  recipe: Recipe,
  state: CacheState,
  collection: object,
): { suite: CachedSuite; undo(): void } | undefined {
  const { table, location } = request;
  const earlier = state.file
    ? committedFile(table, recipe, state.path, state.file, !state.problem)
    : renamedFile(table, recipe, location, (path) => isClaimed(collection, path));
  if (!earlier) return undefined;
  const { path = state.path, status, undo } = save(request, (owner) => withOwner(earlier.text, owner));
  if (status === 'unsaved') return undefined;

  const { path: former, text } = earlier;
  if (former !== undefined) rmSync(former, { force: true });
  const notice =
    former === undefined
      ? `The model is back to what git has, so ${shownPath(path)} is too.`
      : `The suite has a new name, so its rows have moved to ${shownPath(path)}. Commit the move.`;
  return {
    suite: { ...storedSuite(request, earlier.state), status, notice },
    undo() {
      undo?.();
      if (former !== undefined) writeAtomically(former, text);
    },
  };
}

/** A project's own file comes before the usual one. */
function stateOfCache({ table, options, location, project }: CacheRequest, recipe: Recipe): CacheState {
  const own = project === undefined ? undefined : pathForProject(location, project);
  const path = own !== undefined && existsSync(own) ? own : location.path;
  const file = options.cache === 'off' ? undefined : readKnownFormat(path);
  return { path, file, ...(options.cache !== 'refresh' && assessFile(table, recipe, file)) };
}

function readKnownFormat(path: string): CacheFile | undefined {
  const file = readCacheFile(path);
  if (file?.newerFormat === undefined) return file;
  throw new CoverminError(
    'INVALID_FILE',
    `${shownPath(path)} has format ${file.newerFormat}, which is newer than this covermin reads (${FORMAT}). ` +
      'The file was left alone. Upgrade covermin, or delete the file to have it generated again.',
  );
}

/** Writes the file if that is allowed and possible. `ending` completes the notice. */
function save(
  request: CacheRequest,
  textFor: (owner: Owner) => string,
): Partial<Omit<Saved, 'status'>> & Pick<CachedSuite, 'status'> & { ending: string } {
  const { location, project } = request;
  if (request.ci && request.options.cache === 'auto') {
    return { status: 'unsaved', ending: `, in memory only as CI is set. ${advice(request)}` };
  }
  if (!mayWrite(location.path)) {
    const why = "a test in a browser may not write it, by Vitest's allowWrite or Vite's server.fs";
    return { status: 'unsaved', ending: `, in memory only as ${why}.` };
  }
  try {
    const saved = saveSuite(location, project, textFor);
    return { ...saved, ending: saved.status === 'fresh' ? ', the same as before.' : '. Commit the file.' };
  } catch (cause) {
    const why = `cannot be written (${messageOf(cause).split(',')[0]}). Check its permissions and the free space.`;
    if (request.mustSave)
      throw new CoverminError('INVALID_FILE', `${shownPath(location.path)} ${why}`, { cause });
    return { status: 'unsaved', ending: `, in memory only as the file ${why}` };
  }
}

function advice({ remedy }: CacheRequest): string {
  return `Run \`${remedy}\` and commit the file.`;
}
