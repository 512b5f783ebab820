// Lets Node load the engine's TypeScript itself. Under Vite each use of an import calls a getter, which makes the
// engine's tests up to twice as slow.
import { readFile } from 'node:fs/promises';
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import { transform } from 'esbuild';

const SOURCE = /\/packages\/core\/src\/.*\.ts$/;

if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  return next(
    SOURCE.test(context.parentURL ?? '') ? specifier.replace(/^(\..*)\.js$/, '$1.ts') : specifier,
    context,
  );
}

export async function load(url, context, next) {
  if (!SOURCE.test(url)) return next(url, context);
  const options = { loader: 'ts', target: 'node20', sourcemap: 'inline', sourcefile: url };
  const { code } = await transform(await readFile(new URL(url), 'utf8'), options);
  return { format: 'module', source: code, shortCircuit: true };
}
