import type { Vite } from 'vitest/node';
import { loadCore } from '../load-core.js';
import { switchesIn } from './page-rights.js';

/**
 * Vite scans a browser project's test files for the packages that they import, and reloads the page in mid-run if it
 * meets another. A model file is in no test's imports, so this has it scanned too.
 */
export function scanModelModules({ config, environments }: Vite.ViteDevServer, configPath?: string): void {
  const entries = environments?.client.config.optimizeDeps.entries ?? config.optimizeDeps.entries;
  if (!config.test?.browser || !Array.isArray(entries)) return;
  // No page is involved yet, and only paths come of it. The switches still say whether a config may be run.
  const guard = { ...switchesIn(config.test), isAllowed: () => true };
  const modules = loadCore().modulesBehind(entries, guard, configPath);
  entries.push(...new Set(modules.map((path) => path.replaceAll('\\', '/'))));
}
