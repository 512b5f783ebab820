import { rmSync } from 'node:fs';
import type { ResolvedOptions } from '../config/resolve-options.js';
import type { Stats } from '../engine/task.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { impossibleWarnings } from '../model/impossible-warnings.js';
import { shownPath } from '../support/command-text.js';
import { CoverminError } from '../support/covermin-error.js';
import { formatNumber, messageOf, plural } from '../support/wording.js';
import { writeAtomically } from '../support/write-atomically.js';
import { assessFile, type FileState } from './assess-file.js';
import { buildSuite, refreshSaving, type BuiltSuite, type RunJob } from './build-suite.js';
import { FORMAT, formatCacheFile, type IdentifiedRows } from './cache-file.js';
import type { CacheLocation } from './cache-location.js';
import { readCacheFile, type CacheFile } from './read-cache-file.js';
import type { Recipe } from './recipe.js';

export interface CacheRequest {
  compiled: CompiledModel;
  options: ResolvedOptions;
  recipe: Recipe;
  location: CacheLocation;
  /** Called only when the file does not fit. */
  run: RunJob;
  /** The command that brings the file up to date. */
  remedy(): string;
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
  /** Puts back what the path held before, if this call wrote to it. */
  undo?(): void;
}

/** A verified suite for a model: from its cache file if that fits, and otherwise built on what the file has. */
export function cachedSuite(request: CacheRequest): CachedSuite {
  const { compiled, options, recipe, location, run, oneOff } = request;
  const { table } = compiled;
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

  const built = buildSuite(table, options, run, state.kept);
  const { rows, ids, result } = built;
  const warnings = [...result.warnings, ...impossibleWarnings(table, result)];
  const suite = { rows, ids, warnings, stats: { ...result.stats, rows: rows.length } };
  if (options.cache === 'off' || oneOff) return { ...suite, status: 'unsaved' };

  const { fingerprint, settings, strength, parameters } = recipe;
  const { combinations } = result.stats;
  const { owner } = location;
  const header = { format: FORMAT, owner, fingerprint, settings, strength, combinations, parameters };
  const { sequel, ...saved } = save(request, file, formatCacheFile(header, table, built));
  const hint = refreshHint(refreshSaving(table, options, run, built), rows.length);
  const notice = `${shownPath(location.path)}${state.problem ? ` ${state.problem}` : ''}: ${tally(state, built)}`;
  return { ...suite, ...saved, notice: `${notice}${sequel}${hint}` };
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

/** Writes the file if that is allowed and possible. `sequel` goes on with the notice. */
function save(
  request: CacheRequest,
  before: CacheFile | undefined,
  text: string,
): Pick<CachedSuite, 'status' | 'undo'> & { sequel: string } {
  const { path } = request.location;
  if (request.ci && request.options.cache === 'auto') {
    return { status: 'unsaved', sequel: `, in memory only as CI is set. ${advice(request)}` };
  }
  if (before?.bytes.toString().replaceAll('\r\n', '\n') === text) {
    return { status: 'fresh', sequel: ', the same as before.' };
  }
  try {
    writeAtomically(path, text);
  } catch (cause) {
    const why = `cannot be written (${messageOf(cause).split(',')[0]}). Check its permissions and the free space.`;
    if (request.mustSave) throw new CoverminError('INVALID_FILE', `${shownPath(path)} ${why}`, { cause });
    return { status: 'unsaved', sequel: `, in memory only as the file ${why}` };
  }
  return {
    status: before ? 'updated' : 'created',
    sequel: '. Commit the file.',
    undo: () => (before ? writeAtomically(path, before.bytes) : rmSync(path, { force: true })),
  };
}

function advice({ remedy }: CacheRequest): string {
  return `Run \`${remedy()}\` and commit the file.`;
}

function tally({ kept }: FileState, { rows, keptCount, result }: BuiltSuite): string {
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
