import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';

let load: NodeJS.Require | undefined;

/**
 * Loads a built-in module or one of the core's own dependencies with Node's loader, even when a test runner has put
 * its own in place. So a test's mocks never reach it, and it loads once for each process instead of once for each
 * test file. What it returns may be of another realm: copy any array or object that goes on to a test.
 */
export function nativeRequire(specifier: string): unknown {
  return (load ??= nodeLoader())(specifier);
}

function nodeLoader(): NodeJS.Require {
  // A runner's `process` is a copy, whose `getBuiltinModule` may lead back to the runner. Node has it from 20.16.
  const { getBuiltinModule, mainModule } = runInThisContext('process') as Partial<NodeJS.Process>;
  const real = getBuiltinModule?.('node:module') ?? mainModule?.require('node:module');
  return (real?.createRequire ?? createRequire)(import.meta.url);
}
