import { describe, expect, it } from 'vitest';
import { describeBrowserMode } from '../support/browser-checks.js';
import { browserSetUp, CHROMIUM } from '../support/browser.js';
import { createProject } from '../support/project.js';
import { expectRerunsOnEdits } from '../support/watch-mode.js';

const FAULTY = {
  'faulty.test.js': `
    const parameters = { a: [1, 2, 3], b: [1, 2, 3], c: [1, 2, 3], d: [1, 2] };
    test.combinatorial('faulty', { parameters, effort: 'fast' }, ({ a, b }) => expect([a, b]).not.toEqual([2, 3]));`,
};

describe.runIf(CHROMIUM)("Vitest's browser mode", () => {
  describe('beside Node', () => describeBrowserMode(() => createProject('vitest')));

  it('names suspects, and isolates a row with the ids that Node gives', async () => {
    const project = createProject('vitest', { ...FAULTY, ...browserSetUp() });
    const failing = await project.run({ env: { CI: 'true' } });
    expect(failing.output).toContain('in memory only as CI is set');
    expect(project.list()).toEqual([]);
    const [, id] = /COVERMIN_ISOLATE=(\w+) npx vitest run faulty.test.js -t \1/.exec(failing.output)!;

    const isolation = { args: ['-t', id], env: { COVERMIN_ISOLATE: id } };
    const isolated = await project.run(isolation);
    expect(isolated.output).toMatch(/ause: a=2, b=3\n/);
    const inNode = await createProject('vitest', FAULTY).run(isolation);
    expect(isolated.tests.map(({ title }) => title)).toEqual(inNode.tests.map(({ title }) => title));
  });

  it('follows the variables for strength, shards and the cache', async () => {
    const project = createProject('vitest', {
      ...browserSetUp(),
      'rows.test.js': `
        const parameters = { a: [1, 2], b: [1, 2], c: [1, 2] };
        test.combinatorial('rows', { parameters }, (row) => expect(row).toMatchSnapshot());`,
    });
    const env = { COVERMIN_STRENGTH: '3', COVERMIN_SHARD: '2/4', COVERMIN_CACHE: 'frozen' };
    const { tests, output } = await project.run({ env });
    const states = ['skipped', 'passed', 'skipped', 'skipped'];
    expect(
      tests.map(({ state }) => state),
      output,
    ).toEqual([...states, ...states]);
    expect(output).toContain('Did not check 2 snapshots');
    expect(project.list()).toEqual([]);
  });

  it('reruns a test when its model, what that imports, or the config changes', async () => {
    await expectRerunsOnEdits(createProject('vitest', browserSetUp()));
  });

  it('says that it needs the plugin', async () => {
    const project = createProject('vitest', {
      ...browserSetUp({ plugin: false }),
      'rows.test.js': `
        import { test } from '@covermin/vitest-plugin/test';
        test.combinatorial('rows', { parameters: { a: [1, 2] } }, () => {});`,
    });
    const { output, exitCode } = await project.run();
    expect(output).toMatch(/needs the plugin.*\[combinatorial\(\)\]/);
    expect(exitCode).toBe(1);
  });
});
