import { addToRelatedFiles } from '@covermin/core/runner/internals/vitest';
import type { TestProject, Vitest } from 'vitest/node';
import { loadCore, warnOfLostHook } from './load-core.js';
import { afterRun } from './report-findings.js';

/** Makes `--changed` and `related` pick the tests of an edited config or model file, which Vite's module graph lacks. */
export async function rerunOnChanges(
  vitest: Vitest,
  project: TestProject,
  configPath?: string,
): Promise<void> {
  const { testFiles } = await project.globTestFiles();
  const check = addToRelatedFiles(vitest, (files) => loadCore().testsOfModels(files, testFiles, configPath));
  afterRun(vitest, () => warnOfLostHook(check));
}
