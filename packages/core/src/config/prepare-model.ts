import { compileModel } from '../model/compile-model.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { resolveOptions, type OptionSources, type ResolvedOptions } from './resolve-options.js';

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
