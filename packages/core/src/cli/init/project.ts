import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { messageOf } from '../../support/wording.js';
import { usageError } from '../messages.js';
import { UnsafeEdit } from './step.js';

interface Manifest {
  type?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  [key: string]: unknown;
}

/** `name.js`, `name.ts` and the rest, in the order of the extensions. */
export function withExtensions(name: string, extensions: string): string[] {
  return extensions.split(' ').map((extension) => `${name}.${extension}`);
}

/** The user's project, to read from. Paths are relative to its root. */
export class Project {
  readonly manifest: Manifest;
  /** Loads the project's own packages. */
  readonly require: NodeJS.Require;

  constructor(
    readonly root: string,
    /** For one of a runner's `projects`: its folder, and the project that lists it. */
    readonly folder = '.',
    readonly parent?: Project,
  ) {
    if (!this.has('package.json')) {
      throw usageError("There is no package.json here. Run covermin init in your project's folder.");
    }
    const manifest = this.findUpwards(['package.json']) ?? 'package.json';
    try {
      this.manifest = Object(JSON.parse(this.read(manifest).replace(/^\uFEFF/, '')));
    } catch (error) {
      throw usageError(`${manifest} cannot be read: ${messageOf(error)}. Mend it, and run init again.`);
    }
    this.require = createRequire(this.path(manifest));
  }

  get isModule(): boolean {
    return this.manifest.type === 'module';
  }

  path(file: string): string {
    return resolve(this.root, file);
  }

  /** The path of a file in the project's own folder. */
  own(file: string): string {
    return posix.join(this.folder, file);
  }

  has(file: string): boolean {
    return existsSync(this.path(file));
  }

  find(files: string[]): string | undefined {
    return files.find((file) => this.has(file));
  }

  /** Looks in the folders above too, as far as the root of the repository. */
  findUpwards(files: string[], from = this.folder): string | undefined {
    for (let folder = this.path(from); ; folder = dirname(folder)) {
      const found = this.find(files.map((file) => join(folder, file)));
      if (found) return relative(this.root, found).replaceAll(sep, '/');
      if (this.has(join(folder, '.git')) || dirname(folder) === folder) return undefined;
    }
  }

  /** A file's text, with its byte order mark. Refuses one that would not be written back byte for byte. */
  read(file: string): string {
    if (!this.allows(file, constants.R_OK)) throw new UnsafeEdit('it cannot be opened as a file');
    const bytes = readFileSync(this.path(file));
    const text = bytes.toString();
    // UTF-16 without a byte order mark can pass for UTF-8, but for its zeros.
    if (bytes.includes(0) || !bytes.equals(Buffer.from(text))) throw new UnsafeEdit('it is not in UTF-8');
    return text;
  }

  /** Refuses an existing file that is read-only, or that lies outside the project, where others may share it. */
  checkCanEdit(file: string): void {
    if (file.startsWith('..')) throw new UnsafeEdit('it is outside this project');
    const target = relative(realpathSync(this.root), realpathSync(this.path(file)));
    if (target.startsWith('..') || isAbsolute(target) || target.includes('node_modules')) {
      throw new UnsafeEdit(`it is a link to ${target}, outside this project`);
    }
    // The superuser may write to any file, so the mode is asked too.
    if (!this.allows(file, constants.W_OK) || (statSync(this.path(file)).mode & 0o222) === 0) {
      throw new UnsafeEdit('it is read-only');
    }
  }

  dependsOn(name: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return name in { ...dependencies, ...devDependencies } || !!this.parent?.dependsOn(name);
  }

  /** Unset if the package is not installed. */
  versionOf(name: string): string | undefined {
    try {
      return (this.require(`${name}/package.json`) as { version: string }).version;
    } catch {
      return undefined;
    }
  }

  private allows(file: string, access: number): boolean {
    try {
      accessSync(this.path(file), access);
      return statSync(this.path(file)).isFile();
    } catch {
      return false;
    }
  }
}
