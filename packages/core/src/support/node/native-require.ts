import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import { CoverminError } from '../covermin-error.js';

let load: NodeJS.Require | undefined;

/**
 * Loads a built-in module or one of the core's own dependencies with Node's loader, even when a test runner has put
 * its own in place. So a test's mocks never reach it, and it loads once for each process instead of once for each
 * test file. What it returns may be of another realm: copy any array or object that goes on to a test.
 */
export function nativeRequire(specifier: string): unknown {
  try {
    return (load ??= nodeLoader())(specifier);
  } catch (cause) {
    // The second is for a CommonJS bundle, which has no `import.meta.url` to look from.
    const isMissing = (cause as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND' || !load;
    throw isMissing ? bundledError(`the package ${specifier}`, cause) : cause;
  }
}

/** For a part of covermin that is loaded only when it is needed, so that a bundler does not know to take it along. */
export function bundledError(missing: string, cause: unknown): CoverminError {
  return new CoverminError(
    'INVALID_CONFIG',
    `covermin cannot find ${missing}, which happens when it has been bundled. Mark covermin as external ` +
      'in the bundler, and install it beside the bundle. If it is not bundled, install it again.',
    { cause },
  );
}

function nodeLoader(): NodeJS.Require {
  // A runner's `process` is a copy, whose `getBuiltinModule` may lead back to the runner. Node has it from 20.16.
  const { getBuiltinModule, mainModule } = runInThisContext('process') as Partial<NodeJS.Process>;
  const real = getBuiltinModule?.('node:module') ?? mainModule?.require('node:module');
  return (real?.createRequire ?? createRequire)(import.meta.url);
}
