import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SUITE_FILE = /\.(txt|txt\.zip|csv|tsv|json)$/i;

/** The suites below a folder, as sorted paths from it with `/`. Hidden entries and `isExcluded` folders are left out. */
export function listSuites(folder: string, isExcluded: (path: string) => boolean): string[] {
  const walk = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const name = prefix + entry.name;
      const path = join(folder, name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      // A linked folder is not followed, as it may lead in a circle.
      if (entry.isDirectory()) return isExcluded(path) ? [] : walk(`${name}/`);
      return SUITE_FILE.test(name) && (!existsSync(path) || statSync(path).isFile()) ? [name] : [];
    });
  return walk('').sort();
}
