import { createRequire } from 'node:module';
import { join } from 'node:path';
import { addToRelatedFiles, canWrapRunner } from '@covermin/core/runner/internals/jest';
import type { Config } from '@jest/types';

/** Teaches the running Jest which tests depend on a config or a model file, and gives the preset's settings. */
export function startPreset(): Config.InitialOptions {
  addToRelatedFiles(
    (files, testFiles) => loadCore().testsOfModels(files, testFiles),
    ({ message }) => process.stderr.write(`${message}\n`),
  );
  return {
    // Jest puts the user's own set-up files after ours.
    setupFilesAfterEnv: [join(__dirname, 'setup.cjs')],
    // These two move what the suites found to the end of the output. Unlike `reporters`, few configs replace them.
    ...(canWrapRunner() && {
      testRunner: join(__dirname, 'test-runner.cjs'),
      testResultsProcessor: join(__dirname, 'results-processor.cjs'),
    }),
  };
}

function loadCore(): typeof import('@covermin/core/internal') {
  return createRequire(__filename)('@covermin/core/internal');
}
