// What a test in a browser, "the page", asks of Node, and what it hears back.
import type { CompiledModel } from '../../model/compiled-model.js';
import type { Options } from '../../model/options.js';
import type { ErrorCode } from '../../support/covermin-error.js';
import type { FoundRows, RunSettings } from '../node-steps.js';
import type { SuiteSite } from '../runner-host.js';
import type { Packed } from './pack-data.js';

/** What the runner knows of the test that asks, apart from the question. It decides which file is written. */
export interface PageSite extends Pick<SuiteSite, 'testFile' | 'command' | 'project' | 'options'> {
  /** The page, as several may run one test file at once. */
  session: string;
  variables: Record<string, string | undefined>;
}

/** The suite that a question is about. */
interface PageSuite extends Pick<SuiteSite, 'suitePath'> {
  name: string;
  /** The name or path of its model, unless the test gives the model itself. */
  source?: string;
  /** The same throughout one collection of the test file, and new for the next. */
  collection: string;
}

/** Reading a named model, and then each of the `NodeSteps`. */
export type PageStep =
  | { step: 'model' }
  | { step: 'settings'; own: Options }
  | { step: 'rows'; own: Options; compiled: Pick<CompiledModel, 'table' | 'strength'> };

export type PageQuestion = PageSuite & PageStep;

export interface Answers {
  model: { packed: Packed; warnings: string[] } | { module: ModelModule };
  settings: RunSettings;
  rows: FoundRows;
}

/** A model that the page has to import, as functions and most objects cannot be sent. */
export interface ModelModule {
  /** Absolute. */
  path: string;
  /** For messages. */
  file: { path: string; text: string };
  /** They lead from the module's export to the model. */
  keys: string[];
  /** Those of the config's entry for the file, which win over the model's own. */
  options: Options;
}

type PageReply = { answer: Answers[keyof Answers] } | { error: { code: ErrorCode; message: string } };

/** With the config and model files that were asked for, which watch mode has to know even after an error. */
export type WatchedReply = PageReply & { watched: string[] };

/** The page's end of the wire. */
export interface Wire {
  ask(question: PageQuestion): Promise<PageReply>;
  /** Imports a file by its absolute path, as the test file would. */
  import(path: string): Promise<Record<string, unknown>>;
}
