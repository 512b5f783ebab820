import { beforeAll, expect, it } from 'vitest';
import { browserSetUp } from './browser.js';
import { SET_UP, type Files, type Project, type RunResult } from './project.js';

/** Passes in Node and in a browser alike. */
const EITHER: Files = {
  'covermin.config.ts': `
    import { fresh } from '@covermin/vitest-plugin';
    export default {
      effort: 'fast',
      models: {
        odd: { parameters: { value: [NaN, undefined, -0, 10n, new Date(0), /a/g], n: { $range: [1, 2] } } },
        carts: {
          parameters: { cart: { empty: fresh(() => new Map()), none: null }, n: [1, 2] },
          constraints: [({ cart, n }) => cart !== null || n === 1],
        },
        shapes: { file: 'models/shapes.ts', strength: 1 },
        disks: 'models/disks.pict',
      },
    };`,
  'models/shapes.ts': `
    import { invalid } from '@covermin/core';
    import { Square } from './square.js';
    export const shapes = {
      parameters: { shape: { small: new Square(1), large: new Square(3) }, scale: [1, 2, invalid(0)], n: { $range: [1, 2] } },
    };`,
  'models/square.ts': `export class Square { constructor(readonly side: number) {} area() { return this.side ** 2; } }`,
  'models/disks.pict':
    'Type: ssd | flash, hdd (3)\nSize: 1.50, 20, ~-1\nIF [Type] = "hdd" THEN [Size] <> 1.50;\n',
  'models/a.yaml':
    'parameters:\n  a: [.nan, 3.10, { $invalid: 0 }]\n  b: [[1], { c: null }]\nexclude:\n  - { a: 3.10, b: [1] }\n',
  'models/a.json': '{ "parameters": { "a": [1, 2], "b": ["x", "y"] }, "constraints": ["a == 1 => b == x"] }',
  'models/a.txt':
    '[System]\nName: s\n[Parameter]\na (int): 1, 2\nb (boolean): true, false\n[Constraint]\na = 1 => b = true\n',
  'models/a.xml':
    '<System name="s"><Parameters><Parameter id="0" name="a" type="0"><values><value>1</value><value>2</value></values></Parameter></Parameters></System>',
  'models/a.cnf': 'p cnf 2 1\n1 -2 0\n',
  'models/a.model': '2\n2\n2 2\n',
  'models/a.constraints': '1\n2\n- 0 - 2\n',
  'models/a.cjs': 'module.exports = { parameters: { a: [require("node:path").posix.sep, Infinity] } };',
  'either.test.js': `
    import { fresh, invalid } from '@covermin/vitest-plugin';
    test('first', () => {});
    describe('outer', () => {
      describe.combinatorial(
        'inline',
        {
          parameters: { user: { guest: null, member: fresh(() => []) }, items: [1, 20, invalid(-1)], gift: [true, false] },
          constraints: [({ user, gift }) => user !== null || !gift],
          skip: ({ items, gift }) => items === 20 && gift,
        },
        (row, info) => it('is valid', () => {
          expect(row.user === null && row.gift).toBe(false);
          if (row.user) expect(row.user.push(1)).toBe(1);
          expect(info.invalidParameter).toBe(row.items < 0 ? 'items' : undefined);
        }),
      );
      test('between', () => {});
      describe.skip.combinatorial('skipped', { parameters: { a: [1, 2] } }, () => it('throws', () => expect.fail()));
    });
    const seen = [];
    test.combinatorial('odd', 'odd', ({ value, n }) => void (n === 1 && seen.push(value)));
    test('odd values are unchanged', () => {
      expect(seen).toHaveLength(6);
      for (const value of [NaN, undefined, -0, 10n, new Date(0), /a/g]) expect(seen).toContainEqual(value);
    });
    test.combinatorial('carts', 'carts', ({ cart }) => void (cart && expect(cart.set(cart.size, 1).size).toBe(1)));
    test.combinatorial('shapes', 'shapes', ({ shape }) => expect([1, 9]).toContain(shape.area()));
    test.combinatorial('disks', 'disks', ({ Size }) => expect([1.5, 20, -1]).toContain(Size));
    for (const format of ['yaml', 'json', 'txt', 'xml', 'cnf', 'model', 'cjs'])
      test.combinatorial(format, './models/a.' + format, () => {});
    test.extend({ port: 80 }).combinatorial('fixtures', './models/a.json', (_, { port }) => expect(port).toBe(80));
    test('last', () => {});`,
  'only.test.js': `
    test('left out', () => expect.fail());
    test.only.combinatorial('only', 'carts', () => {});`,
};

