import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT } from './support/project.js';
import { runCommand } from './support/run-command.js';

// A frozen cache fails on a stale suite, and never writes into the checkout. `npm run examples:refresh` mends one.
const env = { COVERMIN_CACHE: 'frozen' };
const npmTestIn = (example, args: string[] = [], more = {}) =>
  runCommand('npm', ['test', '--', ...args], {
    cwd: join(CHECKOUT, 'examples', example),
    env: { ...env, ...more },
  });

it('npm start runs both examples, and shows what each step saved', async () => {
  const { exitCode, output } = await runCommand('node', ['scripts/start.js'], { cwd: CHECKOUT, env });
  expect(exitCode, output).toBe(0);
  expect(output.match(/: [1-9]\d+ tests passed/g)).toHaveLength(2);
  expect(output.split('\n').length, 'one screen').toBeLessThan(24);

  const savings = [...output.replaceAll(',', '').matchAll(/^examples\/\S+ +(\d+) +→ +(\d+) +→ +(\d+)/gm)];
  expect(savings).toHaveLength(2);
  for (const [, all, first, last] of savings.map((match) => match.map(Number))) {
    expect(all).toBeGreaterThan(first);
    expect(first).toBeGreaterThanOrEqual(last);
  }
});

it('two test files share a PICT model that a YAML config names', async () => {
  const { exitCode, output } = await npmTestIn('yaml-and-pict');
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Test Files +2 passed/);
});

it("a DIMACS model tests the TypeScript compiler's flags", async () => {
  const { exitCode, output } = await npmTestIn('compiler-flags');
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Tests +\d\d passed/);
});

it('a GitHub matrix keeps to its budget, and says what that leaves out', async () => {
  const { exitCode, stdout, stderr } = await npmTestIn('ci-matrix');
  expect(exitCode, stderr).toBe(0);
  const { include } = JSON.parse(stdout.slice(stdout.indexOf('{')));
  expect(include).toHaveLength(8);
  expect(new Set(include.map(({ os }) => os)).size).toBe(4);
  expect(stderr).toMatch(/The budget of 8 rows covers \d+ of \d+ possible pairs/);
});

it('a suite shares SQLite files and servers between its rows', async () => {
  const { exitCode, output } = await npmTestIn('slow-setups');
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Tests +\d\d passed/);
});

const hasChromium = ['chromium', 'chromium-browser', 'google-chrome'].some(
  (name) => !spawnSync(name, ['--version']).error,
);

// One shard, as each journey takes about a second.
it.runIf(hasChromium)('Playwright takes a checkout form through Chromium', async () => {
  const { exitCode, output } = await npmTestIn('playwright-journey', [], { COVERMIN_SHARD: '2/5' });
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/\d skipped\s+\d passed/);
});

it('isolation names the two values behind a real bug', async () => {
  const failing = await npmTestIn('isolate-a-bug');
  const [, id] = /COVERMIN_ISOLATE=(\w+)/.exec(failing.output)!;

  const { stderr } = await npmTestIn('isolate-a-bug', ['-t', id], { COVERMIN_ISOLATE: id });
  expect(stderr).toContain('Cause: field=semicolon, delimiter=semicolon\n');
});
