import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { answerPage } from '../../src/runner/remote/answer-page.js';
import { packData, unpackData } from '../../src/runner/remote/pack-data.js';
import { CHECKOUT, FakeRunner } from './fake-runner.js';

const overWire = (value) => JSON.parse(JSON.stringify(value));

describe('a model on its way to a page', () => {
  it('keeps what JSON would change', () => {
    const data = {
      numbers: [NaN, -0, -Infinity, 1.5, 2n ** 70n],
      others: [undefined, null, 'Date', ['Date', 0], new Date(5), /a/gu, new Set([1]), new Map([[NaN, {}]])],
      marked: invalid(undefined),
      ['__proto__']: { own: true },
    };
    const arrived = unpackData(overWire(packData(data)));
    expect(arrived).toStrictEqual(data);
    expect(Object.keys(arrived as object)).toEqual(Object.keys(data));
  });

  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  it.each([
    ['a function', () => {}],
    ['a fresh()', fresh(() => 1)],
    ['an instance', new (class Cart {})()],
    ['a subclass', new (class Day extends Date {})()],
    ['a symbol', Symbol('own')],
    ['a cycle', cycle],
  ])('is not sent with %s', (_, value) => {
    expect(packData({ parameters: { a: [1, value] } })).toBeUndefined();
  });
});

describe("Node's answers to a page", () => {
  const model = {
    ...CHECKOUT,
    groups: [{ parameters: ['browser', 'os', 'items'], strength: 3 }],
    include: [{ os: 'linux' }],
    costly: ['os'],
  };

  /** Asks for the rows of the model, after `edit` has changed the question. */
  function ask(runner: FakeRunner, edit: (question) => unknown = () => {}, variables = {}) {
    const { table, strength } = compileModel(model);
    const suite = { name: 'suite', suitePath: [], collection: '1' };
    const question = overWire({
      ...suite,
      step: 'rows',
      own: { effort: 'fast' },
      compiled: { table, strength },
    });
    edit(question);
    const command = { runFile: 'runner', filterFlag: '-t' };
    return answerPage(
      { testFile: join(runner.root, 'a.test.js'), session: runner.root, command, variables },
      question,
      { isAllowed: () => true, allowWrite: true, allowExec: true },
    );
  }

  it('are the rows that a test in Node has', async () => {
    const runner = new FakeRunner();
    const { ids } = await runner.run(model);
    expect(ask(runner, undefined, { COVERMIN_CACHE: 'frozen' })).toMatchObject({ answer: { ids } });
  });

  it('follow the variables of the project that asks', async () => {
    const runner = new FakeRunner();
    expect(ask(runner, undefined, { COVERMIN_CACHE: 'frozen' })).toMatchObject({
      error: { code: 'STALE_CACHE' },
    });
    expect(await runner.settled(() => ask(runner, undefined, { CI: 'true' }))).toMatchObject({
      answer: { messages: [expect.stringContaining('in memory only as CI is set')] },
    });
    expect(runner.cacheFiles).toEqual([]);
  });

  it('go to the file of the test that asked, whatever else the question says', async () => {
    const runner = new FakeRunner();
    const elsewhere = {
      testFile: join(runner.root, 'b.test.js'),
      location: { path: join(runner.root, 'b.json') },
    };
    await runner.settled(() =>
      ask(runner, (question) => Object.assign(question, elsewhere, { name: '../../b' })),
    );
    expect(runner.cacheFiles).toEqual([expect.stringMatching(/^a\.test\.js\.b\./)]);
  });

  it.each<[string, (question, table, problem) => unknown]>([
    ['step', (question) => (question.step = 'write')],
    ['name', (question) => delete question.name],
    ['suitePath', (question) => (question.suitePath = [1])],
    ['source', (question) => (question.step = 'model')],
    ['own', (question) => (question.own = null)],
    ['strength', (question) => (question.compiled = 'rows')],
    ['parameters', (_, table) => (table.parameters = [])],
    ['parameters', (_, table) => (table.parameters[1].name = 'browser')],
    ['parameters', (_, table) => (table.parameters[0].values[0].key = 'safari')],
    ['sizes', (_, __, problem) => problem.sizes[0]++],
    ['strength', (_, __, problem) => (problem.strength = 5)],
    ['groups', (_, __, problem) => problem.groups[0].columns.reverse()],
    ['costly', (_, __, problem) => (problem.costly = [4])],
    ['rules', (_, __, problem) => (problem.rules[0].nodes[0].next[0] = 0)],
    ['rules', (_, __, problem) => (problem.rules[0].root = 99)],
    ['invalidValues', (_, __, problem) => problem.invalidValues[2].push(2)],
    ['inactiveValues', (_, __, problem) => problem.inactiveValues.pop()],
    ['required', (_, __, problem) => (problem.required[0][0] = 0.5)],
    ['weights', (_, __, problem) => (problem.weights = [[1]])],
  ])('refuse a wrong %s, and write nothing', (field, edit) => {
    const runner = new FakeRunner();
    const reply = ask(runner, (question) =>
      edit(question, question.compiled.table, question.compiled.table.problem),
    );
    expect(reply).toMatchObject({
      error: { message: expect.stringContaining(`"${field}" field is missing or wrong`) },
    });
    expect(runner.cacheFiles).toEqual([]);
  });

  it('say where to move a model that can be neither sent nor imported', () => {
    const runner = new FakeRunner({
      'm.cjs': 'module.exports = { parameters: { a: [1] }, skip: () => false };',
    });
    expect(
      ask(runner, (question) => Object.assign(question, { step: 'model', source: './m.cjs' })),
    ).toMatchObject({
      error: { message: expect.stringContaining('Move it to a file that has `export default`.') },
      watched: expect.arrayContaining([join(runner.root, 'm.cjs')]),
    });
  });
});
