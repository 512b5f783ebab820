import { beforeAll, describe, expect, it } from 'vitest';
import { RUNNERS, createProject, type Project, type RunResult } from '../support/project.js';

/** File name to a bad call, and what its error has to say. */
const BAD_CALLS = {
  'no-values': ['{ parameters: { size: [], a: [1] } }, body', /size/],
  repeated: ["{ parameters: { size: ['s', 's'], a: [1] } }, body", /size/],
  strength: ['{ parameters: { a: [1, 2] }, strength: 7 }, body', /strength/],
  unsatisfiable: ['{ parameters: { a: [1, 2] }, constraints: [({ a }) => a > 2] }, body', /constraint/],
  throws: ['{ parameters: { a: [1, 2] }, constraints: [({ a }) => a.b.c] }, body', /threw|throws/],
  misspelt: ['{ parameters: { size: [1, 2] }, constraints: [(row) => row.szie > 1] }, body', /szie[^]*size/],
  'no-body': ['{ parameters: { a: [1, 2] } }', /function/],
  'no-file': ["'./missing.pict', body", /missing\.pict/],
} as const;

const FILES = {
  ...Object.fromEntries(
    Object.entries(BAD_CALLS).map(([name, [rest]]) => [
      `${name}.test.js`,
      `const body = () => { it('never runs', () => {}); };
       test('neither does this', () => {});
       describe.combinatorial('bad ${name} suite', ${rest});`,
    ]),
  ),
  'cleanup.test.js': `
    describe.combinatorial('in a cleanup', { parameters: { cleaned: [1, 2], b: [1, 2] } }, ({ cleaned }) => {
      afterAll(() => { if (cleaned === 1) throw new Error('still open'); });
      it('passes', () => {});
    });`,
  'rows.test.js': `
    const model = (name) => ({ parameters: { [name]: [1, 2, 3], b: [1, 2, 3] } });
    test.combinatorial('in a test', model('tested'), ({ tested }) => { expect(tested).not.toBe(2); });
    describe.combinatorial('nested', model('nested'), ({ nested }) => {
      it('passes', () => {});
      describe('deeper', () => { it('fails', () => { expect(nested).not.toBe(3); }); });
    });
    describe.combinatorial('in a hook', model('hooked'), ({ hooked }) => {
      beforeAll(() => { if (hooked === 1) throw new Error('no fixture'); });
      it('passes', () => {});
    });
    test.combinatorial('slow', { parameters: { a: [1] } }, () => new Promise(() => {}), 15);`,
};

describe.each(RUNNERS)('in %s', (runner) => {
  let project: Project;
  let result: RunResult;

  beforeAll(async () => {
    project = createProject(runner, FILES);
    result = await project.run({ args: runner === 'vitest' ? ['--no-isolate'] : ['--runInBand'] });
  });

  it.each(Object.entries(BAD_CALLS))('fails the whole file for bad input: %s', (name, [, cause]) => {
    const { errors } = result.files.find(({ file }) => file === `${name}.test.js`)!;
    expect(errors).toContain(`bad ${name} suite`);
    expect(errors).toMatch(cause);
    expect(result.output).toContain(`${name}.test.js:3:`);
    expect(result.tests.filter(({ file }) => file === `${name}.test.js`)).toEqual([]);
    expect(project.list().join()).not.toContain(name);
    expect(result.exitCode).toBe(1);
  });

  it('tells the failure summary of failed tests, nested tests and hooks', () => {
    // A suspect stands without the rest of its row, unlike a title.
    for (const suspect of ['tested=2', 'nested=3', 'hooked=1', 'cleaned=1']) {
      expect(result.stderr).toMatch(new RegExp(`${suspect}(?!, b=)`));
    }
    expect(result.stderr).toContain(
      `npx ${runner === 'vitest' ? 'vitest run' : 'jest --runTestsByPath'} rows.test.js -t `,
    );
  });

  it('passes a timeout on, and reports it at the call', () => {
    expect(result.output).toMatch(/(timed out in|timeout of) 15 ?ms/);
    if (runner === 'jest') expect(result.output).toContain('rows.test.js:12:');
  });
});
