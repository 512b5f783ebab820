import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { folderWith } from '../packages/core/test/config/files.js';
import {
  CoverminError,
  defineModel,
  fresh,
  generate,
  generateSync,
  invalid,
  loadModel,
  optimize,
  verify,
} from '../packages/core/src/index.js';

const model = defineModel({
  parameters: { browser: ['chrome', 'firefox', 'safari'], os: ['linux', 'macos'], items: [1, 20] },
  constraints: [({ browser, os }) => browser !== 'safari' || os === 'macos'],
});

const everyValidRow = model.parameters.browser
  .flatMap((browser) =>
    model.parameters.os.flatMap((os) => model.parameters.items.map((items) => ({ browser, os, items }))),
  )
  .filter(({ browser, os }) => browser !== 'safari' || os === 'macos');

const digits = [...Array(10).keys()];
const endless = {
  parameters: Object.fromEntries([...'abcdefghijkl'].map((name) => [name, digits])),
  timeLimit: 3600,
  workers: 1,
};

describe('generate', () => {
  it('gives rows, ids and figures, the same as generateSync, whatever the environment says', async () => {
    vi.stubEnv('COVERMIN_STRENGTH', '3');
    const suite = await generate(model);
    expect(generateSync(model)).toStrictEqual(suite);
    vi.unstubAllEnvs();
    expect(suite.stats).toMatchObject({ combinations: 15, rows: 6, lowerBound: 6, optimal: true });
    expect(new Set(suite.ids).size).toBe(6);
    expect(everyValidRow).toEqual(expect.arrayContaining(suite.rows));
  });

  it("lets its options win over the model's", async () => {
    expect((await generate({ ...model, strength: 1 }, { strength: 'all' })).rows).toHaveLength(10);
  });

  it('gives values, not markers, which verify takes back', async () => {
    const marked = defineModel({
      parameters: { n: [1, invalid(-1)], cart: { empty: fresh(() => []), full: fresh(() => [1]) } },
    });
    const { rows } = await generate(marked);
    expect(rows).toContainEqual({ n: -1, cart: [1] });
    expect(verify(marked, rows).complete).toBe(true);
  });

  it('rejects bad options and models, without throwing', async () => {
    await expect(generate(model, { efort: 'fast' } as never)).rejects.toMatchObject({
      code: 'INVALID_CONFIG',
      message: 'generate(): Unknown key efort. Did you mean effort?',
    });
    await expect(generate({ ...model, constraints: ['items > 20'] })).rejects.toMatchObject({
      code: 'UNSATISFIABLE',
    });
    await expect(generate(undefined as never)).rejects.toBeInstanceOf(CoverminError);
    expect(() => generateSync(model, { signal: AbortSignal.abort() } as never)).toThrow('Unknown key signal');
  });

  it('reports progress, and stops on a signal', async () => {
    const controller = new AbortController();
    const reason = new Error('Enough.');
    const running = generate(endless, {
      signal: controller.signal,
      onProgress: () => controller.abort(reason),
    });
    await expect(running).rejects.toBe(reason);
  });
});

describe('optimize', () => {
  it('shrinks rows within the constraints', async () => {
    const { rows, stats, warnings } = await optimize(everyValidRow, { model });
    expect(stats).toMatchObject({ initialRows: 10, rows: 6 });
    expect(verify(model, rows).complete).toBe(true);
    expect(warnings).toEqual([]);
  });

  it('warns without a model, and keeps the types and names that it was given', async () => {
    const given = [1, '1'].flatMap((a) =>
      [null, true].flatMap((b) => [[1], [2]].map((c) => ({ ['__proto__']: a, b, c }))),
    );
    const { rows, warnings } = await optimize(given);
    expect(rows).toHaveLength(4);
    expect(given).toEqual(expect.arrayContaining(rows));
    expect(warnings[0]).toContain('constraints are unknown');
  });

  it.each([
    [
      [{ browser: 'safari', os: 'linux', items: 1 }],
      { model },
      'rows[0]: browser=safari, os=linux, items=1 breaks',
    ],
    [[{ a: new Map() }], {}, 'rows[0].a is not plain data'],
    [[1], {}, 'each row must be an object'],
    [[], {}, 'no rows'],
    ['suite.csv', {}, 'rows must be an array'],
  ])('refuses %j', async (rows, options, message) => {
    await expect(optimize(rows as never, options)).rejects.toThrow(message);
  });
});

describe('verify', () => {
  it('finds missing combinations and invalid rows', () => {
    const coverage = verify(model, [
      ...everyValidRow.slice(0, -1),
      { browser: 'safari', os: 'linux', items: 20 },
    ]);
    expect(coverage).toMatchObject({ complete: false, covered: 14, possible: 15, invalidRows: [9] });
    expect([...coverage.missing, ...coverage.missing]).toEqual(
      Array(2).fill({ browser: 'safari', items: 20 }),
    );
  });

  it('names every value and parameter that the model lacks', () => {
    expect(() => verify(model, [{ browser: 'safary' }, { oss: 'linux' }])).toThrow(
      /rows\[0\].*Did you mean safari\?\n.*rows\[1\].*Did you mean os\?/,
    );
  });
});

describe('loadModel', () => {
  const folder = folderWith({ 'm.pict': 'Guests: 1, 4, 4, ~0\nBed: twin, king' });

  it('reads a file whose warnings come with the suite, even from a copy of the model', async () => {
    const loaded = await loadModel(pathToFileURL(join(folder, 'm.pict')));
    const { rows, warnings } = await generate({ ...loaded, effort: 'fast' });
    expect(rows).toContainEqual({ Guests: 0, Bed: 'king' });
    expect(warnings).toEqual([expect.stringContaining('m.pict:1:')]);
  });

  it('rejects a missing file', async () => {
    await expect(loadModel(join(folder, 'n.pict'))).rejects.toMatchObject({ code: 'INVALID_FILE' });
  });
});
