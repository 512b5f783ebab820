import { posix } from 'node:path';
import type { ObjectExpression } from '@babel/types';
import picomatch from 'picomatch';
import { layoutOf, restyle } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { checkKeysAreKnown, configObject, stringsOf, valueAt } from './config-object.js';
import { addImport, append, applyEdits, importLine } from './edits.js';
import { type Project, withExtensions } from './project.js';
import { adapterOf, VITE_CONFIGS, VITEST_CONFIGS } from './runner.js';
import { advise, alreadySetUp, editOrAdvise, type Step, UnsafeEdit } from './step.js';
import type { RunnerSetUp, TestLayout } from './test-layout.js';

const WORKSPACE_FILES = ['workspace', 'projects'].flatMap((name) =>
  withExtensions(`vitest.${name}`, 'ts mts js mjs json'),
);
const PLUGINS = 'plugins: [combinatorial()]';

/** Adds the plugin. With only a Vite config it goes there, as a new Vitest config would hide that one. */
export function setUpVitest(project: Project): RunnerSetUp {
  const { entry } = adapterOf(project, 'vitest');
  const path = project.find([...VITEST_CONFIGS, ...VITE_CONFIGS]);
  const workspace = project.find(WORKSPACE_FILES);
  let tests = testLayout(project, entry);
  if (path === undefined && workspace === undefined) return { step: newConfig(project, entry), tests };

  const isCommonJs = path !== undefined && path.endsWith('.cjs');
  const advice = advise(
    'Add the plugin to the others. With projects, add it to each one that lacks extends: true.',
    `${importLine(['combinatorial'], entry, isCommonJs)}\n\n${PLUGINS},`,
  );
  const step = editOrAdvise(path ?? workspace!, advice, () => {
    const file = new ConfigFile(path ?? workspace!, project.read(path ?? workspace!));
    const isImported = file.text.includes(entry) && file.uses('combinatorial') > 0;
    const isSetUp = isImported && file.uses('combinatorial') > 1;
    const edit = editOrAdvise(file.path, advice, () => {
      if (workspace) throw new UnsafeEdit(`${workspace} lists projects`);
      const config = configObject(file);
      tests = testLayout(project, entry, { file, config });
      return addPlugin(file, config, isImported ? undefined : entry);
    });
    return isSetUp ? alreadySetUp(file.path) : edit;
  });
  return { step, tests };
}

function addPlugin(file: ConfigFile, config: ObjectExpression, importFrom: string | undefined): Step {
  checkKeysAreKnown(file, config);
  const test = valueAt(file, config, 'test');
  if (valueAt(file, test, 'projects') ?? valueAt(file, test, 'workspace'))
    throw new UnsafeEdit('it has projects');
  if (importFrom && file.uses('combinatorial') > 0) throw new UnsafeEdit('the name combinatorial is taken');
  const plugins = valueAt(file, config, 'plugins');
  if (plugins && plugins.type !== 'ArrayExpression') throw new UnsafeEdit('its plugins are computed');
  return applyEdits(file, [
    ...(importFrom ? [addImport(file, 'combinatorial', importFrom)] : []),
    ...(plugins ? append(file, plugins, 'combinatorial()') : append(file, config, PLUGINS)),
  ]);
}

function newConfig(project: Project, entry: string): Step {
  const code = `import { combinatorial } from '${entry}';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  ${PLUGINS},
});
`;
  const path = `vitest.config.${project.isModule ? '' : 'm'}${project.has('tsconfig.json') ? 'ts' : 'js'}`;
  return { kind: 'change', path, after: restyle(code, layoutOf(project.read('package.json'))) };
}

function testLayout(
  project: Project,
  entry: string,
  source?: { file: ConfigFile; config: ObjectExpression },
): TestLayout {
  const setting = (key: string): string[] | undefined =>
    source && stringsOf(valueAt(source.file, valueAt(source.file, source.config, 'test'), key));
  const viteRoot = source && stringsOf(valueAt(source.file, source.config, 'root'));
  const [root] = setting('dir') ?? setting('root') ?? viteRoot ?? ['.'];
  const inRoot = (globs: string[]): string[] => globs.map((glob) => posix.join(root, glob));
  const include = setting('include') ?? ['**/*.{test,spec}.?(c|m)[jt]s?(x)'];
  const globs = inRoot(include.filter((glob) => !glob.startsWith('!')));
  const negated = include.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const scripts = project.manifest.type === 'commonjs' ? ['mjs', 'js'] : ['js', 'mjs'];
  return {
    roots: [root],
    globs,
    isTest: picomatch(globs, { ignore: inRoot([...negated, ...(setting('exclude') ?? [])]) }),
    extensions: project.has('tsconfig.json')
      ? ['ts', 'mts', 'tsx', ...scripts, 'jsx']
      : [...scripts, 'jsx', 'ts', 'mts', 'tsx'],
    importsFor: () => ({ adapter: entry, globals: 'vitest' }),
    style: source?.file.style ?? layoutOf(project.read('package.json')),
  };
}
