import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Project, Runner, RunResult } from './project.js';

const FIXTURES = join(import.meta.dirname, 'fixtures/setups');
const ALL = ['a', 'b', 'c'];

/** The fixtures count on a hook timeout of 500 ms. */
const FLAGS = {
  vitest: ['--hookTimeout=500', '--no-isolate', '--no-file-parallelism'],
  jest: ['--testTimeout=500', '--runInBand'],
};
const SHUFFLING = {
  vitest: ['--sequence.shuffle.tests', '--sequence.seed=3', '--sequence.hooks=parallel'],
  jest: ['--randomize', '--seed=7'],
};

/** A run, with what each suite in it logged. */
interface LoggedRun extends RunResult {
  events(suite: string): string[];
}

async function loggedRun(project: Project, args: string[], env = {}): Promise<LoggedRun> {
  project.write({ 'events.log': '' });
  const result = await project.run({
    args: [...FLAGS[project.runner], ...args],
    env: { EVENT_LOG: project.path('events.log'), ...env },
  });
  const lines = project.read('events.log').split('\n').slice(0, -1);
  const logged = lines.map((line): string[] => JSON.parse(line));
  return {
    ...result,
    events: (suite) => logged.filter(([name]) => name === suite).map(([, event]) => event),
  };
}

const testsOf = ({ tests }: RunResult, suite: string) => tests.filter(({ path }) => path.includes(suite));
const rowTitleOf = ({ path, title }) => [...path, title].find((name) => name.includes('size='))!;

/** The states of a suite's tests, for each value of `db`. */
function statesOf(run: RunResult, suite: string): Record<string, string> {
  const states = (db: string) =>
    testsOf(run, suite).flatMap((test) => (rowTitleOf(test).includes(`db=${db}`) ? [test.state] : []));
  return Object.fromEntries(ALL.map((db) => [db, [...new Set(states(db))].sort().join()]));
}

const life = (db: string, uses: number) => [`start ${db}`, ...Array(uses).fill(`use ${db}`), `stop ${db}`];

/** The events, cut before each start and put in the order of `db`. Set-ups that overlap show as mixed lives. */
function livesOf(run: LoggedRun, suite: string): string[][] {
  const lives: string[][] = [];
  for (const event of run.events(suite)) {
    if (event.startsWith('start')) lives.push([]);
    lives.at(-1)!.push(event);
  }
  return lives.sort();
}

const overlappingLivesOf = (run: LoggedRun, suite: string) =>
  ALL.map((db) => run.events(suite).filter((event) => event.endsWith(` ${db}`)));

const summaryOf = ({ stderr }: RunResult, suite: string) =>
  (stderr.match(new RegExp(`^covermin: (.* > )?${suite}: .*(\n  .*)*`, 'gm')) ?? []).join('\n');

