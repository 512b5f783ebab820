import { expect } from 'vitest';
import type { Project } from './project.js';

const TEST_FILE = `
  import { describe, expect, it, test } from 'vitest';
  const model = { parameters: { a: [1, 2] } };
  const log = [];
  const withDatabase = test.extend({
    database: async ({}, use) => { log.push('open'); await use('db'); log.push('close'); },
    unused: async ({}, use) => { log.push('unused'); await use(0); },
  });
  const withUser = withDatabase.extend({ user: ({ database }, use) => use(database + ':ann'), id: 7 });

  withDatabase.combinatorial('fixtures', model, async ({ a }, { database, id, task, expect }) => {
    expect(database).toBe('db');
    expect(task.name).toBe(id + ' a=' + a);
  });
  withDatabase.combinatorial('no fixtures', model, ({ a }) => {});
  test('fixtures are made for the tests that name them', () => {
    expect(log).toEqual(['open', 'close', 'open', 'close']);
  });
  withUser.concurrent.combinatorial('extended twice', model, (row, { user, id }) => {
    expect([user, id]).toEqual(['db:ann', 7]);
  });
  withUser('an ordinary test', ({ user }) => expect(user).toBe('db:ann'));
  test.combinatorial('whole context', model, ({ a }, context) => context.skip(a === 2));
  test.skipIf(true).combinatorial('skipIf', model, () => {});
  test.fails.combinatorial('fails', model, () => expect.unreachable());

  const tries = { 1: 0, 2: 0 };
  test.combinatorial('options', model, ({ a }) => expect(++tries[a]).toBe(2), { retry: 1 });

  let release;
  const second = new Promise((resolve) => (release = resolve));
  describe.concurrent.combinatorial('concurrent rows', model, async ({ a }) => {
    await null;
    it('meets the other', () => (a === 1 ? second : release()));
  });`;

/** Uses the parts of Vitest's `test` and `describe` that the plugin has to reach into. The project must have it. */
export async function expectFixturesAndChains(project: Project): Promise<void> {
  project.write({ 'chains.test.js': TEST_FILE });
  const { tests, output } = await project.run({ args: ['chains', '--includeTaskLocation'] });

  const states = {};
  for (const { path, title, state } of tests) (states[path[0] ?? title] ??= []).push(state);
  for (const name in states) states[name] = states[name].sort().join();
  expect(states, output).toEqual({
    fixtures: 'passed,passed',
    'no fixtures': 'passed,passed',
    'fixtures are made for the tests that name them': 'passed',
    'extended twice': 'passed,passed',
    'an ordinary test': 'passed',
    'whole context': 'passed,skipped',
    skipIf: 'skipped,skipped',
    fails: 'passed,passed',
    options: 'passed,passed',
    'concurrent rows': 'passed,passed',
  });

  const { line } = tests.find(({ path }) => path[0] === 'whole context')!;
  expect(TEST_FILE.split('\n')[line! - 1]).toContain("'whole context'");
}
