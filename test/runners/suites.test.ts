import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ADAPTERS, RUNNERS, createProject, type Project, type RunResult } from '../support/project.js';

const AWKWARD_MODEL = readFileSync(join(import.meta.dirname, 'fixtures/awkward-titles.ts'));
const LOCATIONS = { vitest: '--includeTaskLocation', jest: '--testLocationInResults' };

const filesFor = (runner) => ({
  'shapes.test.js': `
    import { fresh, invalid } from '${ADAPTERS[runner]}';
    const model = { parameters: { a: [1, 2], b: ['x', 'y'] } };
    const checkout = {
      parameters: {
        browser: ['chrome', 'firefox', 'safari'],
        os: ['linux', 'macos'],
        items: [1, 20, invalid(-1)],
        cart: { empty: fresh(() => []) },
      },
      constraints: [({ browser, os }) => browser !== 'safari' || os === 'macos'],
    };
    describe('shop', () => {
      describe.combinatorial('checkout', checkout, (row, { id, invalidParameter }) => {
        it('gets its row', () => {
          const { browser, os, items, cart } = row;
          expect(row).toStrictEqual({ browser, os, items, cart: [] });
          expect(expect.getState().currentTestName).toContain(\`\${id} browser=\${browser}, os=\${os}\`);
          expect(invalidParameter).toBe(items === -1 ? 'items' : undefined);
          cart.push('left behind');
        });
      });
    });
    it.combinatorial('as tests', model, async ({ a, b }, { id, invalidParameter }) => {
      expect(expect.getState().currentTestName).toContain(\`\${id} a=\${a}, b=\${b}\`);
      expect(invalidParameter).toBeUndefined();
    });
    describe.skip.combinatorial('skipped suites', model, () => { it('fails', () => expect.unreachable()); });
    test.skip.combinatorial('skipped tests', model, () => expect.unreachable());
    test.combinatorial('some skipped', { ...model, skip: ({ a }) => a === 2 }, ({ a }) => { expect(a).toBe(1); });

    // No row can end before all four have started.
    let started = 0, release;
    const allStarted = new Promise((resolve) => (release = resolve));
    test.concurrent.combinatorial('concurrent', model, () => {
      if (++started === 4) release();
      return allStarted;
    });`,
  'only.test.js': `
    import { describe, it, test } from '${runner === 'jest' ? '@jest/globals' : 'vitest'}';
    const model = { parameters: { a: [1, 2] }, skip: ({ a }) => a === 2 };
    describe.only.combinatorial('only suites', model, () => { it('runs', () => {}); });
    test.only.combinatorial('only tests', model, () => {});
    test.concurrent.only.combinatorial('only concurrent', model, async () => {});
    it.combinatorial('left out', model, () => {});`,
  'awkward-model.js': AWKWARD_MODEL,
  'awkward.test.js': `
    import { model } from './awkward-model.js';
    test.combinatorial('100% $awkward', model, ({ label, slot }) => {
      expect(model.parameters.label).toContain(label);
      expect(model.parameters.slot).toContainEqual(slot);
      seen.add(JSON.stringify([label, slot]));
    });
    const seen = new Set();
    test('every pair arrived with its type', () => expect(seen.size).toBe(35));`,
  'values.test.js': `
    import { boundaries, fresh, range } from '${ADAPTERS[runner]}';
    function parse() {}
    const value = [parse, class Cart {}, new Date(0), /a/, new URL('https://example.com'), Buffer.of(1), [Int8Array.of(1)]];
    const model = {
      parameters: {
        value: new Set(value).values(),
        n: [...range(0.1, 0.3, 0.1), ...boundaries(5, 5)],
        user: { late: fresh(async () => 'ann') },
      },
      exclude: [{ value: [parse, new Date(0)], n: range(0.2, 0.3, 0.1) }],
    };
    for (const name of ['unlabelled', 'compiled again']) {
      test.combinatorial(name, model, async (row) => {
        expect(value).toContain(row.value);
        await expect(row.user).resolves.toBe('ann');
      });
    }`,
  'plain.test.js': `test('needs no model', () => {});`,
});

const coldRuns: Record<string, RunResult> = {};

