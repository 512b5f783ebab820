import { beforeAll, describe, expect, it } from 'vitest';
import { createProject, RUNNERS, type Project, type RunResult } from '../support/project.js';
import { cacheOf, MODEL, passedIn, suite, withItems } from './suites.js';

const SNAPSHOTS = `describe.combinatorial('snapshots', ${JSON.stringify(MODEL)}, (row) => {
  it('matches', () => { expect(row).toMatchSnapshot(); });
});`;

const FAULTY = `describe.combinatorial('faulty', ${JSON.stringify(withItems(1, 5, 20))}, ({ os, items }) => {
  it('works', () => {});
  it('adds up', () => { expect(os === 'macos' && items === 5).toBe(false); });
});`;

const rowsIn = ({ tests }: RunResult, state: string) =>
  tests.filter((test) => test.state === state).map(({ path }) => path[1]);

describe.concurrent.each(RUNNERS)('in %s', (runner) => {
  let project: Project;
  let cold: RunResult;

  beforeAll(async () => {
    project = createProject(runner, { 'a.test.js': SNAPSHOTS, 'my shop.test.js': FAULTY + suite('sound') });
    cold = await project.run();
  });

  it('failing rows bring one summary, whose command isolates the cause', async () => {
    expect(cold.stderr.match(/rows failed/g)).toHaveLength(1);
    expect(cold.stderr).toMatch(
      /covermin: faulty: \d of \d+ rows failed.*\n.*Suspects[^]* os=macos, items=5 /,
    );

    const [, id, filter] = /Find its cause: +COVERMIN_ISOLATE=(\w+) npx .* 'my shop.test.js' -t (\w+)/.exec(
      cold.stderr,
    )!;
    const isolated = await project.run({
      args: ['my shop.test.js', '-t', filter],
      env: { COVERMIN_ISOLATE: id },
    });
    expect(isolated.exitCode).toBe(1);
    expect(isolated.stderr).toContain('Cause: os=macos, items=5\n');
    expect(passedIn(isolated, 'sound')).toEqual([]);
  });

  it('a shard runs its share, and updating its snapshots keeps those of the others', async () => {
    const snapshots = project.read('__snapshots__/a.test.js.snap');
    const shard = await project.run({ args: ['a.test.js', '-u'], env: { COVERMIN_SHARD: '2/2' } });
    const all = cold.tests.filter(({ file }) => file === 'a.test.js').map(({ path }) => path[1]);
    const [ran, left] = [rowsIn(shard, 'passed'), rowsIn(shard, 'skipped')];
    expect([...ran, ...left].sort()).toEqual(all.sort());
    expect(Math.abs(ran.length - left.length)).toBeLessThanOrEqual(1);
    expect(project.read('__snapshots__/a.test.js.snap')).toBe(snapshots);
    expect(shard.output).not.toContain('covermin:');
  });

  it('a nightly run covers more, and leaves the committed suite alone', async () => {
    const file = cacheOf(project, 'sound');
    const before = project.read(file);
    const nightly = await project.run({ args: ['shop', '-t', 'sound'], env: { COVERMIN_STRENGTH: '3' } });
    expect(passedIn(nightly, 'sound')).toHaveLength(10);
    expect(project.read(file)).toBe(before);
  });
});
