import { dirname, resolve } from 'node:path';
import type { IdentifiedRows } from '../cache/cache-file.js';
import { locationOfModel, locationOfSuite } from '../cache/cache-location.js';
import { cachedSuite } from '../cache/cached-suite.js';
import { generateCommand } from '../cache/generate-command.js';
import { recipeOf } from '../cache/recipe.js';
import { runWithProgress } from '../cache/run-with-progress.js';
import { checkOptions } from '../config/check-options.js';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { OPTION_RULES, text } from '../config/option-rules.js';
import { prepareModel } from '../config/prepare-model.js';
import type { Environment } from '../config/read-environment.js';
import { resolveModel, type ResolvedModel } from '../config/resolve-model.js';
import { resolveOptions, type OptionSources, type ResolvedOptions } from '../config/resolve-options.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { DEFAULT_STRENGTH } from '../model/read-strengths.js';
import { CoverminError } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { formatNumber, plural } from '../support/wording.js';
import { claimCacheFile } from './claim-cache-file.js';
import { fileCommand } from './commands.js';
import type { RunnerHost } from './runner-host.js';

const HOST_OPTION_RULES = {
  config: text('the path of a config file'),
  workers: OPTION_RULES.workers,
  cache: OPTION_RULES.cache,
};

export interface LoadedSuite extends IdentifiedRows {
  compiled: CompiledModel;
  /** What the user should hear, a line each. */
  messages: string[];
}

/** One call of `combinatorial`. */
export interface SuiteCall {
  host: RunnerHost;
  name: string;
  /** The suite's full name, fit for a message. */
  label: string;
  environment: Environment;
}

/** From a call's model, or the name or path of one, to its verified rows. */
export function loadSuite(call: SuiteCall, source: unknown): LoadedSuite {
  const { host, name, label, environment } = call;
  checkOptions(host.options ?? {}, 'combinatorial()', HOST_OPTION_RULES);
  const folder = dirname(host.testFile);
  const config = watchedConfig(host, folder);
  const resolved = typeof source === 'string' ? watchedModel(host, source, config) : undefined;
  const model = { model: source, folder, ...resolved, name: label };
  const sources = { model, plugin: host.options, config };
  const prepared = prepareModel({ ...sources, environment });
  const { compiled } = prepared;
  const options = { ...prepared.options, maxRows: prepared.options.maxRows ?? LIMITS.suiteRows };

  const isNamed = resolved?.kind === 'name';
  const location = isNamed
    ? locationOfModel(config, resolved.name)
    : locationOfSuite(host.testFile, [...host.suitePath, name]);
  const recipe = recipeOf(compiled, options);
  const claim = claimCacheFile(host, location.path, recipe);
  const suite = cachedSuite({
    compiled,
    options,
    recipe,
    location,
    run(job) {
      checkShardsAgree(environment, options);
      return runWithProgress(label)(job);
    },
    remedy: () => (isNamed ? generateCommand(config) : `COVERMIN_CACHE=auto ${fileCommand(host)}`),
    ci: environment.ci,
    oneOff: environment.strength !== undefined,
  });
  claim.undo ??= suite.undo;
  checkRowCount(suite.rows.length, options.maxRows);

  const messages = [
    ...(resolved?.warnings ?? []),
    ...compiled.warnings,
    ...suite.warnings,
    ...loweredStrength(environment, sources, compiled),
    ...(suite.notice ? [suite.notice] : []),
  ];
  return { compiled, rows: suite.rows, ids: suite.ids, messages };
}

// A file that cannot be read is watched too, so that mending it reruns the tests.

function watchedConfig(host: RunnerHost, folder: string): LoadedConfig {
  const path = host.options?.config;
  let config: LoadedConfig | undefined;
  try {
    return (config = loadConfig(folder, path));
  } finally {
    host.watch?.(config?.files ?? (path === undefined ? findConfigFiles(folder) : [path]));
  }
}

function watchedModel(host: RunnerHost, source: string, config: LoadedConfig): ResolvedModel {
  const from = dirname(host.testFile);
  const entry = config.models.get(source);
  if (entry === undefined) host.watch?.([resolve(from, source)]);
  else if (typeof entry === 'string') host.watch?.([resolve(config.folder, entry)]);
  else if ('file' in entry) host.watch?.([resolve(config.folder, entry.file)]);
  const model = resolveModel(source, { from, config, shapes: false });
  host.watch?.(model.files);
  return model;
}

function checkRowCount(count: number, maxRows: number): void {
  if (count <= maxRows) return;
  throw new CoverminError(
    'LIMIT',
    `The suite has ${plural(count, 'row')}, over the limit of ${formatNumber(maxRows)}. ` +
      'Lower the strength, or raise maxRows in the model or the config.',
  );
}

function checkShardsAgree({ shard }: Environment, { timeLimit }: ResolvedOptions): void {
  if (!shard || shard.count === 1 || timeLimit === undefined) return;
  throw new CoverminError(
    'INVALID_CONFIG',
    'With timeLimit each shard would generate different rows, and some combinations would run in none. ' +
      'Commit an up-to-date cache file and let the shards read it, or use effort instead of timeLimit.',
  );
}

/** The variable wins over the model, but must not thin out a suite in silence. */
function loweredStrength(
  environment: Environment,
  sources: OptionSources,
  compiled: CompiledModel,
): string[] {
  const { strength } = compiled;
  if (environment.strength === undefined || strength === 'all') return [];
  const usual = resolveOptions(sources).strength ?? DEFAULT_STRENGTH;
  const isLower = strength < Math.min(usual === 'all' ? Infinity : usual, compiled.table.parameters.length);
  return isLower ? [`COVERMIN_STRENGTH=${strength} is below this suite's own strength of ${usual}.`] : [];
}
