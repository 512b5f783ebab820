import { resolve } from 'node:path';
import { compileModel } from '../model/compile-model.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { subjectOf } from '../model/model-problems.js';
import { type Options, pickOptions } from '../model/options.js';
import { LIMITS } from '../support/limits.js';
import { usableCores } from '../support/node/usable-cores.js';
import { checkOptions } from './check-options.js';
import type { LoadedConfig } from './load-config.js';
import { OPTION_RULES } from './option-rules.js';

type Defaulted = 'effort' | 'method' | 'initial' | 'workers' | 'cache' | 'maxMemory';

/** Checked options with their defaults. A path in `initial` or `source` is absolute. */
export interface ResolvedOptions extends Omit<Options, Defaulted>, Required<Pick<Options, Defaulted>> {
  seed: string;
}

/** The places that options come from, the strongest first. All but the model's have been checked. */
export interface OptionSources {
  /** Flags, or the argument of a library function. */
  flags?: Options;
  environment?: Options;
  /** A model, what to call it, and the folder that its paths start from. A `ResolvedModel` fits. */
  model?: { model: unknown; name?: string; folder?: string };
  /** The Vitest plugin's argument. */
  plugin?: Options;
  config?: Pick<LoadedConfig, 'options' | 'folder'>;
}

/** The values of `initial` that are not paths. */
export const INITIAL_KEYWORDS: readonly string[] = ['auto', 'ipog', 'nist'];

/** Counting them reads files, and every suite settles its options. */
let cores: number | undefined;

/** Settles each option by precedence. `strength` stays unset when nobody gives it: the model has the default. */
export function resolveOptions(sources: OptionSources): ResolvedOptions {
  const { flags, environment, model, plugin, config } = sources;
  if (model) {
    // `compileModel` checks the model's strength, along with its other problems.
    const options = { ...pickOptions(model.model), strength: undefined };
    checkOptions(options, subjectOf(model.name), OPTION_RULES, 'INVALID_MODEL');
  }
  const given = {
    ...anchored(config?.options, config?.folder),
    ...anchored(plugin),
    ...anchored(model?.model, model?.folder),
    ...anchored(environment),
    ...anchored(flags),
  };
  return {
    effort: 'balanced',
    method: 'tuned',
    initial: 'auto',
    workers: (cores ??= usableCores()),
    cache: 'auto',
    maxMemory: LIMITS.memory,
    ...given,
    seed: String(given.seed ?? 'covermin'),
  };
}

/** The options that `holder` sets, with their paths made absolute. */
export function anchored(holder: unknown, folder: string = '.'): Options {
  const options = pickOptions(holder);
  const { initial, source } = options;
  if (typeof initial === 'string' && !INITIAL_KEYWORDS.includes(initial))
    options.initial = resolve(folder, initial);
  if (typeof source === 'string' && !/^[a-z][a-z\d+.-]+:\/\//i.test(source))
    options.source = resolve(folder, source);
  return options;
}

export interface PreparedModel {
  compiled: CompiledModel;
  options: ResolvedOptions;
}

/** Settles a model's options by precedence, and compiles it at the strength that won. */
export function prepareModel(sources: OptionSources & Required<Pick<OptionSources, 'model'>>): PreparedModel {
  const options = resolveOptions(sources);
  const { model, name } = sources.model;
  return { compiled: compileModel(model, { name, strength: options.strength }), options };
}
