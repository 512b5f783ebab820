import { CoverminError } from '@covermin/core';
import type { Circus } from '@jest/types';

/** The live state of Jest's test runner, which has no public way to the current `describe` or to results. */
export function circusState(): Circus.State {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    (symbol) => symbol.description === 'JEST_STATE_SYMBOL',
  );
  if (key) return Reflect.get(globalThis, key);
  throw new CoverminError(
    'INVALID_CONFIG',
    ".combinatorial needs jest-circus, Jest's default test runner. Remove testRunner from the Jest config.",
  );
}