const BROWSER_ONLY: Files = {
  // Nothing else imports this package, so Vite would find it only in mid-run.
  'node_modules/late/package.json': '{ "name": "late", "version": "1.0.0" }',
  'node_modules/late/index.js': 'exports.word = "late";',
  'models/element.js': `
    import { word } from 'late';
    export class Badge extends HTMLElement {}
    customElements.define('my-badge', Badge);
    export default { parameters: { tag: [Badge], word: [word] } };`,
  'element.test.js': `test.combinatorial('element', './models/element.js', ({ tag }) => expect(new tag().localName).toBe('my-badge'));`,
  'library.test.js': `
    import * as library from '@covermin/core';
    const model = { parameters: { a: [1, 2], b: [1, 2] } };
    test('verifies', () => expect(library.verify(model, [{ a: 1, b: 1 }])).toMatchObject({ covered: 1, possible: 4 }));
    test('says what cannot work', () => expect(() => library.generateSync(model)).toThrow('generateSync() cannot run in a browser'));`,
  'stray.test.js': `
    test('is refused', async () => {
      const { filepath } = __vitest_worker__;
      __vitest_worker__.filepath = filepath.replace('stray', 'elsewhere/other');
      const reply = __vitest_browser_runner__.commands.triggerCommand('__covermin_ask', ['{}']);
      __vitest_worker__.filepath = filepath;
      await expect(reply).rejects.toThrow('other.test.js, which is not one of the');
    });`,
  'variables/faulty.test.js': `
    const parameters = { a: [1, 2, 3], b: [1, 2, 3], c: [1, 2, 3], d: [1, 2] };
    test.combinatorial('faulty', { parameters }, ({ a, b }) => expect([a, b]).not.toEqual([2, 3]));`,
  'broken/model.test.js': `
    test('beside', () => {});
    test.combinatorial('typo', { parameters: { a: [1] }, constrains: [] }, () => {});`,
  'broken/name.test.js': `describe.skip.combinatorial('name', 'disk', () => {});`,
  'broken/option.test.js': `test.combinatorial('option', { parameters: { a: [1] }, seed() {} }, () => {});`,
  'broken/twice.test.js': `for (const n of [1, 2]) test.combinatorial('twice', { parameters: { a: [n] } }, () => {});`,
  'broken/import.test.js': `test.combinatorial('import', './throws.js', () => {});`,
  'broken/throws.js': `throw new Error('no luck');\nexport default {};`,
};

const contentsOf = (project: Project) =>
  Object.fromEntries(project.list().map((file) => [file, project.read(file)]));

