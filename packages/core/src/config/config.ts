import type { FileOptions } from '../files/models/model-format.js';
import type { Model } from '../model/model.js';
import type { Options } from '../model/options.js';

/** A model file, with options that its own format has no place for. */
export interface ModelFileEntry extends Options, FileOptions {
  /** Relative to the config. */
  file: string;
}

/** Defaults for every suite, and models that tests and commands can name. */
export interface Config extends Options {
  /** Name to a model, or to the path of a model file relative to the config. */
  models?: Record<string, Model | string | ModelFileEntry>;
}

/**
 * Gives a config its type.
 *
 * @example
 * export default defineConfig({ effort: 'thorough', models: { checkout: 'models/checkout.pict' } });
 */
export function defineConfig(config: Config): Config {
  return config;
}
