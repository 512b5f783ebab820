import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generateSync, loadModel } from '../../packages/core/dist/index.js';
import { compileModel } from '../../packages/core/src/model/compile-model.js';
import { fingerprintOf } from '../../packages/core/src/cache/fingerprint.js';
import { pairsOf, rowsOf, workspace } from '../cli/workspace.js';
import { createProject } from '../support/project.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const FILES = Object.fromEntries(
  readdirSync(FIXTURES)
    .filter((name) => name !== 'misread')
    .map((name) => [name, readFileSync(join(FIXTURES, name))]),
);

async function generate(args: string, files = {}) {
  const result = await workspace({ ...FILES, ...files }).run(`generate ${args} --format csv`);
  return { ...result, rows: rowsOf(result.stdout) };
}

describe('small models of the kinds that trip other tools', () => {
  const PLANTS_WITH_PREDICATES = `export default {
    parameters: {
      Plant: ['fern', 'cactus', 'ivy'], Soil: ['peat', 'sand'], Pot: ['glazed', 'clay'], Spot: ['shelf', 'porch'],
    },
    constraints: [(row) => row.Plant !== 'cactus' || row.Soil === 'sand', (row) => row.Soil !== 'sand' || row.Pot === 'clay'],
  };`;

  it.each(['implied-exclusion.pict', 'plants.mjs'])(
    '%s: a pair that is impossible only by inference',
    async (file) => {
      const { rows, stderr } = await generate(file, { 'plants.mjs': PLANTS_WITH_PREDICATES });
      expect(rows).toHaveLength(7);
      expect(pairsOf(rows).size).toBe(27);
      expect(
        rows.filter(
          ([plant, soil, pot]) =>
            (plant === 'cactus' && soil !== 'sand') || (soil === 'sand' && pot !== 'clay'),
        ),
      ).toEqual([]);
      expect(stderr).toMatch(/none of them forbids alone: Plant=cactus, Pot=glazed/);
    },
  );

  it('parameters that constraints switch off', async () => {
    const { rows } = await generate('inactive-parameters.pict');
    expect(pairsOf(rows).size).toBe(684);
    expect(rows.length).toBeLessThanOrEqual(22);
    for (const [delivery, ...others] of rows) {
      const unused = [...Array(11).fill(delivery === 'pickup'), delivery === 'courier'];
      expect(others.map((value) => value === 'unused')).toEqual(unused);
    }
  });

  it('strength 1 under constraints', async () => {
    const { rows } = await generate('strength-one.pict --strength 1');
    expect(rows).toHaveLength(20);
    expect(rows[0].map((_, column) => new Set(rows.map((row) => row[column])).size)).toEqual([
      2, 2, 2, 2, 2, 2, 2, 20,
    ]);
    for (const [room, lamp, skylight, stove, radiator, fan, vent] of rows) {
      const choices =
        room === 'studio'
          ? [
              [lamp, skylight],
              [stove, radiator],
            ]
          : [[fan, vent]];
      for (const choice of choices) expect(choice).toContain('on');
    }
  });

  it('a first constraint that starts with NOT', async () => {
    const { rows } = await generate('leading-not.pict');
    expect(rows.map((row) => row.join('/')).sort()).toEqual([
      'canoe/lake',
      'ferry/sea',
      'yacht/lake',
      'yacht/sea',
    ]);
  });

  it('a misspelt parameter', async () => {
    const { exitCode, stdout, stderr } = await generate('misspelt-parameter.pict');
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
    expect(stderr).toMatch(/misspelt-parameter\.pict:4:5: .*`Tiket`\. Did you mean Ticket\?/);
  });

  it('quoted and empty values', async () => {
    const { stdout, stderr } = await workspace(FILES).run('generate quoted-and-empty.pict --format json');
    const nicknames = JSON.parse(stdout).map((row) => row.Nickname);
    expect(nicknames.sort()).toEqual(['', '"kit"', '"kit"', 'plain', 'plain']);
    expect(stderr).toMatch(
      /quoted-and-empty\.pict:4:17: .*matches no value.*The quotes of "kit" are part of that value/,
    );
  });

  it('one model in three encodings', async () => {
    const saved = { 'utf8.pict': undefined, 'utf8-bom-crlf.pict': undefined, 'shift-jis.pict': 'shift_jis' };
    const { rows, stdout } = await generate('utf8.pict');
    expect([rows.length, pairsOf(rows).size]).toEqual([5, 11]);
    expect((await generate('utf8-bom-crlf.pict')).stdout).toBe(stdout);
    expect((await generate('shift-jis.pict --encoding shift_jis')).stdout).toBe(stdout);

    const fingerprints = new Set<string>();
    for (const [file, encoding] of Object.entries(saved)) {
      fingerprints.add(
        fingerprintOf(compileModel(await loadModel(join(FIXTURES, file), { encoding })).table),
      );
    }
    expect(fingerprints.size).toBe(1);
  });

  it('Shift JIS without its encoding', async () => {
    const { exitCode, stdout, stderr } = await generate('shift-jis.pict');
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
    expect(stderr).toMatch(/not UTF-8.*--encoding/);
  });

  it('invalid values', async () => {
    const { rows } = await generate('negative-values.pict');
    const invalidCount = (row: string[]) => row.filter((cell) => cell.startsWith('~')).length;
    expect(rows).toHaveLength(8);
    expect(Math.max(...rows.map(invalidCount))).toBe(1);
    expect(pairsOf(rows.filter((row) => invalidCount(row) === 0)).size).toBe(12);
    const model = await loadModel(join(FIXTURES, 'negative-values.pict'));
    expect(generateSync(model, { strength: 1 }).rows).toHaveLength(4);
  });

  it('an invalid value reaches a test as a number and a flag', async () => {
    const project = createProject('vitest', {
      'negative-values.pict': FILES['negative-values.pict'],
      'hotel.test.js': `describe.combinatorial('hotel', './negative-values.pict', ({ Nights }, { invalidParameter }) => {
        it(JSON.stringify([Nights, invalidParameter === 'Nights']), () => {});
      });`,
    });
    const { tests } = await project.run();
    expect(new Set(tests.map(({ title }) => title))).toEqual(
      new Set(['[2,false]', '[7,false]', '[-3,true]']),
    );
  });

  it('an existing suite with a row that breaks a rule', async () => {
    const refused = await generate('extend.pict --include extend.csv');
    expect(refused).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringMatching(/line 6: .* breaks extend\.pict:5/),
    });

    const sound = FILES['extend.csv'].toString().replace(/linen.*\s*$/, '');
    const verified = await workspace({ ...FILES, 'sound.csv': sound }).run(
      'verify sound.csv --model extend.pict',
    );
    expect(verified.stdout.match(/^missing/gm)).toHaveLength(3);
    const { rows } = await generate('extend.pict --include sound.csv', { 'sound.csv': sound });
    expect(rows.slice(0, 4)).toEqual(rowsOf(sound));
    expect([rows.length, pairsOf(rows).size]).toEqual([6, 15]);
  });

  it('arithmetic', async () => {
    const { rows, stderr } = await generate('arithmetic.acts.txt');
    expect([rows.length, pairsOf(rows).size]).toEqual([13, 54]);
    expect(stderr).toContain('all 54 possible pairs');
    for (const [red, green, blue] of rows) expect(Number(red) + Number(green) + Number(blue)).toBe(3);
  });
});
