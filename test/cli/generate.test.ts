import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { OLD_ROWS, pairsOf, PRINT_SHOP, rowsOf, workspace } from './workspace.js';

describe('generate', () => {
  it('puts the rows on standard output and the summary on standard error', async () => {
    const { exitCode, stdout, stderr } = await workspace().run("generate '3^4' --format csv");
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/^p0,p1,p2,p3\n([0-2],[0-2],[0-2],[0-2]\n){9}$/);
    expect(pairsOf(rowsOf(stdout)).size).toBe(54);
    expect(stderr).toMatch(/^Possible rows: 81 → first draft: \d+ → smallest found: 9 rows$/m);
    expect(stderr).toContain('Covers all 54 possible pairs. Lower bound: 9 rows, so this is optimal.');
  });

  it('gives the same rows for any number of workers, and others for another seed', async () => {
    const { run } = workspace();
    const flags = ['--workers 1', '--workers 3', '--seed other'];
    const [one, three, other] = await Promise.all(
      flags.map((flag) => run(`generate '3^7' -e fast --initial ipog ${flag}`)),
    );
    expect(one.stderr).toMatch(/first draft \(IPOG\)/i);
    expect(one.stderr).not.toContain('optimal');
    expect(three.stdout).toBe(one.stdout);
    expect(other.stdout).not.toBe(one.stdout);
  });

  it('ranks flag, environment, model and config', async () => {
    const parameters = 'parameters: { a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1], e: [0, 1] }';
    const { run } = workspace({
      '.coverminrc': 'strength: 1\neffort: fast',
      'plain.yaml': parameters,
      'own.yaml': `${parameters}\nstrength: 3`,
    });
    const env = { COVERMIN_STRENGTH: '4' };
    const runs = await Promise.all([
      run('generate plain.yaml'),
      run('generate own.yaml'),
      run('generate own.yaml', env),
      run('generate own.yaml -t all', env),
    ]);
    expect(runs.map(({ stderr }) => /Covers all (.*?)\./.exec(stderr)?.[1])).toEqual([
      '10 possible values',
      '80 possible triples',
      '80 possible 4-way combinations',
      '32 possible rows',
    ]);
  });

  it('reads a TypeScript model where neither TypeScript nor covermin is installed, and warns of inferred bans', async () => {
    const { run } = workspace({
      'garden.ts': `import { defineModel } from 'covermin';
        export default defineModel({
          parameters: { plant: ['fern', 'cactus'], soil: ['peat', 'sand'], pot: ['glazed', 'clay'] } as const,
          constraints: [(row) => row.plant !== 'cactus' || row.soil === 'sand', "soil == 'sand' => pot == 'clay'"],
        });`,
    });
    const { stdout, stderr } = await run('generate garden.ts -f json');
    expect(JSON.parse(stdout)).toContainEqual({ plant: 'cactus', soil: 'sand', pot: 'clay' });
    expect(stderr).toMatch(/^warning: [^]*plant=cactus, pot=glazed/m);
  });

  it('passes --encoding and --case-sensitive to the reader', async () => {
    const { run } = workspace({
      'm.pict': Buffer.from('A: é, b, B\nIF [A] <> "é" THEN [A] = "b";', 'latin1'),
    });
    const [unread, read] = await Promise.all([
      run('generate m.pict'),
      run('generate m.pict --encoding windows-1252 --case-sensitive -f csv'),
    ]);
    expect(unread).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('--encoding') });
    expect(rowsOf(read.stdout).flat().sort()).toEqual(['b', 'é']);
  });

  it('deals the rows to shards, with none lost or doubled', async () => {
    const { run } = workspace();
    const line = "generate '3^4' -f csv";
    const [whole, ...shards] = await Promise.all([
      run(line),
      run(`${line} --shard 1/2`),
      run(line, { COVERMIN_SHARD: '2/2' }),
    ]);
    expect(shards.flatMap(({ stdout }) => rowsOf(stdout)).sort()).toEqual(rowsOf(whole.stdout).sort());
    expect(shards[1].stderr).toContain('Shard 2/2 has 4 of the 9 rows.');
  });

  it('completes a first array from a file', async () => {
    const { stdout, stderr } = await workspace({ 'm.pict': PRINT_SHOP, 'old.csv': OLD_ROWS }).run(
      'generate m.pict --initial old.csv -f csv',
    );
    expect(stderr).toContain('first draft (old.csv');
    expect(pairsOf(rowsOf(stdout)).size).toBe(15);
  });
});