/** Runs one project cold in Node, and then cold in two browsers. */
export function describeBrowserMode(makeProject: () => Project | Promise<Project>, vitest?: string): void {
  let project: Project;
  let inNode: RunResult;
  let cacheOfNode: Record<string, string>;
  let run: RunResult;
  const testsOf = ({ tests }: RunResult, file) => tests.filter((test) => test.file === file);

  beforeAll(async () => {
    project = await makeProject();
    project.write({ ...EITHER, ...SET_UP.vitest });
    inNode = await project.run();
    cacheOfNode = contentsOf(project);
    project.remove('__combinatorial__');
    project.write({ ...BROWSER_ONLY, ...browserSetUp({ vitest, instances: ['one', 'two'] }) });
    run = await project.run();
  });

  it.each(['either.test.js', 'only.test.js'])(
    'gives each browser the tests that Node has, in order: %s',
    (file) => {
      expect(inNode.exitCode, inNode.output).toBe(0);
      expect(testsOf(inNode, file).filter(({ state }) => state === 'passed').length).toBeGreaterThan(2);
      expect(testsOf(run, file), run.output).toEqual([...testsOf(inNode, file), ...testsOf(inNode, file)]);
    },
  );

  it('writes the cache files that Node writes, once each', () => {
    const [element] = project.list().filter((file) => file.includes('element'));
    expect(contentsOf(project)).toEqual({
      ...cacheOfNode,
      [element]: expect.stringContaining('[Function Badge]'),
    });
    expect(run.stderr.match(/outer > inline: Created/g)).toHaveLength(1);
  });

  it("shows each browser's messages in the terminal", () => {
    expect(run.stderr.match(/covermin: outer > inline: Skipping \d+ of/g)).toHaveLength(2);
  });

  it('imports a model that only a browser can run, without a reload', () => {
    expect(testsOf(run, 'element.test.js'), run.output).toMatchObject([
      { state: 'passed' },
      { state: 'passed' },
    ]);
    expect(run.output).not.toMatch(/reload|externalized/);
  });

  it("gives a test the library's browser build", () => {
    expect(
      testsOf(run, 'library.test.js').map(({ state }) => state),
      run.output,
    ).toEqual(Array(4).fill('passed'));
  });

  it('answers no page that claims to be a file outside the run', () => {
    expect(testsOf(run, 'stray.test.js'), run.output).toMatchObject([
      { state: 'passed' },
      { state: 'passed' },
    ]);
  });

  it('gives the findings that both browsers share once, and names the browsers', () => {
    expect(run.stderr.match(/Find its cause:.*\n.*/g)).toEqual([
      expect.stringMatching(/Seen in: +one, two$/),
    ]);
  });

  it.each([
    ['model', 'Did you mean constraints?'],
    ['name', 'name: "disk" is neither a model'],
    ['option', 'seed must be a string or a number'],
    ['twice', 'have this same name and different models'],
    [
      'import',
      'broken/throws.js cannot be imported in the browser, where the test needs its values: no luck',
    ],
  ])('fails the whole file for a wrong %s', (name, message) => {
    const file = `broken/${name}.test.js`;
    const failure = { file, errors: expect.stringContaining(message) };
    expect(run.files.filter((each) => each.file === file)).toEqual([failure, failure]);
    expect(testsOf(run, file)).toEqual([]);
    expect(run.output, "the user's own line").toMatch(new RegExp(`❯ ${file}:\\d+:\\d+\\n +\\d+\\|`));
    expect(run.exitCode).toBe(1);
  });

  it('names suspects, and follows the variables for isolation, strength and shards', async () => {
    const [, id] = /COVERMIN_ISOLATE=(\w+) npx vitest run variables\/faulty.test.js -t \1/.exec(run.output)!;
    project.write({
      ...browserSetUp({ vitest }),
      'variables/rows.test.js': `
        const model = { parameters: { a: [1, 2], b: [1, 2] }, strength: 1 };
        test.combinatorial('rows', model, (row) => expect(row).toMatchSnapshot());`,
    });
    const env = { COVERMIN_ISOLATE: id, COVERMIN_STRENGTH: '2', COVERMIN_SHARD: '2/2' };
    const again = await project.run({ args: ['variables/'], env });

    expect(again.output).toMatch(/ause: a=2, b=3\n/);
    const states = testsOf(again, 'variables/rows.test.js').map(({ state }) => state);
    expect(states, again.output).toEqual(['skipped', 'passed', 'skipped', 'passed']);
    expect(again.output).toContain('Did not check 2 snapshots');
  });
}
