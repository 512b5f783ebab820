import { existsSync, watch } from 'node:fs';
import { expect, it } from 'vitest';
import { Random } from '../../packages/core/src/support/random.js';
import { createProject, Project, RUNNERS } from '../support/project.js';
import { startCommand } from '../support/run-command.js';
import { expectRightSuite, MODEL, passedIn, suite } from './suites.js';

const FILE = '__combinatorial__/checkout.json';

/** Holds each process back until all eight are about to open the cache. */
const STARTING_LINE = `
  import { mkdirSync, readdirSync } from 'node:fs';
  mkdirSync('ready/' + process.pid, { recursive: true });
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let waits = 0; readdirSync('ready').length < 8 && waits < 10000; waits++) Atomics.wait(pause, 0, 0, 10);
`;

it('eight runner processes that race for one cold file all run the same right suite', async () => {
  const project = createProject('jest', {
    '.coverminrc.json': JSON.stringify({ models: { checkout: MODEL } }),
    'vitest.config.mjs': createProject('vitest').read('vitest.config.mjs'),
    'a.test.js': STARTING_LINE + suite('checkout', 'checkout'),
  });
  const racers = Array.from({ length: 8 }, (_, index) => new Project(RUNNERS[index % 2], project.root));
  const results = await Promise.all(racers.map((racer) => racer.run()));

  const titles = passedIn(results[0], 'checkout');
  expectRightSuite(titles);
  for (const result of results) {
    expect(result.exitCode, result.output).toBe(0);
    expect(result.output).not.toMatch(/damaged|cannot be written/);
    expect(passedIn(result, 'checkout')).toEqual(titles);
  }
  expect(results.filter(({ stderr }) => /Created|is missing/.test(stderr)).length).toBeGreaterThan(1);
  expect(project.list()).toEqual([FILE]);
  expect(Object.keys(JSON.parse(project.read(FILE)).rows)).toEqual(titles.map((title) => title.slice(0, 6)));
});

it('fifty kills at random moments each leave a whole file or none', async () => {
  await Promise.all([killRepeatedly(25, new Random('kills', 1)), killRepeatedly(25, new Random('kills', 2))]);
});

async function killRepeatedly(rounds: number, random: Random) {
  // A file of 2 MB takes long enough to write for kills to land in the middle.
  const parameters = { a: [...Array(10).keys()], b: [...Array(10).keys()], note: ['x'.repeat(20_000)] };
  const project = createProject('vitest', {
    '.coverminrc.json': JSON.stringify({ models: { checkout: { parameters, strength: 'all' } } }),
  });
  const started = performance.now();
  await project.covermin(['generate']);
  const duration = performance.now() - started;
  const whole = project.read(FILE);
  const earlier = whole.replace('"fingerprint": "', '$&earlier');

  for (let round = 0; round < rounds; round++) {
    const before = round % 2 === 0 ? undefined : earlier;
    project.remove(FILE);
    if (before) project.write({ [FILE]: before });
    const command = [project.path('node_modules/.bin/covermin'), 'generate'];
    const { child, finished } = startCommand(process.execPath, command, { cwd: project.root });
    const killAfter = (milliseconds) => setTimeout(() => child.kill('SIGKILL'), milliseconds);
    // Most of a run comes before the write, so three kills in five count from the moment that it starts.
    const delay = random.fraction();
    const watcher = watch(project.path('__combinatorial__'));
    if (round % 5 < 3) watcher.once('change', () => killAfter(delay * 4));
    else killAfter(delay * duration);
    await finished;
    watcher.close();

    const after = existsSync(project.path(FILE)) ? project.read(FILE) : undefined;
    expect(after === before || after === whole, `round ${round}`).toBe(true);
  }
  expect((await project.covermin(['generate'])).exitCode).toBe(0);
  expect(project.read(FILE) === whole).toBe(true);
}
