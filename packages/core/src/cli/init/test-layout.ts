import type { CodeStyle } from './code-style.js';
import type { Step } from './step.js';

/** Where a runner looks for tests and how they are written, as far as its config spells that out. */
export interface TestLayout {
  /** The folders that are searched, relative to the project. */
  roots: string[];
  /** Globs for test files, relative to the project. They suggest the sample's folder and name. */
  globs: string[];
  isTest(path: string): boolean;
  /** Set for one of a runner's `projects` whose patterns may be in code that cannot be read. It gets no sample. */
  isGuess: boolean;
  /** Whether the project's own `tsc` would emit a file. */
  isBuilt?(path: string): boolean;
  /** Set if a declaration file imports the adapter's types, so that no test has to. */
  hasTypesFile?: boolean;
  /** Those that the runner can load, best first. */
  extensions: string[];
  /** What a test with this extension imports. A sample without the adapter's import does without `defineModel`. */
  importsFor(extension: string): { adapter?: string; globals?: string; isCommonJs?: boolean };
  style: CodeStyle;
}

export interface RunnerSetUp {
  step: Step;
  /** What the compiler needs besides. */
  types?: Step[];
  tests: TestLayout;
}
