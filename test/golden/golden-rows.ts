import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { mustRun } from '../support/run-command.js';

/** Generates the pinned suites with the given Node, from the build. */
export async function expectGoldenRows(node: string): Promise<void> {
  const rows = await mustRun(node, ['generate-rows.js'], { cwd: import.meta.dirname });
  const pinned = readFileSync(join(import.meta.dirname, 'fixtures/golden-rows.txt'), 'utf8');
  expect(rows, 'After a deliberate change to the engine, run `npm run golden:refresh`').toBe(pinned);
}
