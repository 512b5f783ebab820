import { findConfigFiles } from '../config/find-config.js';
import type { LoadedConfig } from '../config/load-config.js';
import type { Environment } from '../config/read-environment.js';
import { resolveModel } from '../config/resolve-model.js';
import { prepareModel, resolveOptions } from '../config/resolve-options.js';
import type { CompiledModel } from '../model/compiled-model.js';
import type { Options } from '../model/options.js';
import { DEFAULT_STRENGTH } from '../model/read-strengths.js';
import { installedCommand, shellWord, shownPath } from '../support/node/command-text.js';
import { locationOfModel } from './cache-location.js';
import { cachedSuite, type CachedSuite } from './cached-suite.js';

export interface NamedSuite extends CachedSuite {
  compiled: CompiledModel;
  /** Of the cache file. Absolute. */
  path: string;
}

/** The options that a cache file records, so that a run with others starts from scratch. */
const RECORDED = ['strength', 'budget', 'seed', 'effort', 'method', 'initial'] as const;

/**
 * The suite of one of a config's models, as the runners would have it. The file is written even when `CI` is set,
 * since that is what the user asked for. `warnings` has those of the model too.
 */
export function updateNamedSuite(
  name: string,
  config: LoadedConfig,
  { flags = {}, environment }: { flags?: Options; environment?: Environment } = {},
): NamedSuite {
  const model = resolveModel(name, { from: config.folder, config });
  const { compiled, options } = prepareModel({ flags, environment, model, config });
  const location = locationOfModel(config, name);
  const suite = cachedSuite({
    table: compiled.table,
    strength: compiled.strength,
    options,
    location,
    label: name,
    remedy: generateCommand(config),
    oneOff: environment?.strength !== undefined,
    mustSave: true,
  });

  const warnings = [...model.warnings, ...compiled.warnings, ...suite.warnings];
  const usual = resolveOptions({ model, config });
  usual.strength ??= DEFAULT_STRENGTH;
  const overridden = RECORDED.filter(
    (option) => flags[option] !== undefined && options[option] !== usual[option],
  );
  if (['created', 'updated'].includes(suite.status) && overridden.length > 0) {
    warnings.push(
      `Tests will generate ${name} again, as they do not see --${overridden.join(' or --')}. ` +
        'Set the same in the model or the config to keep these rows.',
    );
  }
  return { ...suite, warnings, compiled, path: location.path };
}

/** The command that brings the suites of a config up to date from the working folder, even if it says `frozen`. */
export function generateCommand({ path }: LoadedConfig): string {
  const isFound = findConfigFiles(process.cwd())[0] === path;
  const flag = isFound ? '' : ` --config ${shellWord(shownPath(path!))}`;
  return installedCommand(`npx covermin generate --cache auto${flag}`);
}
