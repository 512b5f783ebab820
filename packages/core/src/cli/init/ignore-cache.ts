import { CACHE_FOLDER } from '../../cache/cache-location.js';
import { JSON_STYLE, literal, newlineOf, property } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { configObject, stringsOf, valueAt } from './config-object.js';
import { append, applyEdits } from './edits.js';
import { BIOME, BIOME_CONFIGS, usesBiome, usesPrettier } from './formatters.js';
import type { Project } from './project.js';
import { advise, alreadySetUp, editOrAdvise, type Step, UnsafeEdit } from './step.js';

export function ignoreInPrettier(project: Project): Step[] {
  if (!usesPrettier(project)) return [];
  const path = project.findUpwards(['.prettierignore']) ?? '.prettierignore';
  const line = `${CACHE_FOLDER}/`;
  return [
    editOrAdvise(path, advise('Add this line.', line), () => {
      const before = project.has(path) ? project.read(path) : undefined;
      const text = before ?? '';
      if (new RegExp(`^\uFEFF?(\\*\\*/)?${CACHE_FOLDER}(/\\**)?\\s*$`, 'm').test(text))
        return alreadySetUp(path);
      if (before !== undefined) project.checkCanEdit(path);
      const newline = newlineOf(before ?? project.read('package.json'));
      return {
        kind: 'change',
        path,
        before,
        after: text + (/[^\n]$/.test(text) ? newline : '') + line + newline,
      };
    }),
  ];
}

export function ignoreInBiome(project: Project): Step[] {
  if (!usesBiome(project)) return [];
  const { key, pattern, whole } = biomeSetting(project.versionOf(BIOME));
  const path = project.findUpwards(BIOME_CONFIGS);
  if (path === undefined) {
    return [
      { kind: 'change', path: 'biome.json', after: `${literal({ files: { [key]: whole } }, JSON_STYLE)}\n` },
    ];
  }
  const advice = advise(`Add this to the end of files.${key}.`, JSON.stringify(pattern));
  return [
    editOrAdvise(path, advice, () => {
      const file = new ConfigFile(path, project.read(path));
      const config = configObject(file);
      const files = valueAt(file, config, 'files');
      const list = valueAt(file, files, key);
      if (stringsOf(list)?.some((each) => each.includes(CACHE_FOLDER))) return alreadySetUp(path);
      project.checkCanEdit(path);
      if (list?.type === 'ArrayExpression')
        return applyEdits(file, append(file, list, JSON.stringify(pattern)));
      if (valueAt(file, config, 'extends'))
        throw new UnsafeEdit('its list of files may come from a config that it extends');
      if (!files)
        return applyEdits(file, append(file, config, property('files', { [key]: whole }, file.style)));
      if (list || files.type !== 'ObjectExpression') throw new UnsafeEdit(`its files.${key} is not a list`);
      return applyEdits(file, append(file, files, property(key, whole, file.style)));
    }),
  ];
}

/** The key under `files`, the pattern to add to its list, and the whole of a new list. Biome has changed them twice. */
function biomeSetting(version: string = 'latest'): { key: string; pattern: string; whole: string[] } {
  const folder = `**/${CACHE_FOLDER}`;
  if (version.startsWith('1.')) return { key: 'ignore', pattern: folder, whole: [folder] };
  const pattern = /^2\.[01]\./.test(version) ? `!${folder}/**` : `!${folder}`;
  return { key: 'includes', pattern, whole: ['**', pattern] };
}
