import { existsSync, readFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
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
    options.lineLimit = 200;
  },
};

// A test file pays for each file that it loads. So an adapter's entry is one file, with its own copy of the few
// lines of `invalid`, `fresh` and the like, and the core stays unloaded until a suite needs it.
const adapter = { splitting: false, noExternal: [/^@covermin\/core/] };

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

/**
 * A runner loads `internal.cjs` inside a test's sandbox, so that rows and errors belong to the test's realm. This keeps
 * the test's mocks, such as `jest.mock('fs')`, away from what the bundle imports. `node:module` stays the runner's, so
 * that a model file and its test get the same copy of a package.
 */
const unmockedImports = {
  name: 'unmocked-imports',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === 'entry-point' || ['node:module', 'node:vm'].includes(path)
        ? undefined
        : { path, namespace: 'unmocked' },
    );
    build.onLoad({ filter: /./, namespace: 'unmocked' }, async ({ path }) => ({
      contents: [
        `import { nativeRequire } from './native-require.ts';`,
        `const read = (name) => (name === 'default' ? nativeRequire('${path}') : nativeRequire('${path}')[name]);`,
        // Of these, the bundle keeps the few that it uses.
        ...Object.keys(await import(path)).map(
          (name, at) => `const _${at} = /* @__PURE__ */ read('${name}'); export { _${at} as "${name}" };`,
        ),
      ].join('\n'),
      resolveDir: 'packages/core/src/support/node',
    }));
  },
};

/** For a browser, `name.browser.ts` stands in for `name.ts`. Anything else that imports from Node fails the build. */
const browserTwins = {
  name: 'browser-twins',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const twin = path.replace(/ts$/, 'browser.ts');
      return existsSync(twin) ? { contents: `export * from './${basename(twin)}';` } : undefined;
    });
  },
};

/** The licence that the two packages inside a browser build share, with the copyright of each. */
const NOTICE = [
  'This file includes parts of seedrandom (Copyright 2019 David Bau, Copyright 2010 Johannes Baagøe) and',
  'fastest-levenshtein, each under this licence:',
  readFileSync('node_modules/fastest-levenshtein/LICENSE.md', 'utf8'),
].join('\n');

// One file with no dependency but the runner, so that Vite has nothing to discover in the middle of a run.
const browser = {
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  splitting: false,
  noExternal: [/^(?!vitest$)/],
  esbuildPlugins: [browserTwins],
  banner: { js: `/*!\n${NOTICE}*/` },
};

/** One build of some of a package's source files, each to a file of the same name in its `dist`. */
function bundle(name, sources, ...settings) {
  const folder = `packages/${name}`;
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const external = [...Object.keys({ ...dependencies, ...peerDependencies }), '@jest'];
  return {
    entry: Object.fromEntries(sources.map((source) => [basename(source), `${folder}/src/${source}.ts`])),
    outDir: `${folder}/dist`,
    external: external.map((dependency) => new RegExp(`^${dependency}($|/)`)),
    target: 'node20',
    removeNodeProtocol: false,
    silent: true,
    ...Object.assign({}, ...settings),
  };
}

/** Bundles what tsconfig.declarations.json emitted. From the source, each of these builds would compile it all again. */
function declarations(name, sources, format) {
  const emitted = (source) => [source, `dist/declarations/${name}/src/${source}.d.ts`];
  return bundle(name, sources, {
    format,
    dts: { only: true, entry: Object.fromEntries(sources.map(emitted)) },
  });
}

const CODE = [
  bundle('core', ['index'], esm),
  bundle('core', ['index'], cjs),
  bundle('core', ['index.browser'], browser),
  // Every test file that has a suite reads this one whole.
  bundle('core', ['internal'], cjs, { noExternal: [/./], esbuildPlugins: [unmockedImports], minify: true }),
  // Built apart, so that a program does not pay at start-up for chunks that were cut to suit another.
  bundle('core', ['cli'], esm, { esbuildPlugins: [rawText] }),
  bundle('core', ['threads/job-worker'], esm),
  bundle('core', ['threads/lane-worker'], esm),

  bundle('vitest-plugin', ['index', 'setup', 'test', 'browser/browser-worker'], adapter, esm),
  bundle('vitest-plugin', ['browser/browser-setup'], browser),
  // Vitest is an ES module, which only `import()` can load on every Node.
  bundle('vitest-plugin', ['index', 'test'], adapter, cjs, { esbuildOptions() {} }),

  bundle('jest-preset', ['index'], adapter, { format: ['esm', 'cjs'] }),
  bundle('jest-preset', ['preset', 'setup', 'test-runner', 'results-processor'], adapter, cjs),
];

const TYPES = [
  declarations('core', ['index'], 'esm'),
  declarations('core', ['index', 'internal'], 'cjs'),
  declarations('vitest-plugin', ['index', 'test'], ['esm', 'cjs']),
  declarations('jest-preset', ['index'], ['esm', 'cjs']),
];

export default defineConfig(({ dts }) => (dts === false ? CODE : [...CODE, ...TYPES]));
