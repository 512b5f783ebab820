import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { Scripts } from '../src/files/modules/scripts.js';

const SOURCE = join(import.meta.dirname, '../src');

// knip looks for circles too, but leaves out the imports of types.
it.each(['model', 'files', 'config', 'cache', 'runner', 'report', 'cli'])(
  'no file in %s imports itself by way of others',
  (folder) => {
    const scripts = new Scripts();
    const files = readdirSync(join(SOURCE, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(SOURCE, folder, name));
    const reached = new Map(files.map((file) => [file, scripts.withImports(file).slice(1)]));
    const inCircles = files.filter((file) =>
      reached.get(file).some((other) => reached.get(other)?.includes(file)),
    );
    expect([...reached.values()].flat().length).toBeGreaterThan(files.length);
    expect(inCircles.map((file) => relative(SOURCE, file))).toEqual([]);
  },
);
