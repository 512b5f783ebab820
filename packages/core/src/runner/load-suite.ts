import { dirname } from 'node:path';
import type { IdentifiedRows } from '../cache/cache-file.js';
import { locationOfModel, locationOfSuite } from '../cache/cache-location.js';
import { type CacheRequest, cachedSuite } from '../cache/cached-suite.js';
import { generateCommand } from '../cache/update-named-suite.js';
import { checkOptions } from '../config/check-options.js';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { OPTION_RULES, text } from '../config/option-rules.js';
import type { Environment } from '../config/read-environment.js';
import { pathsOfModel, resolveModel, type ResolvedModel } from '../config/resolve-model.js';
import { prepareModel, resolveOptions, type OptionSources } from '../config/resolve-options.js';
import { coveredColumns } from '../engine/problem/problem.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { printable } from '../model/keys.js';
import { DEFAULT_STRENGTH } from '../model/read-strengths.js';
import { CoverminError } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { withVariables } from '../support/node/command-text.js';
import { formatNumber, plural } from '../support/wording.js';
import { fileCommand } from './commands.js';
import type { SuiteSite } from './runner-host.js';

const HOST_OPTION_RULES = {
  config: text('the path of a config file'),
  workers: OPTION_RULES.workers,
  cache: OPTION_RULES.cache,
};

export interface LoadedSuite extends IdentifiedRows {
  compiled: CompiledModel;
  label: string;
  /** What the user should hear, a line each. */
  messages: string[];
}

/** A suite's name within the `describe` blocks around it, fit for a message. */
export function labelOf(site: SuiteSite, name: string): string {
  return printable([...site.suitePath, name].join(' > '));
}

/** From a suite's model, or the name or path of one, to its verified rows. It knows nothing of registering them. */
export function loadSuite(
  site: SuiteSite,
  name: string,
  source: unknown,
  environment: Environment,
): LoadedSuite {
  const label = labelOf(site, name);
  checkOptions(site.options ?? {}, 'combinatorial()', HOST_OPTION_RULES);
  const folder = dirname(site.testFile);
  const config = watchedConfig(site, folder);
  const resolved = typeof source === 'string' ? watchedModel(site, source, config) : undefined;
  const model = { model: source, folder, ...resolved, name: label };
  const sources = { model, plugin: site.options, config };
  const prepared = prepareModel({ ...sources, environment });
  const { compiled } = prepared;
  const options = { ...prepared.options, maxRows: prepared.options.maxRows ?? LIMITS.suiteRows };

  const isNamed = resolved?.kind === 'name';
  const location = isNamed
    ? locationOfModel(config, resolved.name)
    : locationOfSuite(site.testFile, [...site.suitePath, name]);
  const request: CacheRequest = {
    table: compiled.table,
    strength: compiled.strength,
    options,
    location,
    project: isNamed ? undefined : site.project,
    label,
    remedy: isNamed ? generateCommand(config) : withVariables({ COVERMIN_CACHE: 'auto' }, fileCommand(site)),
    sharded: (environment.shard?.count ?? 1) > 1,
    ci: environment.ci,
    oneOff: environment.strength !== undefined,
  };
  const suite = (site.getRows ?? cachedSuite)(request, site.collection);
  checkRowCount(suite.rows.length, options.maxRows);

  const messages = [
    ...(resolved?.warnings ?? []),
    ...compiled.warnings,
    ...suite.warnings,
    ...loweredStrength(environment, sources, compiled),
    ...(suite.notice ? [suite.notice] : []),
    ...(suite.shortfall.length > 0 ? [suite.shortfall.join('\n  ')] : []),
  ];
  return { compiled, label, rows: suite.rows, ids: suite.ids, messages };
}

// A file that cannot be read is watched too, so that mending it reruns the tests.

function watchedConfig(site: SuiteSite, folder: string): LoadedConfig {
  const path = site.options?.config;
  let config: LoadedConfig | undefined;
  try {
    return (config = loadConfig(folder, path));
  } finally {
    site.watch?.(config?.files ?? (path === undefined ? findConfigFiles(folder) : [path]));
  }
}

function watchedModel(site: SuiteSite, source: string, config: LoadedConfig): ResolvedModel {
  const context = { from: dirname(site.testFile), config, shapes: false };
  site.watch?.(pathsOfModel(source, context));
  const model = resolveModel(source, context);
  site.watch?.(model.files);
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

/** The variable wins over the model, but must not thin out a suite in silence. */
function loweredStrength(
  environment: Environment,
  sources: OptionSources,
  compiled: CompiledModel,
): string[] {
  const { strength } = compiled;
  if (environment.strength === undefined || strength === 'all') return [];
  const usual = resolveOptions(sources).strength ?? DEFAULT_STRENGTH;
  const isLower =
    strength < Math.min(usual === 'all' ? Infinity : usual, coveredColumns(compiled.table.problem).length);
  return isLower ? [`COVERMIN_STRENGTH=${strength} is below this suite's own strength of ${usual}.`] : [];
}
