import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    scratchRoot: string;
  }
}

export default function makeScratchRoot(project: TestProject) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'covermin-')));
  project.provide('scratchRoot', root);
  return () => rm(root, { recursive: true, force: true });
}
