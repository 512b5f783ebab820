import { suggest } from '../../support/suggest.js';

/** Names that the language and loggers look for on any object. */
const PROBED = new Set(['toJSON', 'then']);

/** An empty object, for a row's properties, that tells when any other name is read from it. */
export function strictRow(onUnknown: (name: string) => void): Record<string, unknown> {
  const fallback = new Proxy(
    {},
    {
      get(target, name, receiver): unknown {
        if (typeof name === 'string' && !(name in target) && !PROBED.has(name)) onUnknown(name);
        return Reflect.get(target, name, receiver);
      },
    },
  );
  return Object.create(fallback) as Record<string, unknown>;
}

/** The end of a sentence about a function that read `name`. */
export function readsUnknown(name: string, known: readonly string[]): string {
  return `reads ${name}, which is not a parameter. ${suggest(name, known)}`;
}
