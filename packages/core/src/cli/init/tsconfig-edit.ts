import { property } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { configObject, valueAt } from './config-object.js';
import { append, applyEdits } from './edits.js';
import type { Project } from './project.js';
import { alreadySetUp, type Step, UnsafeEdit } from './step.js';
import { compiles, lists, nameIn, type Tsconfig } from './tsconfig.js';

/** Adds a declaration file, which emits nothing. */
export function addToTsconfig(project: Project, tsconfig: Tsconfig, path: string): Step {
  const { files, include, references } = tsconfig;
  if (compiles(tsconfig, path)) return alreadySetUp(tsconfig.path);
  if (references && (files ?? include) && !files?.length && !include?.length)
    throw new UnsafeEdit('it only refers to other configs');
  project.checkCanEdit(tsconfig.path);

  let file = new ConfigFile(tsconfig.path, project.read(tsconfig.path));
  const before = file.text;
  /** Adds an item to the value of a key, or else adds the key with the whole value. */
  const add = (key: string, item: string, whole: unknown): void => {
    const config = configObject(file);
    const value = valueAt(file, config, key);
    const edits =
      value?.type === 'ArrayExpression'
        ? append(file, value, item)
        : append(file, config, property(key, whole, file.style));
    file = new ConfigFile(file.path, applyEdits(file, edits).after);
  };
  // Either list ends the default of taking every file.
  if (!files && !include) add('include', '"**/*"', ['**/*']);
  // `include` is better, as a build that lacks the file still passes. But it would replace an inherited one.
  const inherits = include && !valueAt(file, configObject(file), 'include');
  const key = inherits || lists(tsconfig, tsconfig.exclude, path) ? 'files' : 'include';
  const name = nameIn(tsconfig, path);
  add(key, JSON.stringify(name), [...(tsconfig[key] ?? []), name]);
  return { kind: 'change', path: file.path, before, after: file.text };
}
