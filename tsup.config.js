import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { defineConfig } from 'tsup';

const esm = { format: 'esm' };

const cjs = {
  format: 'cjs',
  // tsup's own shim takes this from `document` when there is one, which is wrong under jsdom.
  define: { 'import.meta.url': '__fileUrl' },
  banner: { js: `'use strict';\nconst __fileUrl = require('node:url').pathToFileURL(__filename).href;` },
  esbuildOptions(options) {
    // Jest's sandbox refuses `import()` unless Node runs with an experimental flag.
    options.supported = { 'dynamic-import': false };
  },
};

// A test file pays for each file that it loads. So an adapter's entry is one file, with its own copy of the few
// lines of `invalid`, `fresh` and the like, and the core stays unloaded until a suite needs it.
const adapter = { splitting: false, noExternal: [/^@covermin\/core$/] };

/** Imports `./file?raw` as text, as Vite does. The report's page is kept as real script and style files. */
const rawText = {
  name: 'raw-text',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path)),
      namespace: 'raw',
    }));
    build.onLoad({ filter: /./, namespace: 'raw' }, ({ path }) => ({
      contents: readFileSync(path.replace(/\?raw$/, '')),
      loader: 'text',
    }));
  },
};

/** One build of some of a package's source files, each to a file of the same name in its `dist`. */
function bundle(name, sources, ...settings) {
  const folder = `packages/${name}`;
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const external = [...Object.keys({ ...dependencies, ...peerDependencies }), '@jest'];
  sources = sources.filter((source) => existsSync(`${folder}/src/${source}.ts`));
  if (sources.length === 0) return [];
  return {
    entry: Object.fromEntries(
      sources.map((source) => [source.split('/').pop(), `${folder}/src/${source}.ts`]),
    ),
    outDir: `${folder}/dist`,
    external: external.map((dependency) => new RegExp(`^${dependency}($|/)`)),
    target: 'node20',
    removeNodeProtocol: false,
    silent: true,
    ...Object.assign({}, ...settings),
  };
}

const types = { dts: true };

export default defineConfig(
  [
    bundle('core', ['index'], esm, types),
    bundle('core', ['index', 'internal'], cjs, types),
    // Built apart, so that a program does not pay at start-up for chunks that were cut to suit another.
    bundle('core', ['cli'], esm, { esbuildPlugins: [rawText] }),
    bundle('core', ['generation/job-worker'], esm),
    bundle('core', ['parallel/lane-worker'], esm),

    bundle('vitest-plugin', ['index', 'test'], adapter, esm, types),
    bundle('vitest-plugin', ['index'], adapter, cjs, types),
    bundle('vitest-plugin', ['setup'], adapter, esm),

    bundle('jest-preset', ['index'], adapter, { format: ['esm', 'cjs'] }, types),
    bundle(
      'jest-preset',
      ['jest-preset', 'setup'],
      adapter,
      { format: 'cjs' },
      { external: [/^@/, /^\.\/setup/] },
    ),
  ].flat(),
);
