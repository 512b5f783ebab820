import type { TestProject, Vitest } from 'vitest/node';

declare module 'vitest' {
  interface TaskMeta {
    /** The config and model files behind a test file's suites. Present on any file that has such a suite. */
    coverminFiles?: string[];
  }
}

/** A config that has just been made is not yet behind any test file. */
const CONFIG_NAME = /[\\/](covermin\.config\.\w+|\.?coverminrc(\.\w+)?)$/;

/** Reruns a test file when one of its config or model files changes. They are not in Vite's module graph. */
export function rerunOnEdits(vitest: Vitest, project: TestProject): void {
  const { watcher } = vitest.vite;
  const filesBehind = new Map<string, string[]>();

  vitest.config.reporters.push({
    onTestModuleCollected(testModule) {
      if (testModule.project !== project) return;
      const files = testModule.meta().coverminFiles;
      if (!files) return void filesBehind.delete(testModule.moduleId);
      filesBehind.set(testModule.moduleId, files);
      watcher.add(files);
    },
  });

  watcher.on('all', (_event, changed) => {
    const touched = withImporters(project, changed);
    for (const [testFile, files] of filesBehind) {
      if (files.some((file) => touched.has(file)) || CONFIG_NAME.test(changed))
        watcher.emit('change', testFile);
    }
  });
}

/** The file, and those that import it in a browser. Only Vite knows what a model that is imported there depends on. */
function withImporters({ browser }: TestProject, file: string): Set<string> {
  const modules = new Set(browser?.vite.moduleGraph.getModulesByFile(file.replaceAll('\\', '/')));
  for (const { importers } of modules) for (const importer of importers) modules.add(importer);
  return new Set([file, ...[...modules].flatMap((module) => module.file ?? [])]);
}
