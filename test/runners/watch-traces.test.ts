// The cases in which nothing may be put back or moved are in packages/core/test/cache/earlier-file.test.ts.
import { describe, expect, it } from 'vitest';
import { commitAll, git, ORDINARY } from '../support/ordinary.js';
import { createProject, RUNNERS } from '../support/project.js';

const testFile = (name, sizes) => ({
  'a.test.js': `
    import { price } from './src/price.js';
    const parameters = { size: [${sizes}], b: [1, 2, 3], c: [1, 2, 3], d: [1, 2, 3] };
    test.combinatorial('${name}', { parameters, effort: 'fast' }, ({ b }) => expect(price(b)).toBe(2 * b));`,
});

describe.each(RUNNERS)('watch mode in %s', (runner) => {
  it('leaves no trace of a half-typed name, or of an edit that was undone', async () => {
    const project = createProject(runner, { ...ORDINARY, ...testFile('p', '1, 2, 3') });
    const watcher = project.start({ args: [runner === 'jest' ? '--watchAll' : '--watch', 'a.test'] });
    const after = async (files, output) => {
      project.write(files);
      await watcher.waitFor(output);
    };
    await watcher.waitFor(/Created [^]*Tests:? +9 passed/);
    await after(testFile('pri', '1, 2, 3'), /moved to \S*\.pri\.[^]*Tests:? +9 passed/);
    await after(testFile('prices', '1, 2, 3'), /moved to \S*\.prices\.[^]*Tests:? +9 passed/);
    expect(project.list()).toEqual([expect.stringContaining('a.test.js.prices.')]);

    await commitAll(project);
    await after(testFile('prices', '1, 2'), /removed value[^]*Tests:? +\d+ passed/);
    expect(await git(project, 'status', '--short')).toContain('__combinatorial__');
    await after(testFile('prices', '1, 2, 3'), /back to what git has[^]*Tests:? +9 passed/);
    expect(await git(project, 'status', '--short')).toBe('');
  });
});
