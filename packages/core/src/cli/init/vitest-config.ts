import { posix } from 'node:path';
import type { Node, ObjectExpression } from '@babel/types';
import picomatch from 'picomatch';
import { layoutOf, restyle } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { checkKeysAreKnown, configObject, spellsOut, stringsOf, valueAt } from './config-object.js';
import { addImport, append, applyEdits, importLine } from './edits.js';
import { type Member, membersOf } from './members.js';
import { type Project, withExtensions } from './project.js';
import { adapterOf, VITE_CONFIGS, VITEST_CONFIGS } from './runner.js';
import { advise, alreadySetUp, editOrAdvise, ifReadable, type Step, UnsafeEdit } from './step.js';
import type { RunnerSetUp, TestLayout } from './test-layout.js';

const WORKSPACE_FILES = ['workspace', 'projects'].flatMap((name) =>
  withExtensions(`vitest.${name}`, 'ts mts js mjs json'),
);
const CONFIGS = [...VITEST_CONFIGS, ...VITE_CONFIGS];
const PLUGINS = 'plugins: [combinatorial()]';

/** Sets up each of Vitest's projects, or else the one project. */
export function setUpVitest(project: Project): RunnerSetUp[] {
  // Vitest 4 ignores a workspace file.
  const workspace =
    parseInt(project.versionOf('vitest') ?? '3') < 4 ? project.find(WORKSPACE_FILES) : undefined;
  const members = membersOf(project, workspace ?? project.find(CONFIGS), /\.[cm]?[jt]s$/, (file) => {
    if (!workspace) return { list: projectsIn(file, configObject(file)) };
    const list = file.exported();
    const isWrapped = list.type === 'CallExpression' && file.textOf(list.callee) === 'defineWorkspace';
    return { list: isWrapped ? list.arguments[0] : list };
  });
  return members.map(setUpMember);
}

function projectsIn(file: ConfigFile, config: ObjectExpression): Node | undefined {
  const test = valueAt(file, config, 'test');
  return valueAt(file, test, 'projects') ?? valueAt(file, test, 'workspace');
}

/**
 * A new Vitest config would hide a Vite config, or one in a folder above, so it is the last resort. One of several
 * projects has only the config in its own folder.
 */
function findConfig(project: Project): string | undefined {
  return project.parent
    ? project.find(CONFIGS.map((file) => project.own(file)))
    : project.findUpwards(CONFIGS);
}

function setUpMember({ project, path = findConfig(project), inline }: Member): RunnerSetUp {
  const { entry } = adapterOf(project, 'vitest');
  if (path === undefined) return newConfig(project, entry);

  const advice = advise(
    'Add the plugin to the others. With projects, add it to each one that lacks extends: true.',
    `${importLine(['combinatorial'], entry, path.endsWith('.cjs'))}\n\n${PLUGINS},`,
  );
  const read = (): ConfigFile => new ConfigFile(path, project.read(path));
  const file = ifReadable(read);
  const config = file && ifReadable(() => configObject(file, inline));
  const base = file && valueAt(file, config, 'extends');
  const extendsRoot = base?.type === 'BooleanLiteral' && base.value;
  const root = file && extendsRoot ? ifReadable(() => configObject(file)) : undefined;
  const layers = [config, root].filter((layer) => layer !== undefined);

  const step = editOrAdvise(path, advice, () => {
    const edited = file ?? read();
    if (callsPlugin(edited, entry, inline ? layers : [])) return alreadySetUp(path);
    if (inline) throw new UnsafeEdit('it has projects');
    const settings = configObject(edited);
    project.checkCanEdit(path);
    return addPlugin(edited, settings, entry);
  });
  return { step, tests: testLayout(project, entry, file, layers) };
}

/** The name that the file gives the plugin, if it imports or requires it by name. */
function importedName({ code }: ConfigFile, entry: string): string | undefined {
  const names = new RegExp(`\\{([^{}]*)\\} (?:from|= (?:require|await import) \\() ['"]${entry}['"]`, 'g');
  const imported = [...code.matchAll(names)].flatMap(([, list]) => list.split(','));
  const words = imported.map((each) => each.trim().split(' ')).find(([first]) => first === 'combinatorial');
  return words?.at(-1);
}

