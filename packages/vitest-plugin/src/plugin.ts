import type { HostOptions } from '@covermin/core/internal';
import type { Plugin } from 'vitest/config';
import { reportFindings } from './report-findings.js';
import { rerunOnChanges } from './rerun-on-changes.js';
import { rerunOnEdits } from './rerun-on-edits.js';

/** The plugin's argument. What could change a suite's rows belongs in the covermin config or the model. */
export interface PluginOptions {
  /** A covermin config file, relative to the project's root. By default one is searched for. */
  config?: string;
  /** The threads that generate one suite. It changes the time, never the rows. */
  workers?: number;
  /** What to do about the files in `__combinatorial__/`. Default: `'auto'`. */
  cache?: HostOptions['cache'];
}

declare module 'vitest' {
  interface ProvidedContext {
    'covermin:options'?: PluginOptions;
  }
}

/**
 * The Vitest plugin. It adds `.combinatorial` to `describe`, `test` and `it`.
 *
 * @example
 * export default defineConfig({ plugins: [combinatorial()] });
 */
export function combinatorial(options: PluginOptions = {}): Plugin {
  return {
    name: 'covermin',
    // Unlike `config`, this hook reaches inline projects.
    async configureVitest({ project, vitest }) {
      // Test files import this module for `invalid` and `fresh`, and in a browser it has to load without Node.
      const [{ resolve }, { fileURLToPath }] = await Promise.all([import('node:path'), import('node:url')]);
      const setupFile = resolve(fileURLToPath(import.meta.url), '../setup.js').replaceAll('\\', '/');
      if (!project.config.setupFiles.includes(setupFile)) project.config.setupFiles.unshift(setupFile);

      const { config } = options;
      const path =
        typeof config === 'string' && config !== ''
          ? { config: resolve(project.config.root, config) }
          : undefined;
      project.provide('covermin:options', { ...options, ...path });
      reportFindings(vitest);
      if (vitest.config.watch) rerunOnEdits(vitest, project);
      if (vitest.config.changed || vitest.config.related) await rerunOnChanges(vitest, project, path?.config);
    },
  };
}
