import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build, type BuildOptions } from 'esbuild';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as library from '../packages/core/src/index.js';
import { readersProject } from './support/project.js';
import { runCommand } from './support/run-command.js';

/** Calls each function, and hands `report` what came of it. */
const PROGRAM = `
  import * as covermin from 'covermin';
  const model = { parameters: { a: [1, 2], b: [1, 2] } };
  const rows = [{ a: 1, b: 1 }, { a: 2, b: 1 }];
  const calls = {
    generate: () => covermin.generate(model),
    generateSync: () => covermin.generateSync(model),
    optimize: () => covermin.optimize(rows),
    verify: () => covermin.verify(model, rows).covered,
    yaml: async () => (await covermin.loadModel('model.yaml')).parameters,
    ts: async () => (await covermin.loadModel('model.ts')).parameters,
    pict: async () => Object.keys((await covermin.loadModel('model.pict')).parameters),
    exports: () => Object.keys(covermin),
  };
  const outcome = async ([name, call]) => [name, await (async () => call())().catch(String)];
  Promise.all(Object.entries(calls).map(outcome)).then((all) => console.log(JSON.stringify(Object.fromEntries(all))));`;

async function bundled(options: BuildOptions) {
  const project = readersProject();
  project.write({
    'program.js': PROGRAM,
    'app/model.yaml': 'parameters: { a: [1] }',
    'app/model.ts': 'export default { parameters: { a: [1 as number] } };',
    'app/model.pict': 'a: 1, 2',
  });
  const outfile = `app/bundle.${options.format === 'esm' ? 'mjs' : 'cjs'}`;
  await build({
    absWorkingDir: project.root,
    entryPoints: ['program.js'],
    outfile,
    bundle: true,
    logLevel: 'silent',
    ...options,
  });
  return { project, outfile };
}

describe('the library, bundled by esbuild', () => {
  it.each(['esm', 'cjs'] as const)(
    'for Node as %s, says what it lacks and how to mend that',
    async (format) => {
      const { project, outfile } = await bundled({ platform: 'node', format });
      // A scratch folder has the checkout's packages above it.
      const cwd = mkdtempSync(join(tmpdir(), 'covermin-app-'));
      onTestFinished(() => rmSync(cwd, { recursive: true }));
      cpSync(project.path('app'), join(cwd, 'app'), { recursive: true });
      const { stdout, output } = await runCommand(process.execPath, [join(cwd, outfile)], {
        cwd: join(cwd, 'app'),
      });

      const advice = expect.stringMatching(/^CoverminError: .*has been bundled\. Mark covermin as external/);
      expect(JSON.parse(stdout || '{}'), output).toMatchObject({
        generate: advice,
        generateSync: advice,
        optimize: advice,
        yaml: advice,
        ts: advice,
        verify: 2,
        pict: ['a'],
      });
    },
  );

  it('for Node, works when it is marked as external', async () => {
    const { project, outfile } = await bundled({
      platform: 'node',
      format: 'esm',
      external: ['covermin'],
    });
    const { stdout } = await runCommand(process.execPath, [project.path(outfile)], {
      cwd: project.path('app'),
    });
    expect(JSON.parse(stdout)).toMatchObject({ generateSync: { rows: { length: 4 } }, yaml: { a: [1] } });
  });

  it('for a browser, needs nothing of Node, has every export, and says which need Node', async () => {
    const { project, outfile } = await bundled({ platform: 'browser', format: 'iife' });
    const printed = await new Promise<string>((log) =>
      runInNewContext(project.read(outfile), { console: { log } }),
    );

    const refusal = (name) =>
      expect.stringContaining(`CoverminError: ${name}() cannot run in a browser, as it `);
    expect(JSON.parse(printed)).toMatchObject({
      generate: refusal('generate'),
      generateSync: refusal('generateSync'),
      optimize: refusal('optimize'),
      pict: refusal('loadModel'),
      verify: 2,
      exports: expect.arrayContaining(Object.keys(library)),
    });
  });
});

describe('the build for Node', () => {
  // Vite adds a project's own conditions to Vitest's, and a Svelte project that tests in jsdom has these two.
  it.each(['covermin', '@covermin/core'])(
    "is what Node gets from %s, even under a browser's conditions",
    async (name) => {
      const program = `console.log(import.meta.resolve('${name}'))`;
      const args = ['-C', 'browser', '-C', 'module', '--input-type=module', '-e', program];
      const { stdout } = await runCommand(process.execPath, args, { cwd: import.meta.dirname });
      expect(stdout.trim()).toMatch(/dist(\/core)?\/index\.js$/);
    },
  );

  it.each(['cases', 'generate', 'generateSync', 'loadModel', 'optimize'])(
    'says that %s needs Node, if a browser is given it',
    async (name) => {
      vi.stubGlobal('__vitest_browser__', true);
      onTestFinished(() => void vi.unstubAllGlobals());
      await expect(async () => library[name]()).rejects.toThrow(`${name}() cannot run in a browser, as it `);
    },
  );
});
