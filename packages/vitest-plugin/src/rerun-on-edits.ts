import { rerun } from '@covermin/core/runner/internals/vitest';
import type { TestProject, Vitest } from 'vitest/node';
import { warnOfLostHook } from './load-core.js';

declare module 'vitest' {
  interface TaskMeta {
    /** The config and model files behind a test file's suites. Present on any file that has such a suite. */
    coverminFiles?: string[];
  }
}

/** A config that has just been made is not yet behind any test file. */
const CONFIG_NAME = /[\\/](covermin\.config\.\w+|\.?coverminrc(\.\w+)?)$/;

/** Learns of some config and model files behind a test file. */
export type Watch = (testFile: string, files: string[]) => void;

/**
 * Reruns a test file when one of its config or model files changes. They are not in Vite's module graph. A test in Node
 * names them in its `meta`. For one in a browser, whoever reads them calls the function that this gives.
 */
export function rerunOnEdits(vitest: Vitest, project: TestProject): Watch {
  const { watcher } = vitest.vite;
  const filesBehind = new Map<string, string[]>();
  const watch: Watch = (testFile, files) => {
    filesBehind.set(testFile, [...new Set([...(filesBehind.get(testFile) ?? []), ...files])]);
    watcher.add(files);
  };

  vitest.config.reporters.push({
    onTestModuleCollected(testModule) {
      if (testModule.project !== project || project.config.browser.enabled) return;
      const files = testModule.meta().coverminFiles;
      filesBehind.delete(testModule.moduleId);
      if (files) watch(testModule.moduleId, files);
    },
  });

  watcher.on('all', (_event, changed) => {
    const touched = withImporters(project, changed);
    for (const [testFile, files] of filesBehind) {
      if (files.some((file) => touched.has(file)) || CONFIG_NAME.test(changed))
        warnOfLostHook(() => rerun(vitest, testFile));
    }
  });
  return watch;
}

/** The file, and those that import it in a browser. Only Vite knows what a model that is imported there depends on. */
function withImporters({ browser }: TestProject, file: string): Set<string> {
  const modules = new Set(browser?.vite.moduleGraph.getModulesByFile(file.replaceAll('\\', '/')));
  for (const { importers } of modules) for (const importer of importers) modules.add(importer);
  return new Set([file, ...[...modules].flatMap((module) => module.file ?? [])]);
}
