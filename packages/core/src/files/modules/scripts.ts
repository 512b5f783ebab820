import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { mayRead } from '../../support/node/file-guard.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?(?:\/[^'"\n]*)?)['"]/g;
const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/i;
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** A user's scripts and what they import by relative paths, as far as their text tells. Nothing is run. */
export class Scripts {
  private readonly texts = new Map<string, string>();
  private readonly imports = new Map<string, string[]>();

  /** Empty for what is gone or cannot be read. */
  textOf(file: string): string {
    if (!this.texts.has(file)) this.texts.set(file, readIfAllowed(file));
    return this.texts.get(file)!;
  }

  /** The file, and all that it imports directly or not. For an import that is gone, each path that it may have had. */
  withImports(file: string): string[] {
    const files = new Set([file]);
    for (const each of files) for (const imported of this.importsOf(each)) files.add(imported);
    return [...files];
  }

  private importsOf(file: string): string[] {
    if (!this.imports.has(file)) {
      const matches = SCRIPT_ENDING.test(file) ? [...this.textOf(file).matchAll(RELATIVE_IMPORT)] : [];
      this.imports.set(
        file,
        matches.flatMap(([, specifier]) => filesAt(resolve(dirname(file), specifier))),
      );
    }
    return this.imports.get(file)!;
  }
}

/** The files that an import may stand for. It may leave out the ending, or say `.js` for `.ts`. */
function filesAt(path: string): string[] {
  if (isFile(path)) return [path];
  const stems = [path.replace(SCRIPT_ENDING, ''), join(path, 'index')];
  const candidates = [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
  const found = candidates.filter(isFile);
  return found.length > 0 ? found : candidates;
}

function readIfAllowed(path: string): string {
  try {
    return isFile(path) && mayRead(path) ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // The path leads through a file, or through a folder that may not be read.
    return false;
  }
}
