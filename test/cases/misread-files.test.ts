// Files as people have them, each of which could be read as something else with no error.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../cli/workspace.js';
import { CHECKOUT, createProject } from '../support/project.js';
import { runCommand } from '../support/run-command.js';

const CLI = join(CHECKOUT, 'packages/core/dist/cli.js');

function fixtures(files = {}) {
  const folder = workspace(files);
  cpSync(join(import.meta.dirname, 'fixtures/misread'), folder.cwd, { recursive: true });
  return folder;
}

async function rowsOf(args: string, files = {}): Promise<string[]> {
  const { stdout, stderr, exitCode } = await fixtures(files).run(`generate ${args} -e fast -f json`);
  expect(exitCode, stderr).toBe(0);
  return JSON.parse(stdout)
    .map((row) => Object.values(row).join(' '))
    .sort();
}

describe('a model', () => {
  it.each([
    [
      'long-ids.pict',
      ['9007199254740992 read', '9007199254740992 write', '9007199254740993 read', '9007199254740993 write'],
    ],
    ['base-choice.acts.txt', ['candle dial', 'candle none', 'halogen dial', 'halogen none', 'led none']],
    ['labelled.acts.txt', ['city no', 'city yes', 'road no']],
    ['headerless-tests.acts.txt', ['1 0', '1 1', '3 0', '3 1']],
    ['bike.xml', ['city false', 'city true', 'road false']],
    ['numeric-enum.ts', ['Large false', 'Large true', 'Small false', 'Small true']],
    ['namespace.ts', ['hdd 0', 'hdd 1', 'ssd 0', 'ssd 1', 'tape 0', 'tape 1']],
    [
      'template.mjs',
      [
        'https://example.test/a false',
        'https://example.test/a true',
        'import.meta.url false',
        'import.meta.url true',
      ],
    ],
  ])('%s gives just its rows', async (file, rows) => {
    expect(await rowsOf(file)).toEqual(rows);
  });

  it.each([
    ['wrapped.pict', /wrapped\.pict:2:10: .*cannot go on past its line/],
    ['range.pict', /range\.pict:1:8: `1\.\.10` is one value/],
    ['versions.pict', /versions\.pict:2:14: 3\.10 is read as the number 3\.1\. .*--numerals text/],
    ['invalid-typo.json', /\$invald.* is an ordinary value.*"\$invalid"[^]*\$Invalid.* is an ordinary value/],
    ['text-order.yaml', /text-order\.yaml:5:5: .*"3\.10" comes before "3\.8"/],
    [
      'cafe.pict --include stale-seed.tsv',
      /stale-seed\.tsv:2:3: .*`soy`.*The cell is left free[^]*Kept 2 rows/,
    ],
  ])('%s draws a warning', async (args, warning) => {
    expect(await fixtures().run(`generate ${args} -e fast`)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(warning),
    });
  });

  it('keeps all pairs of a group whose third member is often inactive', async () => {
    const rows = await rowsOf('group-with-when.yaml');
    expect(new Set(rows.map((row) => row.slice(0, 3))).size).toBe(9);
  });

  it("does not run the app's own .config/config.js", async () => {
    const cwd = join(fixtures().cwd, 'app-config');
    expect((await runCommand(process.execPath, [CLI, 'generate'], { cwd })).exitCode).toBe(0);
  });

  it.each([
    ['m.ts', 'const a = 1;\n@sealed class A {}\nexport default {};'],
    ['m.ts', 'export default { parameters: { a: [1] } };\n{ using file = open(); }'],
    ['m.cjs', 'module.exports = {\n  parameters: { a: [1,, 2 3] } };'],
  ])('%s that cannot be loaded is refused with its line: %j', async (name, source) => {
    const { exitCode, stderr } = await workspace({ [name]: source }).run(`generate ${name}`);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`${name}:2:`)]);
  });

  it('gives a test each numeral apart, with all of its digits', async () => {
    const project = createProject('vitest', {
      'm.pict': 'Php: 8.1, 8.10\nZip: 01234, 98765\nScale: 1.50, 2\n',
      'a.test.js': `const seen = new Set();
        test.combinatorial('s', './m.pict', (row) => Object.values(row).forEach((value) => seen.add(value)));
        test('all', () => expect(seen).toEqual(new Set(['8.1', '8.10', '01234', '98765', 1.5, 2])));`,
    });
    const { exitCode, output } = await project.run();
    expect(exitCode, output).toBe(0);
  });
});

