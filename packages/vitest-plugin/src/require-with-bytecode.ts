type Core = typeof import('@covermin/core/internal');

export interface LoadedCore extends Pick<Core, 'registerSuite'> {
  /** Stores what V8 has compiled so far. Absent where it is stored already, or cannot be. */
  keepBytecode?: () => void;
}

/**
 * Requires the core with V8's bytecode from `node_modules/.cache`. Vitest starts a process for each test file, and
 * compiling the core there would be half the cost of a cache hit. Node's own compile cache needs version 22.
 */
export function requireWithBytecode(require: NodeJS.Require): LoadedCore {
  const fs: typeof import('node:fs') = require('node:fs');
  const vm: typeof import('node:vm') = require('node:vm');
  const file = require.resolve('@covermin/core/internal');
  const modules = /^.*[\\/]node_modules(?=[\\/])/.exec(file)?.[0];
  // In the vm pools a script would run in another realm than the tests.
  if (!modules || vm.runInThisContext('Object') !== Object || file in require.cache) return require(file);

  // V8 refuses bytecode from another version of itself, but of the source it checks only the length.
  const { ino, mtimeMs } = fs.statSync(file);
  const store = `${modules}/.cache/covermin/core-${ino}-${mtimeMs}-${process.version}-${process.arch}.bin`;
  const cachedData = fs.existsSync(store) ? fs.readFileSync(store) : undefined;
  const source = `(function (module, require, __filename) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new vm.Script(source, { filename: file, cachedData });

  const { Module, createRequire }: typeof import('node:module') = require('node:module');
  const module = new Module(file);
  script.runInThisContext()(module, createRequire(file), file);
  require.cache[file] = Object.assign(module, { filename: file, loaded: true });

  const { registerSuite, writeAtomically }: Core = module.exports;
  if (cachedData && !script.cachedDataRejected) return { registerSuite };
  return {
    registerSuite,
    keepBytecode() {
      try {
        writeAtomically(store, script.createCachedData());
      } catch {
        // A read-only project is only slower.
      }
    },
  };
}
