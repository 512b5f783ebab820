import { describe, expect, it } from 'vitest';
import { fullArray, OLD_ROWS, pairsOf, PRINT_SHOP, rowsOf, workspace } from './workspace.js';

const EVERY_VALID_ROW = `${OLD_ROWS}matte,black,bound
matte,colour,stapled
gloss,black,stapled
gloss,colour,bound
linen,black,bound
linen,colour,bound
`;

const { run } = workspace({
  'm.pict': PRINT_SHOP,
  'old.csv': OLD_ROWS,
  'all.csv': EVERY_VALID_ROW,
  'no-linen.csv': EVERY_VALID_ROW.replace(/linen.*\n/g, ''),
  'broken.csv': `${OLD_ROWS}linen,black,stapled\n`,
  'ca.3.2^4.txt': fullArray(2, 4),
});

describe('optimize', () => {
  it('shrinks a suite within the constraints of --model', async () => {
    const { stdout, stderr } = await run('optimize all.csv --model m.pict');
    expect(rowsOf(stdout)).toHaveLength(6);
    expect(pairsOf(rowsOf(stdout))).toEqual(pairsOf(rowsOf(EVERY_VALID_ROW)));
    expect(stderr).toContain('Before: 10 rows → after: 6 rows (40.0% fewer)');
    expect(stderr).not.toContain('warning');
  });

  it('does not add what the suite never covered', async () => {
    const { stdout } = await run('optimize no-linen.csv --model m.pict');
    expect(rowsOf(stdout)).toHaveLength(4);
    expect(pairsOf(rowsOf(stdout))).toEqual(pairsOf(rowsOf(OLD_ROWS)));
  });

  it('warns that without a model it cannot know the constraints', async () => {
    const { stdout, stderr } = await run('optimize all.csv');
    expect(stderr).toMatch(/^warning: all\.csv: Without a model the constraints are unknown.*--model/m);
    expect([...pairsOf(rowsOf(stdout))]).toEqual(
      expect.arrayContaining([...pairsOf(rowsOf(EVERY_VALID_ROW))]),
    );
  });

  it("takes a NIST array's strength from its name, and keeps its format", async () => {
    const { stdout, stderr } = await run('optimize ca.3.2^4.txt --method paper');
    expect(stdout).toMatch(/^8\n([01] [01] [01] [01]\n){8}$/);
    expect(stderr).toContain('Keeps all 32 triples');
    expect(stderr).not.toContain('warning');
  });

  it.each([
    ['broken.csv --model m.pict', 'line 6: Paper=linen'],
    ['all.csv --out all.csv', 'is also an input'],
  ])('refuses %s', async (args, message) => {
    expect(await run(`optimize ${args}`)).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

it('optimize says why a suite has grown', async () => {
  const { run } = workspace({
    'm.json': '{ "parameters": { "a": [1, 2] }, "include": [{ "a": 2 }] }',
    'one.csv': 'a\n1\n',
  });
  expect((await run('optimize one.csv --model m.json')).stderr).toContain(
    '2 rows (with those that the model includes)',
  );
});

describe('verify', () => {
  it('passes a complete suite', async () => {
    const { exitCode, stdout, stderr } = await run('verify all.csv --model m.pict');
    expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: '' });
    expect(stderr).toContain('all.csv: 10 rows, covering 15 of 15 possible pairs (100.0%).');
  });

  it('lists invalid rows by line, and what is missing', async () => {
    const { exitCode, stdout, stderr } = await run('verify broken.csv --model m.pict');
    expect(exitCode).toBe(1);
    expect(stdout.trim().split('\n').sort()).toEqual([
      expect.stringMatching(/^invalid {2}line 6: Paper=linen, Ink=black, Finish=stapled breaks /),
      'missing  Paper=linen, Finish=bound',
      'missing  Paper=linen, Ink=black',
      'missing  Paper=linen, Ink=colour',
    ]);
    expect(stderr).toContain('3 missing, 1 invalid row.');
  });

  it('answers in JSON', async () => {
    const answer = JSON.parse((await run('verify old.csv --model m.pict --format json')).stdout);
    expect(answer).toMatchObject({ complete: false, covered: 12, possible: 15, invalidRows: [] });
    expect(answer.missing).toContainEqual({ Paper: 'linen', Ink: 'black' });
  });

  it("checks a NIST array at its name's strength", async () => {
    expect((await run('verify ca.3.2^4.txt --model 2^4')).stderr).toContain('32 of 32 possible triples');
  });

  it('suggests a command that reads the model as it did', async () => {
    expect((await run('verify old.csv --model m.pict --case-sensitive')).stderr).toContain(
      'covermin generate m.pict --case-sensitive --include old.csv',
    );
    expect((await run('verify ca.3.2^4.txt --model 3^4')).stderr).toContain('--strength 3 --include');
  });
});

describe('report', () => {
  it.each(['m.pict', 'broken.csv --model m.pict', 'all.csv'])('makes a page of %s', async (args) => {
    const { exitCode, stdout } = await run(`report ${args}`);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/^<!doctype html>[^]*linen/i);
  });
});
