import type { IdentifiedRows } from '../cache/cache-file.js';
import type { Environment } from '../config/read-environment.js';
import type { CompiledModel } from '../model/compiled-model.js';
import type { Options } from '../model/options.js';

/**
 * The steps from a model to its rows that need Node. The model is compiled between them, wherever the test runs. All
 * that they take and give is plain JSON, so a test in a browser takes the same steps across a wire.
 */
export interface NodeSteps {
  /** What the environment, the model's own options and the config ask of this run. */
  settings(own: Options): RunSettings;
  /** The verified rows, from the cache or a search. */
  rows(own: Options, compiled: Pick<CompiledModel, 'table' | 'strength'>): FoundRows;
}

/** Stands for a row's id in a command. No path can hold it. */
export const ROW_ID = '\0';

export interface RunSettings {
  /** The strength to compile the model at, if anything sets one. */
  strength: Options['strength'];
  environment: Environment;
  /** What messages suggest for a row, with {@link ROW_ID} for its id. */
  commands: { rerun: string; isolate: string };
}

export interface FoundRows extends IdentifiedRows {
  /** What the user should hear, a line each. */
  messages: string[];
}

export interface LoadedSuite extends FoundRows {
  compiled: CompiledModel;
}

/** A model as a test gave it, or as it was read from the config or a file. It is not checked yet. */
export interface GivenModel {
  model: unknown;
  warnings: string[];
}
