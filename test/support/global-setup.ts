import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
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
  return () => rmSync(root, { recursive: true, force: true });
}