describe('--include', () => {
  it('keeps the rows in order, and adds the fewest', async () => {
    const { stdout, stderr } = await workspace({ 'm.pict': PRINT_SHOP, 'old.csv': OLD_ROWS }).run(
      'generate m.pict --include old.csv -f csv',
    );
    expect(stdout.startsWith(OLD_ROWS)).toBe(true);
    expect(rowsOf(stdout)).toHaveLength(6);
    expect(pairsOf(rowsOf(stdout)).size).toBe(15);
    expect(stderr).toContain('Kept 4 rows of old.csv, and added 2 rows.');
  });

  it('names a row that breaks a rule, and gives no suite', async () => {
    const { run } = workspace({ 'm.pict': PRINT_SHOP, 'old.csv': `${OLD_ROWS}linen,black,stapled\n` });
    const { exitCode, stdout, stderr } = await run('generate m.pict --include old.csv');
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
    expect(stderr).toMatch(/line 6: Paper=linen, Ink=black, Finish=stapled breaks .*m\.pict:5/);
  });

  it("fills in partial rows, and repeats none of the model's own", async () => {
    const { run } = workspace({
      'm.yaml': 'parameters: { a: [1, 2], b: [1, 2] }\ninclude: [{ a: 2 }, { a: 1, b: 1 }]',
      'old.csv': 'a\n2\n',
    });
    const rows = rowsOf((await run('generate m.yaml --include old.csv -f csv')).stdout);
    expect(rows).toEqual([['2', expect.any(String)], ['1', '1'], expect.anything(), expect.anything()]);
  });
});

describe('--out', () => {
  it('takes the format from the name, makes the folder, and leaves nothing else', async () => {
    const { run, read, cwd } = workspace();
    expect((await run("generate '2^2' --out new/suite.json")).stdout).toBe('');
    expect(JSON.parse(read('new/suite.json'))).toHaveLength(4);
    expect(readdirSync(join(cwd, 'new'))).toEqual(['suite.json']);
  });

  it('is untouched by a failure, even one that comes after the search', async () => {
    const { run, read } = workspace({ 'suite.csv': 'earlier' });
    const { exitCode, stderr } = await run("generate '17^2' -f github-matrix --out suite.csv");
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining('256') });
    expect(read('suite.csv')).toBe('earlier');
  });

  it.each([
    ['link.csv', 'is also an input'],
    ['.', 'is a folder'],
    ['m.pict/suite.csv', 'm.pict is a file'],
  ])('refuses %s', async (out, message) => {
    const { run, read, cwd } = workspace({ 'm.pict': PRINT_SHOP });
    symlinkSync('m.pict', join(cwd, 'link.csv'));
    expect(await run(`generate m.pict --out ${out}`)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read('m.pict')).toBe(PRINT_SHOP);
  });
});

describe('a long search', () => {
  it('ends at --time-limit with a whole suite', async () => {
    const { exitCode, stdout } = await workspace().run("generate '10^12' --time-limit 0.3 -f csv");
    expect(exitCode).toBe(0);
    expect(pairsOf(rowsOf(stdout)).size).toBe(6600);
  });

  it('shows progress, and gives the best suite so far on Ctrl-C', async () => {
    const running = workspace().start("generate '10^12' --initial ipog --time-limit 3600 --workers 1 -f csv");
    await running.waitFor(/still shrinking, \d+ rows/);
    running.child.kill('SIGINT');
    const { exitCode, stdout, stderr } = await running.finished;
    expect(exitCode).toBe(0);
    expect(stderr).toContain('Finishing with the best suite so far.');
    expect(pairsOf(rowsOf(stdout)).size).toBe(6600);
  });
});

it('ends quietly when the reader closes the pipe', async () => {
  const running = workspace().start("generate '3^4'");
  running.child.stdout.destroy();
  const { exitCode, stderr } = await running.finished;
  expect(exitCode).toBe(0);
  expect(stderr).not.toMatch(/error|EPIPE/i);
});
