import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { fresh, invalid } from '../../model/markers.js';
import { defineModel } from '../../model/model.js';
import { boundaries, isRangeError, range } from '../../model/ranges.js';
import { CoverminError } from '../../support/covermin-error.js';
import { checkMayRead, checkMayRun } from '../../support/node/file-guard.js';
import { formatProblem } from '../../support/source-problem.js';
import { messageOf } from '../../support/wording.js';
import { readData } from '../data/read-data.js';
import { readTextFile } from '../text/decode-text.js';
import { IMPORT_META, transpile } from './transpile.js';

export const MODULE_FILE = /\.([cm]?[jt]s|[jt]sx)$/i;
const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;
const IMPLIED_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json'];
const OWN_PACKAGE = /^(covermin(\/vitest|\/jest)?|@covermin\/(core|vitest-plugin|jest-preset))$/;

/**
 * Runs a user's TypeScript, ES or CommonJS module synchronously and afresh, and notes the files that it reads.
 * Node's own loader can do none of that inside Jest's sandbox, and values must be made in the test's realm.
 */
export class ModuleLoader {
  private readonly modules = new Map<string, { exports: unknown }>();

  /** Every file loaded so far, but for installed packages. */
  get files(): string[] {
    return [...this.modules.keys()];
  }

  /** The module's exports. */
  load(path: string): unknown {
    const known = this.modules.get(path);
    if (known) return known.exports;
    const module: { exports: unknown } = { exports: {} };
    this.modules.set(path, module);
    if (path.endsWith('.json')) module.exports = readData(path);
    else this.run(path, module);
    return module.exports;
  }

  private run(path: string, module: { exports: unknown }): void {
    const source = readTextFile(path);
    checkMayRun(path);
    const native = createRequire(path);
    const require = (specifier: string): unknown => this.require(specifier, path, native);
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, { resolve: native.resolve }),
      // What `import()` becomes.
      jitiImport: async (specifier: string) => require(specifier),
      __filename: path,
      __dirname: dirname(path),
      [IMPORT_META]: {
        url: pathToFileURL(path).href,
        filename: path,
        dirname: dirname(path),
        env: process.env,
      },
    };
    const url = scope[IMPORT_META].url;
    try {
      // `globalThis.eval` compiles in the test's realm. The inner function lets a module declare its own `__dirname`.
      const code = `(${Object.keys(scope).join()}) => function () {${transpile(path, source)}\n}`;
      globalThis
        .eval(`${code}\n//# sourceURL=${url}`)(...Object.values(scope))
        .call(module.exports);
    } catch (error) {
      throw error instanceof CoverminError && !isRangeError(error)
        ? error
        : located(withLine(error, path, source), path, url, source);
    }
  }

  private require(specifier: string, importer: string, native: NodeJS.Require): unknown {
    if (OWN_PACKAGE.test(specifier)) return ownPackage(() => native(specifier));
    if (/^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier)) {
      const path = findImport(resolve(dirname(importer), specifier));
      if (path === undefined) throw new Error(`Cannot find ${specifier}. Check the path.`);
      checkMayRead(path);
      return MODULE_FILE.test(path) || path.endsWith('.json') ? this.load(path) : native(path);
    }
    const path = findPackage(specifier, native);
    if (TYPESCRIPT_FILE.test(path)) return this.load(path);
    try {
      return native(specifier);
    } catch (error) {
      // Jest, and Node before 20.19, cannot `require` an ES module.
      const { code, name } = error as NodeJS.ErrnoException;
      if (code === 'ERR_REQUIRE_ESM' || name === 'SyntaxError') return this.load(path);
      throw error;
    }
  }
}

/** The helpers that are loaded already, which spares a second copy of the package, or any copy under `npx`. */
function ownPackage(load: () => Record<PropertyKey, unknown>): unknown {
  const helpers = {
    __esModule: true,
    boundaries,
    defineConfig: (config: unknown) => config,
    defineModel,
    fresh,
    invalid,
    range,
  };
  return new Proxy<Record<PropertyKey, unknown>>(helpers, {
    get: (known, name) => known[name] ?? load()[name],
  });
}

function findImport(base: string): string | undefined {
  return [
    base,
    base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    ...IMPLIED_EXTENSIONS.map((extension) => base + extension),
    ...IMPLIED_EXTENSIONS.map((extension) => join(base, `index${extension}`)),
  ].find((path) => existsSync(path) && statSync(path).isFile());
}

function findPackage(specifier: string, native: NodeJS.Require): string {
  try {
    return native.resolve(specifier);
  } catch (cause) {
    throw new Error(
      `Cannot load ${specifier}. Install it, or use a relative path if it is an alias. ` +
        'A model that needs a bundler or an import-only package can be imported by the test instead.',
      { cause },
    );
  }
}

/** `eval` tells no line for a syntax error, in a `.cjs` file or in what this Node is too old for. A script does. */
function withLine(error: unknown, path: string, source: string): unknown {
  if ((error as Error | undefined)?.name !== 'SyntaxError' || 'loc' in (error as Error)) return error;
  try {
    compileFunction(transpile(path, source), [], { filename: pathToFileURL(path).href });
    return error;
  } catch (placed) {
    return placed;
  }
}

/** The error with the line of `path` that the compiler or the stack blames. */
function located(error: unknown, path: string, url: string, source: string): CoverminError {
  const { loc, stack } = Object(error) as { loc?: { line: number; column: number }; stack?: unknown };
  const frame = String(stack).split(`${url}:`)[1];
  const line = loc?.line ?? parseInt(frame, 10);
  const text = source.split(/\r\n?|\n/)[line - 1];
  const message = messageOf(error);
  // Transpiling moves columns, so a frame's own would mislead.
  const column = loc?.column ?? text?.search(/\S|$/) + 1;
  const described =
    text === undefined ? `${path}: ${message}` : formatProblem({ file: path, line, column, text, message });
  const isLimit = error instanceof CoverminError && error.code === 'LIMIT';
  return new CoverminError(isLimit ? 'LIMIT' : 'INVALID_FILE', described, { cause: error });
}
