import type { HostOptions } from '@covermin/core/internal';
import { filesOfRun } from '@covermin/core/runner/internals/vitest';
import type { Plugin } from 'vitest/config';
import { scanModelModules } from './browser/scan-model-modules.js';
import { servePages } from './browser/serve-pages.js';
import { afterRun, reportFindings } from './report-findings.js';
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
    /** Its version, which a page has no other way to learn. */
    'covermin:vitest'?: string;
    /** Will the plugin print what the suites found? */
    'covermin:reports'?: boolean;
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
      const { setupFiles, browser, root } = project.config;
      const setupFile = await builtFile(browser.enabled ? 'browser-setup.js' : 'setup.js');
      if (!setupFiles.includes(setupFile)) setupFiles.unshift(setupFile);

      const config = await configPath(options, root);
      const settled = { ...options, ...(config && { config }) };
      project.provide('covermin:options', settled);
      project.provide('covermin:vitest', vitest.version);
      project.provide('covermin:reports', filesOfRun(vitest) !== undefined);
      afterRun(vitest, () => reportFindings(vitest));
      const watch = vitest.config.watch ? rerunOnEdits(vitest, project) : undefined;
      if (browser.enabled) await servePages(project, settled, await builtFile('browser-worker.js'), watch);
      if (vitest.config.changed || vitest.config.related) await rerunOnChanges(vitest, project, config);
    },
    async configureServer(server) {
      scanModelModules(server, await configPath(options, server.config.root));
    },
  };
}

// Test files import this module for `invalid` and `fresh`, and in a browser it has to load without Node.

async function builtFile(name: string): Promise<string> {
  const [{ resolve }, { fileURLToPath }] = await Promise.all([import('node:path'), import('node:url')]);
  return resolve(fileURLToPath(import.meta.url), '..', name).replaceAll('\\', '/');
}

async function configPath({ config }: PluginOptions, root: string): Promise<string | undefined> {
  const { resolve } = await import('node:path');
  return typeof config === 'string' && config !== '' ? resolve(root, config) : undefined;
}