/** Defines the tests of `setup` and `teardown` for one runner. Test files in the project must be able to `import`. */
export function describeSetups(runner: Runner, makeProject: () => Project | Promise<Project>): void {
  let project: Project;
  let first: LoggedRun;
  let shuffled: LoggedRun;

  beforeAll(async () => {
    project = await makeProject();
    for (const name of readdirSync(FIXTURES)) project.write({ [name]: readFileSync(join(FIXTURES, name)) });
    first = await loggedRun(project, []);
    const args = ['passing', 'names', ...SHUFFLING[runner], ...(runner === 'jest' ? ['--ci'] : [])];
    shuffled = await loggedRun(project, args, { WITH_SETUP: '1', CI: 'true' });
  });

  describe.each([
    ['in order', () => first],
    ['shuffled', () => shuffled],
  ])('%s', (_, run) => {
    it('runs each set-up once around its rows and their hooks, and ends it before the next', () => {
      expect(livesOf(run(), 'tests'), run().output).toEqual(ALL.map((db) => life(db, 3)));
      expect(livesOf(run(), 'in a file')).toEqual(ALL.map((db) => life(db, 3)));
      expect(livesOf(run(), 'hooks')).toEqual(ALL.map((db) => life(db, 15)));
      expect(run().events('nothing costly')).toEqual(['start {}', 'stop 7']);
    });

    it('shares a set-up between concurrent tests', () => {
      expect(overlappingLivesOf(run(), 'concurrent tests')).toEqual(ALL.map((db) => life(db, 3)));
      expect(overlappingLivesOf(run(), 'concurrent rows')).toEqual(ALL.map((db) => life(db, 6)));
    });

    it('starts nothing for rows that are skipped', () => {
      expect([...run().events('skipped tests'), ...run().events('skipped rows')]).toEqual([]);
      expect(livesOf(run(), 'partly')).toEqual([life('c', 3)]);
    });

    it("gives a set-up the suite's timeout", () => {
      expect(statesOf(run(), 'slow')).toEqual({ a: 'passed', b: 'passed', c: 'passed' });
    });
  });

  it('shuffles, and keeps every name and snapshot when a model gains a setup', () => {
    expect(shuffled.exitCode, shuffled.output).toBe(0);
    expect(shuffled.events('tests')).not.toEqual(first.events('tests'));
    expect(shuffled.events('names')).toHaveLength(6);
    expect(shuffled.output).not.toMatch(/obsolete|\d (snapshots? )?written/i);
    const names = (run: RunResult) =>
      testsOf(run, '100% $& outer').map(({ path, title, state }) => [...path, title, state].join('|'));
    expect(names(first)).toHaveLength(18);
    expect(names(shuffled).sort()).toEqual(names(first).sort());
  });

  it('starts only what .only needs', () => {
    expect([livesOf(first, 'focused'), first.events('unfocused')]).toEqual([[life('b', 3)], []]);
  });

  it.each(['tests', 'concurrent', 'inverted', 'rows'])(
    'fails just the rows of a broken set-up: %s',
    (kind) => {
      const suite = `broken ${kind}`;
      expect(statesOf(first, suite), first.output).toEqual({ a: 'passed', b: 'failed', c: 'passed' });
      expect(overlappingLivesOf(first, suite)[1]).toEqual(['start b']);
      for (const { errors } of testsOf(first, suite).filter(({ state }) => state === 'failed'))
        expect(errors).toMatch(new RegExp(`^Error: no ${suite}\n.*failing.test.js:4:`));
      expect(summaryOf(first, suite)).toMatch(
        new RegExp(`: The set-up db=b failed, so 3 rows failed without running \\(.*\\): no ${suite}$`),
      );
    },
  );

  it('runs none of the hooks in the rows of a broken set-up', () => {
    expect(new Set(first.events('hooks of broken rows'))).toEqual(new Set(['a', 'c']));
  });

  it('seeks suspects only among the rows that ran', () => {
    const summary = summaryOf(first, 'two faults');
    expect(summary).toContain('2 of 6 rows failed, and 3 did not run.');
    expect(summary.match(/^ {4}\S+/gm)).toEqual(['    size=2']);
  });

  it('tears down after retries and after a test that timed out', () => {
    expect(livesOf(first, 'retried')).toEqual(ALL.map((db) => life(db, 6)));
    expect(statesOf(first, 'hanging test')).toEqual({ a: 'passed', b: 'failed', c: 'passed' });
    expect(livesOf(first, 'hanging test')).toEqual(ALL.map((db) => life(db, 0)));
  });

  it('fails a late set-up, and tears it down before the next', () => {
    expect(statesOf(first, 'late')).toEqual({ a: 'passed', b: 'failed', c: 'passed' });
    expect(livesOf(first, 'late')).toEqual([life('a', 3), life('b', 0), life('c', 3)]);
    expect(summaryOf(first, 'late')).toContain('The set-up db=b timed out after 500 ms.');
  });

  it('goes on past a set-up or a teardown that never ends', () => {
    expect(statesOf(first, 'hanging')).toEqual({ a: 'failed', b: 'passed', c: 'passed' });
    expect(summaryOf(first, 'hanging')).toContain('The set-up db=a has still not finished');
    expect(summaryOf(first, 'hanging')).toContain('The teardown of the set-up db=c timed out');
  });

  it('starts only what -t needs, and fails the run for a teardown alone', async () => {
    const row = testsOf(first, 'bad teardown').find(({ title }) => title.includes('db=b'))!;
    const run = await loggedRun(project, ['failing', '-t', `bad teardown .*${row.title.slice(0, 6)}`]);
    expect(run.tests.filter(({ state }) => state !== 'skipped')).toEqual([row]);
    expect(project.read('events.log').match(/start/g)).toHaveLength(1);
    expect(run.events('bad teardown')).toEqual(life('b', 1));
    expect(summaryOf(run, 'bad teardown')).toContain('The teardown of the set-up db=b failed: still in use');
    expect(run.exitCode).toBe(1);
  });

  it("starts only a shard's own set-ups", async () => {
    const run = await loggedRun(project, ['passing'], { COVERMIN_SHARD: '2/3' });
    const db = first.events('tests')[life('a', 3).length].at(-1)!;
    expect(run.events('tests'), run.output).toEqual(life(db, 3));
    expect(run.events('concurrent rows')).toEqual(life(db, 6));
  });

  it('isolates a row beside neighbours in other set-ups', async () => {
    const id = testsOf(first, 'two faults')
      .find(({ title }) => title.includes('size=2, db=a'))!
      .title.slice(0, 6);
    const run = await loggedRun(project, ['failing', '-t', `two faults .*${id}`], { COVERMIN_ISOLATE: id });
    expect(livesOf(run, 'two faults'), run.output).toEqual([life('a', 0), ['start b'], life('c', 0)]);
    expect(summaryOf(run, 'two faults')).toMatch(
      /set-up db=b failed, so 1 row[^]*2 passed, 1 failed, 1 did not run.\n {2}Cause: size=2\n[^]*Mend the set-up/,
    );
    // The rows that were left out are not blamed.
    expect(run.tests.filter(({ errors }) => errors.startsWith('Error: no two faults'))).toHaveLength(1);
  });

  // Jest bails only between files.
  it.runIf(runner === 'vitest')('tears down when the run bails', async () => {
    const run = await loggedRun(project, ['failing', '-t', 'hanging test', '--bail=1']);
    const events = run.events('hanging test');
    expect(events.slice(-2), run.output).toEqual(life('b', 0));
  });
}
