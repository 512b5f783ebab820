import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProject, Project, RUNNERS } from '../support/project.js';
import { expectRightSuite, MODEL, passedIn, suite, withItems } from './suites.js';

/** The project, with a Node that starts through a line of shell. */
function through(project: Project, shell: string): Project {
  project.write({ 'node.sh': `#!/bin/sh\n${shell} "${process.execPath}" "$@"\n` });
  chmodSync(project.path('node.sh'), 0o755);
  return new Project(project.runner, project.root, project.path('node.sh'));
}

/** Root writes anywhere until it gives up the right to. */
const BOUND_BY_PERMISSIONS =
  process.getuid?.() === 0 ? 'exec setpriv --bounding-set=-dac_override --inh-caps=-dac_override' : 'exec';

/** Stops the process for good when half of a cache file is on the disk. */
const DIE_IN_MID_WRITE = `
  const fs = require('node:fs');
  const { writeFileSync } = fs;
  fs.writeFileSync = (path, text, ...rest) => {
    if (!String(path).includes('__combinatorial__')) return writeFileSync(path, text, ...rest);
    writeFileSync(path, text.slice(0, text.length / 2));
    process.kill(process.pid, 'SIGKILL');
  };`;

const GOOD = '__combinatorial__/checkout.json';
const config = (model) => ({ '.coverminrc.json': JSON.stringify({ models: { checkout: model } }) });

/** A project whose model has changed since its cache file was written. */
async function outOfDate(runner, model, files = {}) {
  const project = createProject(runner, {
    ...config(MODEL),
    'a.test.js': suite('checkout', 'checkout'),
    ...files,
  });
  await project.covermin(['generate']);
  const good = project.read(GOOD);
  project.write(config(model));
  return { project, good };
}

describe.skipIf(process.platform === 'win32').concurrent.each(RUNNERS)('in %s', (runner) => {
  it('a read-only checkout runs a right suite from memory', async ({ onTestFinished }) => {
    const model = withItems(1, 5, 20);
    const { project, good } = await outOfDate(runner, model, { 'cold/b.test.js': suite('cold') });
    for (const folder of ['__combinatorial__', 'cold']) {
      chmodSync(project.path(folder), 0o555);
      onTestFinished(() => chmodSync(project.path(folder), 0o755));
    }

    const result = await through(project, BOUND_BY_PERMISSIONS).run();
    expect(result.exitCode, result.output).toBe(0);
    expect(result.stderr.match(/in memory only as the file cannot be written \(EACCES/g)).toHaveLength(2);
    expectRightSuite(passedIn(result, 'checkout'), model);
    expectRightSuite(passedIn(result, 'cold'));
    expect(project.read(GOOD)).toBe(good);
  });

  it('a disk that fills in mid-write costs neither the run nor the good file', async () => {
    // Only the cache file grows past the limit of 128 KiB, as each of its rows comes to hold a value of 50 kB.
    const { project, good } = await outOfDate(runner, MODEL);
    project.write({
      '.coverminrc.json': JSON.stringify({ models: { checkout: 'model.cjs' } }),
      // Unlike a full disk, the limit also sends a signal, of which Jest would die.
      'no-signal.cjs': `process.on('SIGXFSZ', () => {});`,
      'model.cjs': `
        const model = ${JSON.stringify(MODEL)};
        model.parameters.note = ['x'.repeat(50000)];
        model.title = ({ browser, os, items }) => 'browser=' + browser + ', os=' + os + ', items=' + items;
        module.exports = model;`,
    });

    const result = await through(project, 'ulimit -f 256; exec').run({
      env: { NODE_OPTIONS: '--require ./no-signal.cjs' },
    });
    expect(result.exitCode, result.output).toBe(0);
    expect(result.stderr).toContain('in memory only as the file cannot be written (EFBIG');
    expectRightSuite(passedIn(result, 'checkout'));
    expect(project.list()).toEqual([GOOD]);
    expect(project.read(GOOD)).toBe(good);
  });

  it('a kill in mid-write leaves the good file', async () => {
    const { project, good } = await outOfDate(runner, withItems(1, 5, 20), { 'die.cjs': DIE_IN_MID_WRITE });
    const killed = await project.run({ env: { NODE_OPTIONS: '--require ./die.cjs' } });
    expect(killed.exitCode).not.toBe(0);
    expect(project.list()).toEqual([expect.stringMatching(/\.tmp$/), GOOD]);
    expect(project.read(GOOD)).toBe(good);
  });
});
