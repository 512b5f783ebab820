import { expect, it } from 'vitest';
import { createProject, RUNNERS } from '../support/project.js';

const flagsShowing = (variables: string) =>
  `c 1 net\nc 2 tls\nc 3 log\nc p show ${variables} 0\np cnf 4 2\n-2 1 0\n-3 4 0\n`;

it.for(RUNNERS)(
  '%s runs a DIMACS model that the config names, and notices a change of what is exempt',
  async (runner) => {
    const project = createProject(runner, {
      'flags.cnf': flagsShowing('1 2'),
      '.coverminrc.yaml': 'models:\n  flags: flags.cnf\n',
      'flags.test.js': `
      describe.combinatorial('build', 'flags', ({ net, tls, log, x4 }) => {
        it('is valid', () => expect([net || !tls, x4 || !log]).toEqual([true, true]));
      });`,
    });
    const { exitCode, output, tests } = await project.run();
    expect(exitCode, output).toBe(0);
    expect(tests.map(({ path }) => path[1].slice('k3f9x2 '.length)).sort()).toEqual([
      'net=false, tls=false',
      'net=true, tls=false',
      'net=true, tls=true',
    ]);

    project.write({ 'flags.cnf': flagsShowing('1 2 3') });
    const stale = await project.covermin(['generate', '--cache', 'frozen']);
    expect(stale.exitCode).toBe(1);
    expect(stale.stderr).toContain('is out of date');
  },
);