describe.each(RUNNERS)('in %s', (runner) => {
  let project: Project;
  let cold: RunResult;
  const inSuite = (name) => cold.tests.filter(({ path }) => path.includes(name));
  const statesOf = (name) =>
    inSuite(name)
      .map(({ state }) => state)
      .sort();

  beforeAll(async () => {
    project = createProject(runner, filesFor(runner));
    cold = coldRuns[runner] = await project.run({ args: [LOCATIONS[runner]] });
    expect(cold.exitCode, cold.output).toBe(0);
  });

  it('makes one suite, with a describe for each row', () => {
    const tests = inSuite('checkout');
    expect(tests.length).toBeGreaterThanOrEqual(9);
    for (const { path, title, state } of tests) {
      expect([...path, title, state]).toEqual([
        'shop',
        'checkout',
        expect.stringMatching(/^[a-z][a-z0-9]{5} browser=\w+, os=\w+, items=\S+, cart=empty$/),
        'gets its row',
        'passed',
      ]);
      expect(path[2]).not.toContain('browser=safari, os=linux');
    }
  });

  it('makes one test for each row', () => {
    const rows = inSuite('as tests').map(({ title, state }) => `${title.slice(7)} ${state}`);
    expect(rows.sort()).toEqual(
      ['a=1, b=x', 'a=1, b=y', 'a=2, b=x', 'a=2, b=y'].map((row) => `${row} passed`),
    );
  });

  it('names a cache file after the test file and the enclosing suites', () => {
    expect(project.list()).toContainEqual(
      expect.stringMatching(/\/shapes\.test\.js\.shop-checkout\.\w+\.json$/),
    );
  });

  it('chains .skip, and skips the rows that the model skips', () => {
    expect(statesOf('skipped suites')).toEqual(Array(4).fill('skipped'));
    expect(statesOf('skipped tests')).toEqual(Array(4).fill('skipped'));
    expect(statesOf('some skipped')).toEqual(['passed', 'passed', 'skipped', 'skipped']);
  });

  it('chains .only on imported functions, without reviving a skipped row', () => {
    for (const name of ['only suites', 'only tests', 'only concurrent']) {
      expect(statesOf(name), name).toEqual(['passed', 'skipped']);
    }
    expect(statesOf('left out')).toEqual(['skipped', 'skipped']);
  });

  it('chains .concurrent', () => {
    expect(statesOf('concurrent')).toEqual(Array(4).fill('passed'));
  });

  it("locates each test at the user's line", () => {
    const lines = project.read('shapes.test.js').split('\n');
    const linesOf = (name) => new Set(inSuite(name).map(({ line }) => lines[line! - 1]));
    expect([...linesOf('as tests')]).toEqual([expect.stringContaining("it.combinatorial('as tests'")]);
    expect([...linesOf('checkout')]).toEqual([expect.stringContaining("it('gets its row'")]);
  });

  it('keeps % and $ in titles as they are, and tells 1 from "1"', () => {
    const titles = inSuite('100% $awkward').map(({ title }) => title.slice(7));
    expect(new Set(titles).size).toBe(35);
    for (const label of ['15%s off', '%%i', '$slot', '$&$', 'size (XL)+[new]', 'shelf/left']) {
      expect(titles.filter((title) => title.includes(label))).toHaveLength(5);
    }
  });

  it('takes values without labels, ranges and exclude', () => {
    const titles = inSuite('unlabelled').map(({ title }) => title);
    const keysOf = (rows: string[], name: string) =>
      [...new Set(rows.map((title) => new RegExp(` ${name}=(.*?), `).exec(title)![1]))].sort();
    expect(keysOf(titles, 'value')).toEqual([
      '[Buffer 1]',
      '[Date 1970-01-01]',
      '[Function Cart]',
      '[Function parse]',
      '[RegExp /a/]',
      '[URL https://example.com/]',
      '[[Int8Array 1]]',
    ]);
    expect(keysOf(titles, 'n')).toEqual(['0.1', '0.2', '0.3', '4', '5', '6']);
    expect(
      keysOf(
        titles.filter((title) => /Date|parse/.test(title)),
        'n',
      ),
    ).toEqual(['0.1', '4', '5', '6']);
    expect(inSuite('compiled again').map(({ title }) => title)).toEqual(titles);
  });

  it("gives the same tests from the cache, across the runner's own shards", async () => {
    const env = { COVERMIN_CACHE: 'frozen', TZ: 'Pacific/Auckland' };
    const shards = await Promise.all(
      ['1/2', '2/2'].map((shard) => project.run({ args: [`--shard=${shard}`, LOCATIONS[runner]], env })),
    );
    for (const { exitCode, output, tests } of shards) {
      expect(exitCode, output).toBe(0);
      expect(tests.length).toBeGreaterThan(0);
    }
    const byFile = (tests) => tests.toSorted((a, b) => a.file.localeCompare(b.file));
    expect(byFile(shards.flatMap(({ tests }) => tests))).toEqual(byFile(cold.tests));
  });

  it('runs one row alone for -t <id>', async () => {
    const rows = inSuite('100% $awkward');
    const names = cold.tests.map(({ path, title }) => [...path, title].join(' '));
    for (const { title } of rows) {
      expect(names.filter((name) => new RegExp(title.slice(0, 6), 'i').test(name))).toHaveLength(1);
    }

    const { title } = rows.find((row) => row.title.includes('size (XL)'))!;
    const { tests } = await project.run({ args: ['awkward', '-t', title.slice(0, 6)] });
    expect(tests.filter(({ state }) => state !== 'skipped')).toMatchObject([{ title, state: 'passed' }]);
  });
});

it('gives the same titles and states in both runners', () => {
  const [vitest, jest] = RUNNERS.map((runner) =>
    coldRuns[runner].tests.map(({ path, title, state }) => [...path, title, state].join(' > ')).sort(),
  );
  expect(jest).toEqual(vitest);
});
