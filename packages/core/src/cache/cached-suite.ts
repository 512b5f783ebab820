import { rmSync } from 'node:fs';
import type { ResolvedOptions } from '../config/resolve-options.js';
import type { Stats } from '../engine/task.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { impossibleWarnings } from '../model/impossible-warnings.js';
import { CoverminError } from '../support/covermin-error.js';
import { shownPath } from '../support/node/command-text.js';
import { writeAtomically } from '../support/node/write-atomically.js';
import { formatNumber, messageOf, plural } from '../support/wording.js';
import { assessFile, type FileState } from './assess-file.js';
import { buildSuite, refreshSaving, type BuiltSuite } from './build-suite.js';
import { FORMAT, formatCacheFile, type IdentifiedRows } from './cache-file.js';
import type { CacheLocation } from './cache-location.js';
import { type Claim, claimCacheFile } from './claim-cache-file.js';
import { readCacheFile, type CacheFile } from './read-cache-file.js';
import { recipeOf } from './recipe.js';

/** Plain JSON, as is the answer, so the model may have been compiled in another process. */
export interface CacheRequest extends Pick<CompiledModel, 'table' | 'strength'> {
  options: ResolvedOptions;
  location: CacheLocation;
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
  stats?: Stats;
}

/**
 * The verified rows of a named suite: from its cache file if that fits, and otherwise built on what the file has.
 * Suites of the same `collection` may not ask for different rows in one file.
 */
export function cachedSuite(request: CacheRequest, collection: object = {}): CachedSuite {
  const { table, options, location, label, oneOff } = request;
  const recipe = recipeOf(request, options);
  const claim = claimCacheFile(collection, location, recipe);
  const file = options.cache === 'off' ? undefined : readKnownFormat(location.path);
  const state: FileState = options.cache === 'refresh' ? {} : assessFile(table, recipe, file);
  if (state.kept && !state.problem) {
    return { rows: state.kept.rows, ids: state.kept.ids, status: 'fresh', warnings: [] };
  }
  if (options.cache === 'frozen' && !oneOff) {
    throw new CoverminError(
      'STALE_CACHE',
      `${shownPath(location.path)} ${state.problem}, and the cache is frozen. ${advice(request)}`,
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
  const suite = { rows, ids, warnings, stats: { ...result.stats, rows: rows.length } };
  if (options.cache === 'off' || oneOff) return { ...suite, status: 'unsaved' };

  const { fingerprint, settings, strength, parameters } = recipe;
  const { combinations } = result.stats;
  const { owner } = location;
  const header = { format: FORMAT, owner, fingerprint, settings, strength, combinations, parameters };
  const { status, ending, undo } = save(request, file, formatCacheFile(header, table, built));
  claim.undo ??= undo;
  const hint = refreshHint(refreshSaving(table, options, label, built), rows.length);
  const notice = `${shownPath(location.path)}${state.problem ? ` ${state.problem}` : ''}: ${describeChange(state, built)}`;
  return { ...suite, status, notice: `${notice}${ending}${hint}` };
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

/** Writes the file if that is allowed and possible. `ending` completes the notice, and `undo` takes the write back. */
function save(
  request: CacheRequest,
  before: CacheFile | undefined,
  text: string,
): Pick<CachedSuite, 'status'> & Pick<Claim, 'undo'> & { ending: string } {
  const { path } = request.location;
  if (request.ci && request.options.cache === 'auto') {
    return { status: 'unsaved', ending: `, in memory only as CI is set. ${advice(request)}` };
  }
  if (before?.bytes.toString().replaceAll('\r\n', '\n') === text) {
    return { status: 'fresh', ending: ', the same as before.' };
  }
  try {
    writeAtomically(path, text);
  } catch (cause) {
    const why = `cannot be written (${messageOf(cause).split(',')[0]}). Check its permissions and the free space.`;
    if (request.mustSave) throw new CoverminError('INVALID_FILE', `${shownPath(path)} ${why}`, { cause });
    return { status: 'unsaved', ending: `, in memory only as the file ${why}` };
  }
  return {
    status: before ? 'updated' : 'created',
    ending: '. Commit the file.',
    undo: () => (before ? writeAtomically(path, before.bytes) : rmSync(path, { force: true })),
  };
}

function advice({ remedy }: CacheRequest): string {
  return `Run \`${remedy}\` and commit the file.`;
}

function describeChange({ kept }: FileState, { rows, keptCount, result }: BuiltSuite): string {
  if (!kept)
    return `generated ${plural(rows.length, 'row')} for ${plural(result.stats.combinations, 'combination')}`;
  const stored = Object.values(kept.dropped).reduce((sum, count) => sum + count, kept.rows.length);
  const [dropped, added] = [stored - keptCount, rows.length - keptCount].map(formatNumber);
  return `kept ${plural(keptCount, 'row')}, dropped ${dropped}, added ${added}`;
}

function refreshHint(saving: number, rowCount: number): string {
  if (saving === 0) return '';
  const percent = Math.round((100 * saving) / rowCount);
  return ` COVERMIN_CACHE=refresh would save ${formatNumber(saving)} of the ${plural(rowCount, 'row')} (${percent}%).`;
}
