// What a bundler for browsers gets in place of index.ts, whose types it has.
import { CoverminError } from './support/covermin-error.js';

export { defineConfig } from './config/config.js';
export { verify } from './library/verify.js';
export { fresh, invalid } from './model/markers.js';
export { defineModel } from './model/model.js';
export { boundaries, range } from './model/ranges.js';
export { CoverminError };

const SEARCHES = "searches in Node's worker threads";

export const cases = (): never => refuse('cases', 'reads and writes files');
export const generate = async (): Promise<never> => refuse('generate', SEARCHES);
export const generateSync = (): never => refuse('generateSync', SEARCHES);
export const loadModel = async (): Promise<never> => refuse('loadModel', 'reads files');
export const optimize = async (): Promise<never> => refuse('optimize', SEARCHES);

function refuse(name: string, reason: string): never {
  throw new CoverminError(
    'INVALID_CONFIG',
    `${name}() cannot run in a browser, as it ${reason}. Call it in Node, and send the result to the page. ` +
      "In Vitest's browser mode, use describe.combinatorial or test.combinatorial, which also take a model file.",
  );
}
