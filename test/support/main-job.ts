import { expect } from 'vitest';
import type { Files, Project } from './project.js';

/**
 * A test file that uses most of what an adapter does, and the config that it names a model from.
 * `imports` brings in `invalid` and `fresh`. The text is JavaScript and TypeScript alike.
 */
export function mainJobFiles(testFile: string, imports: string): Files {
  return {
    'covermin.config.ts': `
      const sizes: string[] = ['s', 'm', 'l'];
      export default { models: { shirts: { parameters: { size: sizes, fit: { slim: [1], wide: [2] } } } } };`,
    [testFile]: `
      ${imports}
      describe('shop', () => {
        describe.combinatorial(
          'checkout',
          {
            parameters: {
              browser: ['chrome', 'firefox', 'safari'],
              os: ['linux', 'macos', 'windows'],
              items: [1, 20, invalid(-1)],
              user: { guest: null, member: fresh(() => ({ visits: [0] })) },
            },
            constraints: [({ browser, os }) => browser !== 'safari' || os === 'macos'],
          },
          (row, info) => {
            it('gets a valid row', () => {
              expect([row, info]).toStrictEqual([{ ...row }, { ...info }]);
              expect([row.browser, row.os]).not.toEqual(['safari', 'linux']);
              expect(info.invalidParameter).toBe(row.items < 0 ? 'items' : undefined);
              if (row.user) expect(row.user.visits.push(1)).toBe(2);
            });
          },
        );
      });
      test.combinatorial('has a fault', 'shirts', ({ size, fit }) => {
        expect(fit).toStrictEqual([expect.any(Number)]);
        expect(size).not.toBe('m');
      });
      test.concurrent.combinatorial(
        'shares set-ups',
        {
          parameters: { store: ['disk', 'broken'], key: [1, 2] },
          costly: ['store'],
          async setup({ store }) {
            if (store === 'broken') throw new Error('no such store');
            return { store, isOpen: true };
          },
          teardown: (made) => void (made.isOpen = false),
        },
        async ({ store }, { getSetup }) => expect([getSetup().store, getSetup().isOpen]).toEqual([store, true]),
      );`,
  };
}

/** Runs {@link mainJobFiles} cold and then warm. Gives the ids of the rows, which no environment may change. */
export async function expectMainJob(project: Project, env: Record<string, string> = {}): Promise<string[]> {
  const cold = await project.run({ env });
  const inSuite = (name) => cold.tests.filter(({ path }) => path.includes(name));

  expect(inSuite('checkout').length, cold.output).toBeGreaterThanOrEqual(9);
  expect(
    inSuite('checkout').filter(({ state }) => state !== 'passed'),
    cold.output,
  ).toEqual([]);
  expect(inSuite('has a fault'), cold.output).toHaveLength(6);
  for (const { title, state } of inSuite('has a fault')) {
    expect(state, cold.output).toBe(title.includes('size=m') ? 'failed' : 'passed');
  }
  expect(cold.stderr, 'the suspect, without the rest of a row').toMatch(/size=m(?!, fit)/);
  expect(cold.output, 'a command that finds the runner').toContain(
    ` ${project.yarn ? 'yarn' : 'npx'} ${project.runner} `,
  );
  expect(inSuite('shares set-ups'), cold.output).toHaveLength(4);
  for (const { title, state } of inSuite('shares set-ups')) {
    expect(state, cold.output).toBe(title.includes('store=broken') ? 'failed' : 'passed');
  }
  expect(cold.stderr).toContain('The set-up store=broken failed');
  expect(project.list()).toEqual([
    '__combinatorial__/shirts.json',
    expect.stringMatching(/\.shares-set-ups\.\w+\.json$/),
    expect.stringMatching(/\.shop-checkout\.\w+\.json$/),
  ]);

  const written = project.list().map((file) => project.read(file));
  const warm = await project.run({ env: { ...env, COVERMIN_CACHE: 'frozen' } });
  // A stack holds whatever frames the runner had at the time.
  expect(warm.tests, warm.output).toEqual(
    cold.tests.map((test) => ({ ...test, errors: expect.any(String) })),
  );
  expect(project.list().map((file) => project.read(file))).toEqual(written);

  return written.flatMap((text) => Object.keys(JSON.parse(text).rows));
}
