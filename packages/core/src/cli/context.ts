import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { readEnvironment, type Environment } from '../config/read-environment.js';
import { resolveModel, type ResolvedModel } from '../config/resolve-model.js';
import { prepareModel, type PreparedModel } from '../config/resolve-options.js';
import type { Flags } from './flags.js';
import { warn } from './messages.js';

/** Where a command's options come from. */
export interface Context {
  flags: Flags;
  environment: Environment;
  config: LoadedConfig;
}

export function contextOf(flags: Flags): Context {
  return { flags, environment: readEnvironment(), config: loadConfig(process.cwd(), flags.config) };
}

/** Reads the model that an argument stands for. */
export function findModel(source: string, { flags, config }: Context): ResolvedModel {
  const { encoding, caseSensitive, numerals } = flags;
  return resolveModel(source, { from: process.cwd(), config, encoding, caseSensitive, numerals });
}

/** Compiles a model with the command's options, and prints the warnings about it. */
export function compileAloud(model: ResolvedModel, context: Context): PreparedModel {
  warn(model.warnings);
  const prepared = prepareModel({ ...context, model });
  warn(prepared.compiled.warnings);
  return prepared;
}
