import { expect, it } from 'vitest';
import { pairsOf, rowsOf, workspace } from './workspace.js';

const JOBS = `parameters:
  os: [ubuntu, macos, windows]
  node: [20, 22, 24]
  db: [postgres, mysql, sqlite]
  locale: [en, de, tr, ja]
effort: fast
`;

it('generate, verify and report agree on what a budget covers', async () => {
  const { run, read } = workspace({ 'jobs.yaml': `${JOBS}budget: 6\ncostly: [os, db]` });
  const generated = await run('generate jobs.yaml -o suite.csv');
  const rows = rowsOf(read('suite.csv'));
  const share = `${pairsOf(rows).size} of 63 possible pairs`;
  const size = `6 rows in ${new Set(rows.map(([os, , db]) => os + db)).size} set-ups`;
  expect(generated.stderr).toContain(
    `smallest found: 12 → on the budget: ${size}\nThe budget of 6 rows covers ${share}`,
  );

  const [verified, report] = await Promise.all([
    run('verify suite.csv -m jobs.yaml'),
    run('report jobs.yaml'),
  ]);
  expect(verified.exitCode).toBe(1);
  expect(verified.stdout.match(/^missing/gm)).toHaveLength(63 - pairsOf(rows).size);
  expect(verified.stderr).toContain(`${size}, covering ${share}`);
  expect(verified.stderr).toContain('The model has a budget of 6 rows, which leaves no room for more.');
  expect(report.stdout).toContain(`${63 - pairsOf(rows).size} pairs missing on a budget of 6 rows`);
  expect(report.stdout).toMatch(/<b>\d<\/b>set-ups/);
});

it("a matrix over GitHub's limit points to --budget, with which it fits", async () => {
  const { run } = workspace();
  const [over, within] = await Promise.all(
    ['', '--budget 256'].map((flag) => run(`generate '17^3' -e fast -f github-matrix ${flag}`)),
  );
  expect(over.stderr).toContain('Use --budget 256');
  expect(JSON.parse(within.stdout).include).toHaveLength(256);
});

it('a budget holds under a time limit, beside --include, and for any number of workers', async () => {
  const { run } = workspace({ 'jobs.yaml': JOBS, 'old.csv': 'os,node\nmacos,20\nmacos,22\n' });
  const [timed, one, two, tooFew] = await Promise.all(
    ['5 --time-limit 1', '5 --workers 1', '5 --workers 2', '1'].map((flags) =>
      run(`generate jobs.yaml --include old.csv -f csv --budget ${flags}`),
    ),
  );
  for (const { stdout } of [timed, one]) expect(stdout).toMatch(/^os.*\nmacos,20.*\nmacos,22.*\n(.*\n){3}$/);
  expect(two.stdout).toBe(one.stdout);
  expect(tooFew).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('fewer than 2. Raise the budget'),
  });
});

it('optimize loses nothing to the budget of a model', async () => {
  const { run, read } = workspace({ 'jobs.yaml': JOBS, 'few.yaml': `${JOBS}budget: 3` });
  await run('generate jobs.yaml -t 3 -o all.csv');
  await run('optimize all.csv -m few.yaml -o fewer.csv');
  expect(pairsOf(rowsOf(read('fewer.csv'))).size).toBe(63);
});
