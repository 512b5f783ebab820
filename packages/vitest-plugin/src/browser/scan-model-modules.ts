import type { Vite } from 'vitest/node';
import { loadCore } from '../load-core.js';

/**
 * Vite scans a browser project's test files for the packages that they import, and reloads the page in mid-run if it
 * meets another. A model file is in no test's imports, so this has it scanned too.
 */
export function scanModelModules({ config, environments }: Vite.ViteDevServer, configPath?: string): void {
  const entries = environments?.client.config.optimizeDeps.entries ?? config.optimizeDeps.entries;
  if (!config.test?.browser || !Array.isArray(entries)) return;
  const modules = entries.flatMap((testFile) => loadCore().modulesBehind(testFile, configPath));
  entries.push(...new Set(modules.map((path) => path.replaceAll('\\', '/'))));
}
