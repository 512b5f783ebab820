import { describe, expect, it } from 'vitest';
import { createProject, RUNNERS } from '../support/project.js';
import { runCommand } from '../support/run-command.js';

const FILES = {
  '.gitignore': 'node_modules',
  '.coverminrc.yaml': 'effort: fast\nmodels: { named: models/named.yaml }\n',
  'models/named.yaml': 'parameters: { a: [1, 2], b: [1, 2] }\n',
  'models/cafe (new).pict': 'Cup: s, m\nMilk: oat, cow\n',
  'models/computed.acts.txt': '[Parameter]\na (int): 1, 2\n',
  'notes.txt': 'No test reads this.\n',
  'file.test.js': `test.combinatorial('cafe', './models/cafe (new).pict', () => {});`,
  'named.test.js': `test.combinatorial('named', 'named', () => {});`,
  'computed.test.js':
    "const kind = 'acts'; test.combinatorial(kind, `./models/computed.${kind}.txt`, () => {});",
};

describe.each(RUNNERS)('%s', (runner) => {
  it('runs a test when its model or config has changed, and none for another file', async () => {
    const project = createProject(runner, FILES);
    const git = (...args) =>
      runCommand('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args], {
        cwd: project.root,
      });
    await git('init');
    await git('add', '.');
    await git('commit', '-m', 'Start');
    const runAfterEditing = async (file, args) => {
      project.write({ [file]: `${FILES[file]}\n` });
      const { tests } = await project.run({ args, env: { COVERMIN_CACHE: 'off' } });
      project.write({ [file]: FILES[file] });
      return [...new Set(tests.map((test) => test.file))].sort();
    };

    const changed = [runner === 'jest' ? '-o' : '--changed'];
    const all = ['computed.test.js', 'file.test.js', 'named.test.js'];
    // Vitest cannot tie a file to one test.
    const only = (file) => (runner === 'jest' ? [file] : all);
    expect(await runAfterEditing('notes.txt', changed)).toEqual([]);
    expect(await runAfterEditing('models/cafe (new).pict', changed)).toEqual(only('file.test.js'));
    expect(await runAfterEditing('models/named.yaml', changed)).toEqual(only('named.test.js'));
    expect(await runAfterEditing('models/computed.acts.txt', changed)).toEqual(only('computed.test.js'));
    expect(await runAfterEditing('.coverminrc.yaml', changed)).toEqual(all);

    const related = runner === 'jest' ? ['--findRelatedTests'] : ['related', '--run'];
    const { output } = await project.script([`node_modules/.bin/${runner}`, ...related, 'models/named.yaml']);
    expect(output).toMatch(runner === 'jest' ? /Tests: +4 passed/ : /Tests +10 passed/);
  });
});
