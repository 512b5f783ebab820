import { dirname } from 'node:path';
import { locationOfModel, locationOfSuite } from '../cache/cache-location.js';
import { type CacheRequest, cachedSuite } from '../cache/cached-suite.js';
import { generateCommand } from '../cache/update-named-suite.js';
import { checkOptions, showValue } from '../config/check-options.js';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { OPTION_RULES, text } from '../config/option-rules.js';
import { type Environment, readEnvironment } from '../config/read-environment.js';
import { folderOfModel, type ModelContext, pathsOfModel, resolveModel } from '../config/resolve-model.js';
import { type OptionSources, resolveOptions } from '../config/resolve-options.js';
import { coveredColumns } from '../engine/problem/problem.js';
import { isRowId } from '../library/row-ids.js';
import type { CompiledModel } from '../model/compiled-model.js';
import type { Options } from '../model/options.js';
import { DEFAULT_STRENGTH } from '../model/read-strengths.js';
import { CoverminError } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { withVariables } from '../support/node/command-text.js';
import { formatNumber, plural } from '../support/wording.js';
import { fileCommand, rowCommands } from './commands.js';
import { labelOf } from './define-suite.js';
import type { FoundRows, GivenModel, NodeSteps, RunSettings } from './node-steps.js';
import type { SuiteSite } from './runner-host.js';

const HOST_OPTION_RULES = {
  config: text('the path of a config file'),
  workers: OPTION_RULES.workers,
  cache: OPTION_RULES.cache,
};

type Compiled = Pick<CompiledModel, 'table' | 'strength'>;

/** All that one suite needs of Node: the environment, the config, the model file, the cache and the search. */
export class SuiteLoader implements NodeSteps {
  readonly context: ModelContext;
  private readonly environment: Environment;

  constructor(
    private readonly site: Omit<SuiteSite, 'print'>,
    private readonly name: string,
    /** The name or path of the model, unless the test gives the model itself. */
    private readonly source: string | undefined,
    variables?: NodeJS.ProcessEnv,
  ) {
    this.environment = checkedEnvironment(variables);
    checkOptions(site.options ?? {}, 'combinatorial()', HOST_OPTION_RULES);
    this.context = { from: dirname(site.testFile), config: watchedConfig(site), shapes: false };
    // A file that cannot be read is watched too, so that mending it reruns the tests.
    if (source !== undefined) site.watch?.(pathsOfModel(source, this.context));
  }

  /** The model that `source` names. */
  readModel(): GivenModel {
    const resolved = resolveModel(this.source!, this.context);
    this.site.watch?.(resolved.files);
    return resolved;
  }

  settings(own: Options): RunSettings {
    const { site, environment } = this;
    const { strength } = resolveOptions({ ...this.sourcesOf(own), environment });
    return { strength, environment, commands: rowCommands(site, environment) };
  }

  rows(own: Options, compiled: Compiled): FoundRows {
    const { site, environment } = this;
    const sources = this.sourcesOf(own);
    const resolved = resolveOptions({ ...sources, environment });
    const options = { ...resolved, maxRows: resolved.maxRows ?? LIMITS.suiteRows };
    const request: CacheRequest = {
      table: compiled.table,
      strength: compiled.strength,
      options,
      ...this.cacheFile(),
      label: labelOf(site, this.name),
      sharded: (environment.shard?.count ?? 1) > 1,
      ci: environment.ci,
      oneOff: environment.strength !== undefined,
    };
    const suite = (site.getRows ?? cachedSuite)(request, site.collection);
    checkRowCount(suite.rows.length, options.maxRows);

    const messages = [
      ...suite.warnings,
      ...loweredStrength(environment, sources, compiled),
      ...(suite.notice ? [suite.notice] : []),
      ...(suite.shortfall.length > 0 ? [suite.shortfall.join('\n  ')] : []),
    ];
    return { rows: suite.rows, ids: suite.ids, messages };
  }

  private sourcesOf(own: Options): OptionSources {
    const { site, source, context } = this;
    const folder = source === undefined ? context.from : folderOfModel(source, context);
    const model = { model: own, folder, name: labelOf(site, this.name) };
    return { model, plugin: site.options, config: context.config };
  }

  /** A model that the config names has one file, whichever tests use it. */
  private cacheFile(): Pick<CacheRequest, 'location' | 'project' | 'remedy'> {
    const { site, source } = this;
    const { config } = this.context;
    if (source !== undefined && config.models.has(source))
      return { location: locationOfModel(config, source), remedy: generateCommand(config) };
    return {
      location: locationOfSuite(site.testFile, [...site.suitePath, this.name]),
      project: site.project,
      remedy: withVariables({ COVERMIN_CACHE: 'auto' }, fileCommand(site)),
    };
  }
}

function checkedEnvironment(variables?: NodeJS.ProcessEnv): Environment {
  const environment = readEnvironment(variables);
  const { isolate } = environment;
  if (isolate === undefined || isRowId(isolate)) return environment;
  throw new CoverminError(
    'INVALID_CONFIG',
    `COVERMIN_ISOLATE must be the id that starts a row's title, such as k3f9x2, not ${showValue(isolate)}.`,
  );
}

function watchedConfig(site: Omit<SuiteSite, 'print'>): LoadedConfig {
  const folder = dirname(site.testFile);
  const path = site.options?.config;
  let config: LoadedConfig | undefined;
  try {
    return (config = loadConfig(folder, path));
  } finally {
    site.watch?.(config?.files ?? (path === undefined ? findConfigFiles(folder) : [path]));
  }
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
function loweredStrength(environment: Environment, sources: OptionSources, compiled: Compiled): string[] {
  const { strength } = compiled;
  if (environment.strength === undefined || strength === 'all') return [];
  const usual = resolveOptions(sources).strength ?? DEFAULT_STRENGTH;
  const isLower =
    strength < Math.min(usual === 'all' ? Infinity : usual, coveredColumns(compiled.table.problem).length);
  return isLower ? [`COVERMIN_STRENGTH=${strength} is below this suite's own strength of ${usual}.`] : [];
}
