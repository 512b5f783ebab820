import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { CompilerOptions } from 'typescript';
import type { Project } from './project.js';
import { UnsafeEdit } from './step.js';

/** A tsconfig with all that it inherits. Its lists are relative to its folder. */
export interface Tsconfig {
  path: string;
  options: CompilerOptions;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references?: unknown[];
}

/** The project's own TypeScript reads it, since `extends` can name packages and lists. */
export function readTsconfig(project: Project, path: string): Tsconfig {
  if (!project.versionOf('typescript')) throw new UnsafeEdit('TypeScript is not installed');
  const ts = project.require('typescript') as typeof import('typescript');
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const parsed = ts.getParsedCommandLineOfConfigFile?.(project.path(path), undefined, host);
  if (!parsed) throw new UnsafeEdit('TypeScript cannot read it');
  const list = (key: string): string[] | undefined =>
    Array.isArray(parsed.raw[key])
      ? parsed.raw[key].map((each: unknown) => posix.normalize(String(each)))
      : undefined;
  const [files, include, exclude, references] = ['files', 'include', 'exclude', 'references'].map(list);
  return { path, options: parsed.options, files, include, exclude, references };
}

/** Whether `tsc` would take a file, which need not exist yet. */
export function compiles(tsconfig: Tsconfig, path: string): boolean {
  const { files, include = files ? [] : ['**/*'], exclude } = tsconfig;
  return lists(tsconfig, files, path) || (lists(tsconfig, include, path) && !lists(tsconfig, exclude, path));
}

/** Whether one of a tsconfig's lists has a file, by its name, its folder or a wildcard. */
export function lists(tsconfig: Tsconfig, list: string[] | undefined, path: string): boolean {
  const globs = (list ?? []).map((each) => each.replace('${configDir}', '.'));
  return picomatch.isMatch(
    nameIn(tsconfig, path),
    globs.flatMap((glob) => [posix.normalize(glob), posix.join(glob, '**')]),
  );
}

export function nameIn(tsconfig: Tsconfig, path: string): string {
  return posix.relative(posix.dirname(tsconfig.path), path);
}
