import type { TestProject, Vitest } from 'vitest/node';
import { loadCore } from './load-core.js';

/**
 * Makes `--changed` and `related` notice config and model files, which are not in Vite's module graph.
 * Vitest has no way to tie such a file to one test, so a change to any of them runs every test.
 */
export async function rerunOnChanges(
  vitest: Vitest,
  project: TestProject,
  configPath?: string,
): Promise<void> {
  const { testFiles } = await project.globTestFiles();
  const { filesBehind } = loadCore();
  const files = new Set(testFiles.flatMap((file) => filesBehind(file, configPath)));
  vitest.config.forceRerunTriggers = [...vitest.config.forceRerunTriggers, ...[...files].map(asPattern)];
}

function asPattern(path: string): string {
  return path.replaceAll('\\', '/').replace(/[()[\]{}*?!+@|^$]/g, '\\$&');
}
