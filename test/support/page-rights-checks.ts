import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { browserSetUp } from './browser.js';
import { filesThatPassed, ORDINARY } from './ordinary.js';
import type { Project } from './project.js';

const SECRET = 'hunter2';
const MARKS = (name) =>
  `require('node:fs').writeFileSync(${JSON.stringify(name)}, ''); module.exports = { parameters: { a: [1] } };`;
const suite = (model) => `test.combinatorial('rows', ${model}, () => {});`;

/** Each test file names something that the page may not read. */
const FORBIDDEN = {
  'dots.test.js': suite(`'../outside/model.pict'`),
  'link.test.js': suite(`'./linked/model.pict'`),
  'denied.test.js': suite(`'./.env'`),
  'script.test.js': suite(`'../outside/model.cjs'`),
  'module.test.js': suite(`'../outside/model.mjs'`),
  'pair.test.js': suite(`'./pair.model'`),
  'initial.test.js': suite(`{ parameters: { a: [1, 2] }, initial: '../outside/first.csv' }`),
  'arrays.test.js': suite(`{ parameters: { a: [1, 2], b: [1, 2] }, initial: 'nist', source: '../outside' }`),
  'config/a.test.js': suite(`{ parameters: { a: [1] } }`),
  'cache/a.test.js': suite(`'named'`),
};

function fill(project: Project, vitest: string, switches: object) {
  project.write({
    ...ORDINARY,
    ...FORBIDDEN,
    '../outside/model.pict': `a: ${SECRET}`,
    '../outside/model.cjs': MARKS('ran-outside'),
    '../outside/model.mjs': `export default { parameters: { a: ['${SECRET}'] } };`,
    '../outside/first.csv': `a\n${SECRET}`,
    '../outside/text': `{ ${SECRET}`,
    '.env': `TOKEN=${SECRET}`,
    'pair.model': '2\n2\n2 2\n',
    'cache/.coverminrc.yaml': 'models: { named: { parameters: { a: [1] } } }',
    'cache/__combinatorial__/.keep': '',
    'inside.pict': 'a: 1, 2',
    'inside.test.js': suite(`'./inside.pict'`),
    'inside.cjs': MARKS('ran-inside'),
    'commonjs.test.js': suite(`'./inside.cjs'`),
    'writes/a.test.js': suite(`{ parameters: { a: [1] } }`),
    '../outside/empty/.keep': '',
    'base.mjs': browserSetUp({ vitest })['vitest.config.mjs'],
    'vitest.config.mjs': `
      import base from './base.mjs';
      base.test.browser.api = ${JSON.stringify(switches)};
      export default base;`,
  });
  const links = {
    linked: '',
    'pair.constraints': 'text',
    'config/.coverminrc.json': 'text',
    'cache/__combinatorial__/named.json': 'text',
    'writes/__combinatorial__': 'empty',
  };
  for (const [link, target] of Object.entries(links))
    symlinkSync(project.path(`../outside/${target}`), project.path(link));
  return project;
}

async function countingServer() {
  const requests: string[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** What a page may have Node do. `makeProject` gives a new project that has this version of Vitest. */
export function describePageRights(makeProject: () => Project | Promise<Project>, vitest = '4'): void {
  it('stays within server.fs, also through links and dots', async () => {
    const project = fill(await makeProject(), vitest, {});
    const run = await project.run();
    for (const file of Object.keys(FORBIDDEN))
      expect(run.files.find((each) => each.file === file)?.errors, file).toMatch(/may not read .*server\.fs/);
    expect(run.output + JSON.stringify(run.files)).not.toContain(SECRET);
    expect(filesThatPassed(run)).toEqual(['commonjs', 'inside', 'price', 'tax', 'writes/a']);
    expect(['ran-inside', 'ran-outside'].map((mark) => existsSync(project.path(mark)))).toEqual([
      true,
      false,
    ]);
    expect(project.list('../outside/empty')).toEqual(['../outside/empty/.keep']);
    expect(project.list()).toHaveLength(2);
  });

  // Vitest 3.1 has no such switches.
  it.skipIf(vitest === '3.1')(
    'writes and runs nothing without allowWrite and allowExec, and has the rows from memory',
    async () => {
      const project = fill(await makeProject(), vitest, { allowWrite: false, allowExec: false });
      const server = await countingServer();
      project.write({
        'scripted/covermin.config.cjs': MARKS('ran-config'),
        'scripted/a.test.js': suite(`{ parameters: { a: [1] } }`),
        'download.test.js': suite(`{ parameters: { a: [1, 2] }, initial: 'nist', source: '${server.url}' }`),
      });
      const run = await project.run({ args: ['inside', 'commonjs', 'scripted', 'download', 'price'] });
      const errorsOf = (file) => run.files.find((each) => each.file === file)?.errors;
      expect(filesThatPassed(run)).toEqual(['inside', 'price']);
      expect(run.output).toMatch(/in memory only as .*allowWrite/);
      for (const file of ['commonjs.test.js', 'scripted/a.test.js'])
        expect(errorsOf(file)).toMatch(/may not have Node run .*allowExec is off/);
      expect(errorsOf('download.test.js')).toContain('may not have Node download');
      expect(server.requests).toEqual([]);
      for (const trace of ['ran-inside', 'ran-config', '__combinatorial__'])
        expect(existsSync(project.path(trace)), trace).toBe(false);
    },
  );
}
