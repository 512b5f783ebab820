import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';

/** A new, empty folder outside the checkout. It is removed when the whole test run ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(inject('scratchRoot'), 'p-'));
}
