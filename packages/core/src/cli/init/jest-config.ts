import type { Node, ObjectExpression } from '@babel/types';
import { JSON_STYLE, layoutOf, literal, PLAIN_STYLE, property, restyle } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { checkKeysAreKnown, configObject, valueAt } from './config-object.js';
import { append, applyEdits, type Edit } from './edits.js';
import { jestTestLayout } from './jest-test-layout.js';
import { type Project, withExtensions } from './project.js';
import { adapterOf, JEST_CONFIGS } from './runner.js';
import { advise, alreadySetUp, editOrAdvise, type Step, UnsafeEdit } from './step.js';
import type { RunnerSetUp } from './test-layout.js';

/** The whole of ts-jest's default preset is one transform, for these files. Unlike a spread, it can be written in JSON. */
const TS_FILES = '^.+\\.tsx?$';
const TS_JEST_PRESET = /^ts-jest(\/presets\/default)?$/;
/** ts-jest's `createDefaultPreset()` and its kin name no preset. */
const TS_JEST_SPREAD = /^\.\.\.create(Default|JsWith)\w*Preset\(/;
const BABEL_CONFIGS = ['.babelrc', '.babelrc.json', ...withExtensions('babel.config', 'js cjs mjs json')];

/** Names covermin's preset in Jest's config, wherever that is. */
export function setUpJest(project: Project): RunnerSetUp {
  const { name, entry } = adapterOf(project, 'jest');
  const { jest } = project.manifest;
  const inManifest = typeof jest === 'string' && project.has(jest) ? jest : jest ? 'package.json' : undefined;
  const path = project.find(JEST_CONFIGS) ?? inManifest;
  if (path === undefined) return newConfig(project, name, entry);

  let tests = jestTestLayout(project, entry);
  const advice = advise(
    'Name the preset. With projects, name it in each one. If there is a preset already, spread its settings in its place.',
    `${property('preset', name, path.endsWith('.json') ? JSON_STYLE : PLAIN_STYLE)},`,
  );
  const step = editOrAdvise(path, advice, () => {
    const file = new ConfigFile(path, project.read(path));
    const edit = editOrAdvise(path, advice, () => {
      const config = configObject(
        file,
        path === 'package.json' ? valueAt(file, file.exported(), 'jest') : undefined,
      );
      tests = jestTestLayout(project, entry, { file, config });
      return addPreset(project, file, config, name);
    });
    const isNamed = new RegExp(`\\bpreset['"]? : ['"]${name}['"]`).test(file.code);
    return isNamed ? alreadySetUp(path) : edit;
  });
  return { step, tests };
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
  // A transform switches Jest's own Babel off, so a project that has set Babel up gets none.
  const needsTsJest = project.dependsOn('ts-jest') && !project.find(BABEL_CONFIGS);
  const settings = { preset, ...(needsTsJest && { transform: { [TS_FILES]: 'ts-jest' } }) };
  const path = project.isModule ? 'jest.config.js' : 'jest.config.mjs';
  const after = restyle(
    `export default ${literal(settings, PLAIN_STYLE)};\n`,
    layoutOf(project.read('package.json')),
  );
  const file = new ConfigFile(path, after);
  return {
    step: { kind: 'change', path, after },
    tests: jestTestLayout(project, entry, { file, config: configObject(file) }),
  };
}
