import { posix } from 'node:path';
import type { Node, ObjectExpression } from '@babel/types';
import { JSON_STYLE, layoutOf, literal, PLAIN_STYLE, property, restyle } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { checkKeysAreKnown, configObject, type Settings, stringsOf, valueAt } from './config-object.js';
import { append, applyEdits, type Edit } from './edits.js';
import { jestTestLayout, TS_JEST_SPREAD } from './jest-test-layout.js';
import { type Member, membersOf } from './members.js';
import { type Project, withExtensions } from './project.js';
import { adapterOf, JEST_CONFIGS } from './runner.js';
import { advise, alreadySetUp, editOrAdvise, ifReadable, type Step, UnsafeEdit } from './step.js';
import type { RunnerSetUp } from './test-layout.js';
import { addTsJestTypes } from './ts-jest-types.js';

/** The whole of ts-jest's default preset is one transform, for these files. Unlike a spread, it can be written in JSON. */
const TS_FILES = '^.+\\.tsx?$';
const TS_JEST_PRESET = /^ts-jest(\/presets\/default)?$/;
const BABEL_CONFIGS = ['.babelrc', '.babelrc.json', ...withExtensions('babel.config', 'js cjs mjs json')];

/** Sets up each of Jest's `projects`, or else the one project. */
export function setUpJest(project: Project): RunnerSetUp[] {
  const path = findConfig(project);
  const members = membersOf(project, path, /\.([cm]?[jt]s|json)$/, (file) => {
    const config = settingsIn(file);
    return {
      list: valueAt(file, config, 'projects'),
      rootDir: stringsOf(valueAt(file, config, 'rootDir'))?.[0],
    };
  });
  return members.map(setUpMember);
}

function findConfig(project: Project): string | undefined {
  const jest = project.has(project.own('package.json')) && project.manifest.jest;
  const named = typeof jest === 'string' ? [jest] : [];
  return project.find(
    [...JEST_CONFIGS, ...named, ...(jest ? ['package.json'] : [])].map((file) => project.own(file)),
  );
}

function settingsIn(file: ConfigFile): ObjectExpression {
  const isManifest = posix.basename(file.path) === 'package.json';
  return configObject(file, isManifest ? valueAt(file, file.exported(), 'jest') : undefined);
}

/** Names covermin's preset in Jest's config, wherever that is. */
function setUpMember({ project, path = findConfig(project), inline }: Member): RunnerSetUp {
  const { name, entry } = adapterOf(project, 'jest');
  if (path === undefined) return newConfig(project, name, entry);

  const advice = advise(
    'Name the preset. With projects, name it in each one. If there is a preset already, spread its settings in its place.',
    `${property('preset', name, path.endsWith('.json') ? JSON_STYLE : PLAIN_STYLE)},`,
  );
  const read = (): ConfigFile => new ConfigFile(path, project.read(path));
  const file = ifReadable(read);
  const config = file && ifReadable(() => (inline ? configObject(file, inline) : settingsIn(file)));
  // The rest of the file may hold a part of the settings, unless it is JSON or has other projects.
  const code = (config && (inline || file.style.isJson) ? file.codeOf(config) : file?.code) ?? '';
  const step = editOrAdvise(path, advice, () => {
    if (new RegExp(`\\bpreset['"]? : ['"]${name}['"]`).test(code)) return alreadySetUp(path);
    if (inline) throw new UnsafeEdit('it has projects');
    const edited = file ?? read();
    return addPreset(project, edited, settingsIn(edited), name);
  });
  return { step, ...testsAndTypes(project, entry, code, config && { file, config }) };
}

function testsAndTypes(
  project: Project,
  entry: string,
  code: string,
  source?: Settings,
): Omit<RunnerSetUp, 'step'> {
  const isTyped = /ts-jest|\bcreate(Default|JsWith)\w*Preset \(/.test(code);
  const tests = jestTestLayout(project, entry, isTyped, source);
  const types = isTyped ? addTsJestTypes(project, tests, entry, code) : [];
  const hasTypesFile = types.length > 0 && types.every(({ kind }) => kind !== 'manual');
  return { tests: { ...tests, hasTypesFile }, types };
}

function addPreset(project: Project, file: ConfigFile, config: ObjectExpression, name: string): Step {
  if (valueAt(file, config, 'projects')) throw new UnsafeEdit('it has projects');
  checkKeysAreKnown(file, config, TS_JEST_SPREAD);
  const preset = valueAt(file, config, 'preset');
  if (preset?.type === 'StringLiteral' && preset.value === name) return alreadySetUp(file.path);
  project.checkCanEdit(file.path);
  if (!preset) return applyEdits(file, append(file, config, property('preset', name, file.style)));
  if (preset.type !== 'StringLiteral') throw new UnsafeEdit('its preset is computed');
  if (!TS_JEST_PRESET.test(preset.value)) {
    const reason = `it has the preset ${preset.value}, and Jest takes only one`;
    return { kind: 'manual', path: file.path, reason, advice: spreadAdvice(file, preset.value, name) };
  }
  const rename = { at: preset.start!, end: preset.end!, text: literal(name, file.style) };
  return applyEdits(file, [rename, ...addTsJest(file, config, valueAt(file, config, 'transform'))]);
}

/** Jest puts a preset's transforms after the config's own, and so does this. */
function addTsJest(file: ConfigFile, config: ObjectExpression, transform: Node | undefined): Edit[] {
  if (!transform) return append(file, config, property('transform', { [TS_FILES]: 'ts-jest' }, file.style));
  if (transform.type !== 'ObjectExpression') throw new UnsafeEdit('its transform is computed');
  checkKeysAreKnown(file, transform);
  return valueAt(file, transform, TS_FILES)
    ? []
    : append(file, transform, property(TS_FILES, 'ts-jest', file.style));
}

function spreadAdvice(file: ConfigFile, other: string, name: string): string {
  const source = /^\.|\.[cm]?js(on)?$/.test(other) ? other : `${other}/jest-preset`;
  const load = file.isCommonJs
    ? `const base = require('${source}');`
    : file.path.endsWith('ts')
      ? `import base from '${source}';`
      : `import { createRequire } from 'node:module';\nconst base = createRequire(import.meta.url)('${source}');`;
  return advise(
    `${file.style.isJson ? 'Move the config to jest.config.cjs, and spread' : 'Spread'} that preset before your own settings.\n` +
      'Where you set transform, moduleNameMapper, setupFiles or setupFilesAfterEnv too, spread its entries into yours.',
    `${load}\n\n${file.isCommonJs ? 'module.exports =' : 'export default'} {\n  ...base,\n  preset: '${name}',\n  // Your other settings\n};`,
  );
}

function newConfig(project: Project, preset: string, entry: string): RunnerSetUp {
  // A transform switches Jest's own Babel off, so a project that has set Babel up gets none. Nor does
  // one of several projects, as ts-jest may be installed for another.
  const needsTsJest = !project.parent && project.dependsOn('ts-jest') && !project.find(BABEL_CONFIGS);
  const settings = { preset, ...(needsTsJest && { transform: { [TS_FILES]: 'ts-jest' } }) };
  const path = project.own(project.isModule ? 'jest.config.js' : 'jest.config.mjs');
  const after = restyle(
    `export default ${literal(settings, PLAIN_STYLE)};\n`,
    layoutOf(project.read('package.json')),
  );
  const file = new ConfigFile(path, after);
  return {
    step: { kind: 'change', path, after },
    ...testsAndTypes(project, entry, file.code, { file, config: configObject(file) }),
  };
}
