import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CHECKOUT, type Project } from './project.js';

/** Compiles one of `fixtures/types` alone, so that no other file's global types can help it. */
export async function expectToCompile(
  project: Project,
  fixture: string,
  { as = `${fixture}.mts`, edit = (text: string) => text, options = {} } = {},
): Promise<void> {
  const read = (name) => readFileSync(join(import.meta.dirname, `fixtures/types/${name}.ts`), 'utf8');
  const compilerOptions = {
    ...{ strict: true, noEmit: true, skipLibCheck: true, target: 'ES2022', module: 'NodeNext', types: [] },
    ...options,
  };
  project.write({
    [`types/${as}`]: edit(read(fixture) + read('any-runner')),
    [`types/${as}.json`]: JSON.stringify({ compilerOptions, files: [as] }),
  });
  const tsc = join(CHECKOUT, 'node_modules/typescript/lib/tsc.js');
  expect(await project.script([tsc, '--project', `types/${as}.json`])).toMatchObject({
    output: '',
    exitCode: 0,
  });
}
