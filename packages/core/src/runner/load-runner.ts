import type { nativeRequire } from '../support/native-require.js';
import type { writeAtomically } from '../support/write-atomically.js';
import type { registerSuite } from './register-suite.js';

type RequireBuiltin = (name: string) => unknown;

interface Bundle {
  registerSuite: typeof registerSuite;
  nativeRequire: typeof nativeRequire;
  writeAtomically: typeof writeAtomically;
}

/**
 * Loads the built `internal.cjs` for one test file, and gives its `registerSuite`. Each adapter has a copy of this
 * function built in, so it imports nothing. `requireBuiltin` is the test runner's `require`, without mocks.
 *
 * A plain `require` would compile the bundle again for each test file, which is most of the cost of a cache hit.
 * Here it is compiled outside the runner's sandbox, where V8 can reuse the work: within a process by itself, and
 * between processes from bytecode kept in `node_modules/.cache`.
 */
export function loadRunner(file: string, requireBuiltin: RequireBuiltin): typeof registerSuite {
  let register: typeof registerSuite | undefined;
  // An inline model and a named one run different code, so each kind has bytecode of its own.
  return (host, name, model, body) =>
    (register ??= compile(file, requireBuiltin, typeof model))(host, name, model, body);
}

function compile(file: string, requireBuiltin: RequireBuiltin, kind: string): typeof registerSuite {
  const fs = requireBuiltin('node:fs') as typeof import('node:fs');
  const vm = requireBuiltin('node:vm') as typeof import('node:vm');

  const module = { exports: {} as Bundle };
  const scope = {
    module,
    __filename: file,
    require: (name: string) =>
      lazily(() => (name.startsWith('node:') ? requireBuiltin(name) : module.exports.nativeRequire(name))),
    // The sandbox's own, so that errors and the values in a model file belong to the test's realm.
    globalThis,
    Error,
    JSON,
    Object,
    process,
  };

  // V8 refuses bytecode from another version of itself, but of the source it checks only the length.
  const { ino, mtimeMs } = fs.statSync(file);
  const modules = /^.*[\\/]node_modules(?=[\\/])/.exec(file)?.[0];
  const store = modules && `${modules}/.cache/covermin/${kind}-${ino}-${mtimeMs}-${process.version}.bytecode`;
  const cachedData = store ? bestEffort(() => fs.readFileSync(store)) : undefined;
  const source = `(function (${Object.keys(scope).join()}) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new vm.Script(source, { filename: file, cachedData });
  script.runInThisContext()(...Object.values(scope));

  let isStored = cachedData !== undefined && !script.cachedDataRejected;
  return (host, ...call) => {
    let wasSilent = true;
    const print = (message: string): void => {
      wasSilent = false;
      host.print(message);
    };
    module.exports.registerSuite({ ...host, print }, ...call);
    // A silent call was a cache hit, so what V8 has compiled by now is what later hits need.
    if (!store || isStored || !wasSilent) return;
    isStored = true;
    bestEffort(() => module.exports.writeAtomically(store, script.createCachedData()));
  };
}

type Callable = (...parameters: unknown[]) => unknown;

/** Stands in for a module until it is called or one of its exports is read. A cache hit uses few of them. */
function lazily(load: () => unknown): object {
  let exports: Callable | undefined;
  const loaded = (): Callable => (exports ??= load() as Callable);
  return new Proxy(() => {}, {
    get: (_, name) => Reflect.get(loaded(), name),
    apply: (_, __, parameters) => loaded()(...parameters),
  });
}

/** Without stored bytecode, as in a read-only project, a hit is only slower. */
function bestEffort<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
