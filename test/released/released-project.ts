// Each fixture is a user's project as one release left it: its cache files, snapshots and `expected` folder were all
// written by that release. Never edit or refresh one. If a test here fails, a release would break projects like it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Project, RUNNERS, type Runner } from '../support/project.js';

export const fixtureNamed = (name: string) =>
  new Project('vitest', join(import.meta.dirname, 'fixtures', name));

export function copyInto(project: Project, fixture: Project): Project {
  cpSync(fixture.root, project.root, { recursive: true });
  return project;
}

export const committedFiles = (of: Project) =>
  ['', 'vitest/', 'jest/', 'node/']
    .flatMap((folder) => [...of.list(`${folder}__combinatorial__`), ...of.list(`${folder}__snapshots__`)])
    .map((file) => [file, of.read(file)]);

/** What every released project has to do. `counts` has the number of its tests in each runner. */
export function itStillWorks(fixture: Project, copy: () => Project, counts: Record<Runner, number>): void {
  const runs = [{ CI: 'true', COVERMIN_CACHE: 'frozen' }, {}].flatMap((env) =>
    RUNNERS.map((runner) => [runner, env] as const),
  );

  // A snapshot is named after its test, so a changed title or id shows as a snapshot that is missing or new.
  it.each(runs)('%s passes its tests and changes no file, with %o', async (runner, env) => {
    const { exitCode, output, tests } = await new Project(runner, copy().root).run({ env });
    expect(exitCode, output).toBe(0);
    expect(tests.map(({ state }) => state)).toEqual(Array(counts[runner]).fill('passed'));
    expect(committedFiles(copy())).toEqual(committedFiles(fixture));
  });

  it('prune finds an owner for every cache file', async () => {
    expect(await copy().covermin(['prune'])).toMatchObject({ exitCode: 0, stdout: '' });
  });
}