describe('a suite', () => {
  it.each([
    'verify quoted-empty.tsv -m quoted-empty.pict',
    'verify cafe-from-pict.json -m cafe.pict',
    'verify comments.csv -m cafe.acts.txt',
  ])('%s finds it complete', async (line) => {
    expect(await fixtures().run(line)).toMatchObject({ exitCode: 0, stdout: '' });
  });

  it.each(['export.csv', 'comments.csv'])(
    '%s is read without its comments, and with no model',
    async (file) => {
      const { stdout, stderr } = await fixtures().run(`optimize ${file}`);
      expect([stdout.trim().split('\n').length, /#|title/.test(stdout + stderr)]).toEqual([5, false]);
    },
  );

  it('from PICT is kept as it is, and written again as PICT would', async () => {
    const { run, read } = fixtures();
    expect((await run('generate quoted-empty.pict --include quoted-empty.tsv -f pict')).stdout).toBe(
      read('quoted-empty.tsv'),
    );
    expect((await run('generate flags.pict -f pict')).stdout).toMatch(/^--level\tTarget\n-O[^]*\t@host\n/);
  });

  it('of numerals that are one number verifies', async () => {
    const { run } = fixtures();
    await run('generate same-number.pict -o s.json');
    expect((await run('verify s.json -m same-number.pict')).exitCode).toBe(0);
  });

  it('as a matrix keeps the spelling of a version', async () => {
    const { include } = JSON.parse((await fixtures().run('generate versions.pict -f github-matrix')).stdout);
    expect(new Set(include.map((job) => job.Python))).toEqual(new Set([3.9, '3.10', 3.11]));
  });
});

describe('the command line', () => {
  it.each([
    ['generate cafe.pict -o:3', '--strength 3'],
    ['generate cafe.pict /o:3', '--strength 3'],
    ['generate cafe.pict /O:max', '--strength all'],
    [
      'generate cafe.pict /e:old.txt /r:7 /c /f:json',
      /--include old\.txt[^]*--seed 7[^]*--case-sensitive[^]*--format json/,
    ],
    ['generate cafe.pict /d:; -a:/ /n:! -s', /with commas[^]*with \|[^]*with ~[^]*Leave it out/],
    ['cafe.pict', 'covermin generate cafe.pict'],
    ['generate 34', 'double quotes'],
    ['generate bike.ctw', 'CTWedge'],
    ['optimize no-header.csv', 'looks like a row'],
    ['generate cases.yaml -f github-matrix', '`OS` and `os` would clash'],
  ])('refuses %s, and says what to do', async (line, advice) => {
    const { run, has } = fixtures({ 'cases.yaml': 'parameters: { OS: [a], os: [b] }' });
    expect(await run(line)).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringMatching(advice) });
    expect(has(':3')).toBe(false);
  });

  it('leaves alone the value of a flag that looks like a switch', async () => {
    expect(await rowsOf('cafe.pict --seed /r')).toHaveLength(4);
  });

  it('reads a model or a suite from standard input', async () => {
    const covermin = `"${process.execPath}" "${CLI}"`;
    for (const model of ['cafe.pict', 'text-order.yaml', 'bike.xml']) {
      const pipe = `${covermin} generate - -f csv < ${model} | ${covermin} verify - -m ${model}`;
      expect((await runCommand('sh', ['-c', pipe], { cwd: fixtures().cwd })).stderr).toContain('Complete');
    }
  });
});
