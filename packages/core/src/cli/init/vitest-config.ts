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

/** Adds the plugin. A new Vitest config would hide a Vite config, or one in a folder above, so it is the last resort. */
export function setUpVitest(project: Project): RunnerSetUp {
  const { entry } = adapterOf(project, 'vitest');
  const path = project.findUpwards([...VITEST_CONFIGS, ...VITE_CONFIGS]);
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
    const edit = editOrAdvise(file.path, advice, () => {
      if (workspace) throw new UnsafeEdit(`${workspace} lists projects`);
      const config = configObject(file);
      tests = testLayout(project, entry, { file, config });
      project.checkCanEdit(file.path);
      return addPlugin(file, config, entry);
    });
    return callsPlugin(file, entry) ? alreadySetUp(file.path) : edit;
  });
  return { step, tests };
}

/** The name that the file gives the plugin, if it imports or requires it by name. */
function importedName({ code }: ConfigFile, entry: string): string | undefined {
  const names = new RegExp(`\\{([^{}]*)\\} (?:from|= (?:require|await import) \\() ['"]${entry}['"]`, 'g');
  const imported = [...code.matchAll(names)].flatMap(([, list]) => list.split(','));
  const words = imported.map((each) => each.trim().split(' ')).find(([first]) => first === 'combinatorial');
  return words?.at(-1);
}

function callsPlugin(file: ConfigFile, entry: string): boolean {
  const name = importedName(file, entry);
  if (name !== undefined) return file.uses(name) > 1;
  return new RegExp(`['"]${entry}['"].* \\. combinatorial \\(`, 's').test(file.code);
}

function addPlugin(file: ConfigFile, config: ObjectExpression, entry: string): Step {
  checkKeysAreKnown(file, config);
  const test = valueAt(file, config, 'test');
  if (valueAt(file, test, 'projects') ?? valueAt(file, test, 'workspace'))
    throw new UnsafeEdit('it has projects');
  const name = importedName(file, entry);
  if (name === undefined && file.uses('combinatorial') > 0)
    throw new UnsafeEdit('the name combinatorial is taken');
  const plugins = valueAt(file, config, 'plugins');
  if (plugins && plugins.type !== 'ArrayExpression') throw new UnsafeEdit('its plugins are computed');
  const call = `${name ?? 'combinatorial'}()`;
  return applyEdits(file, [
    ...(name === undefined ? [addImport(file, 'combinatorial', entry)] : []),
    ...(plugins ? append(file, plugins, call) : append(file, config, `plugins: [${call}]`)),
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
