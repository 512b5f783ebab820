import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fullArray, pairsOf, rowsOf, workspace } from './workspace.js';

const ARRAYS = {
  'in/t=2/ca.2.2^3.txt': fullArray(2, 3),
  'in/t=2/ca.2.3^3.txt': fullArray(3, 3),
  'in/ca.3.2^4.txt': fullArray(2, 4),
};

/** Without the times. */
const tableOf = (stdout: string) =>
  stdout
    .replace(/ +[\d.]+ s/g, '')
    .replace(/ +/g, ' ')
    .trim()
    .split(/\n ?/);

const WHOLE_TABLE = [
  't v mean reduction mean time count',
  '2 2 50.00% 1',
  '2 3 66.67% 1',
  '3 2 50.00% 1',
  'all 55.56% 3',
];

describe('optimize with a folder', () => {
  it('goes on past a bad file, prints the table, and then does only what is left', async () => {
    const { run, read, write, has } = workspace({ ...ARRAYS, 'in/ca.2.2^2.txt': '4\n0 0\n0' });
    const first = await run('optimize in --out in/smaller');
    expect(first.exitCode).toBe(2);
    expect(first.stderr).toMatch(/error: in\/ca\.2\.2\^2\.txt/);
    expect(tableOf(first.stdout)).toEqual(WHOLE_TABLE);
    expect(pairsOf(rowsOf(read('in/smaller/t=2/ca.2.3^3.txt'))).size).toBe(27);
    expect(has('in/smaller/ca.2.2^2.txt')).toBe(false);
    for (const [name, text] of Object.entries(ARRAYS)) expect(read(name)).toBe(text);

    write('in/ca.2.2^2.txt', fullArray(2, 2));
    write('in/smaller/ca.3.2^4.txt', 'damaged');
    const second = await run('optimize in --out in/smaller');
    expect(second.exitCode).toBe(0);
    expect(second.stderr).toContain('4 suites, 2 done already');
    expect(tableOf(second.stdout)).toContain('2 2 25.00% 2');
    expect(rowsOf(read('in/smaller/ca.3.2^4.txt'))).toHaveLength(8);
  });

  it('splits into shards, whose merged outputs give the whole table', async () => {
    const { run, cwd } = workspace(ARRAYS);
    const shards = await Promise.all(
      [1, 2].map((i) => run(`optimize in --out part${i} --shard ${i}/2 -e fast`)),
    );
    expect(shards.map(({ stderr }) => /(\d) suites? of 3/.exec(stderr)?.[1]).sort()).toEqual(['1', '2']);
    for (const part of ['part1', 'part2']) cpSync(join(cwd, part), join(cwd, 'merged'), { recursive: true });
    const { stdout, stderr } = await run('optimize in --out merged');
    expect(stderr).toBe('in: 3 suites, 3 done already.\n');
    expect(tableOf(stdout)).toEqual(WHOLE_TABLE);
  });

  it('runs arrays side by side, and on Ctrl-C keeps only those that are finished', async () => {
    // The dearer array starts first and can never be proven optimal, so the other must pass it.
    const { start, has } = workspace({
      'in/ca.2.3^5.txt': fullArray(3, 5),
      'in/ca.2.2^3.txt': fullArray(2, 3),
    });
    const running = start('optimize in --out out --workers 2 --time-limit 3600');
    await running.waitFor(/\[1\/2\] ca\.2\.2\^3\.txt: 8 → 4 rows/);
    running.child.kill('SIGINT');
    const { exitCode, stdout, stderr } = await running.finished;
    expect(exitCode).toBe(130);
    expect(stderr).toContain('1 suite left. Run the same command to resume.');
    expect(tableOf(stdout)).toContain('2 2 50.00% 1');
    expect([has('out/ca.2.2^3.txt'), has('out/ca.2.3^5.txt')]).toEqual([true, false]);
  });

  it.each([
    ['', 'add --out'],
    ['--out in', 'no input is ever written over'],
    ['--out in/t=2', 'no input is ever written over'],
    ['--out .', 'no input is ever written over'],
  ])('refuses %j', async (flags, message) => {
    const { run } = workspace({ ...ARRAYS, 'in/in/ca.3.2^4.txt': fullArray(2, 4) });
    expect(await run(`optimize in ${flags}`)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