/** Looks in the plugins of `layers` if there are any, and else in the whole file. */
function callsPlugin(file: ConfigFile, entry: string, layers: Node[]): boolean {
  const name = importedName(file, entry);
  if (layers.length > 0) {
    const lists = layers.flatMap((layer) => valueAt(file, layer, 'plugins') ?? []);
    // A list with a name, which projects share, is taken on trust.
    const isIn = (list: Node): boolean =>
      list.type !== 'ArrayExpression' || file.codeOf(list).includes(` ${name ?? 'combinatorial'} (`);
    if (!lists.some(isIn)) return false;
  }
  if (name !== undefined) return file.uses(name) > 1;
  return new RegExp(`['"]${entry}['"].* \\. combinatorial \\(`, 's').test(file.code);
}

function addPlugin(file: ConfigFile, config: ObjectExpression, entry: string): Step {
  checkKeysAreKnown(file, config);
  if (projectsIn(file, config)) throw new UnsafeEdit('it has projects');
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

function newConfig(project: Project, entry: string): RunnerSetUp {
  const code = `import { combinatorial } from '${entry}';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  ${PLUGINS},
});
`;
  // In one of several packages, `tsc` might take a config in TypeScript into the build.
  const language = !project.parent && project.has('tsconfig.json') ? 'ts' : 'js';
  const path = project.own(`vitest.config.${project.isModule ? '' : 'm'}${language}`);
  const after = restyle(code, layoutOf(project.read('package.json')));
  const file = new ConfigFile(path, after);
  return {
    step: { kind: 'change', path, after },
    tests: testLayout(project, entry, file, [configObject(file)]),
  };
}

/** `layers` are the project's settings, and then those that it extends. */
function testLayout(
  project: Project,
  entry: string,
  file: ConfigFile | undefined,
  layers: Node[],
): TestLayout {
  const setting = (...keys: string[]): string[] | undefined => {
    const values = layers.flatMap(
      (layer) =>
        stringsOf(keys.reduce<Node | undefined>((node, key) => valueAt(file!, node, key), layer)) ?? [],
    );
    return values.length > 0 ? values : undefined;
  };
  const moved = setting('test', 'dir') ?? setting('test', 'root') ?? setting('root');
  const root = project.own(moved?.[0] ?? '.');
  // In a project's own folder, what a relative root starts from depends on Vitest's version.
  const isKnown = file && spellsOutTests(file, layers) && !(moved && project.folder !== '.');
  const inRoot = (globs: string[]): string[] => globs.map((glob) => posix.join(root, glob));
  const include = setting('test', 'include') ?? ['**/*.{test,spec}.?(c|m)[jt]s?(x)'];
  const globs = inRoot(include.filter((glob) => !glob.startsWith('!')));
  const negated = include.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const scripts = project.manifest.type === 'commonjs' ? ['mjs', 'js'] : ['js', 'mjs'];
  return {
    roots: [root],
    globs,
    isTest: picomatch(globs, { ignore: inRoot([...negated, ...(setting('test', 'exclude') ?? [])]) }),
    isGuess: project.parent !== undefined && !isKnown,
    extensions: project.find(['tsconfig.json', project.own('tsconfig.json')])
      ? ['ts', 'mts', 'tsx', ...scripts, 'jsx']
      : [...scripts, 'jsx', 'ts', 'mts', 'tsx'],
    importsFor: () => ({ adapter: entry, globals: 'vitest' }),
    style: file?.style ?? layoutOf(project.read('package.json')),
  };
}

function spellsOutTests(file: ConfigFile, layers: Node[]): boolean {
  const isSpelledOut = (layer: Node): boolean => {
    const test = valueAt(file, layer, 'test');
    return spellsOut(file, layer, ['root']) && (!test || spellsOut(file, test, ['dir', 'root', 'include']));
  };
  const [own] = layers;
  const hasBase = file.uses('mergeConfig') > 0 || stringsOf(valueAt(file, own, 'extends'));
  const hasPatterns = valueAt(file, valueAt(file, own, 'test'), 'include');
  return own !== undefined && layers.every(isSpelledOut) && !(hasBase && !hasPatterns);
}
