import type { SourceProblem } from '../support/source-problem.js';

/** Where an entry stands in its file: the entry itself, one of its names, or a value that it gives that name. */
export type Locator = (name?: string, item?: unknown) => Omit<SourceProblem, 'message'> | undefined;

/** Registered globally, so that the ESM and CJS builds know each other's entries. */
const LOCATOR = Symbol.for('covermin.locator');

/** Notes where a file has an entry of `exclude`, out of sight: to its user it stays a plain object. */
export function withLocator(entry: object, locator: Locator): object {
  return Object.defineProperty(entry, LOCATOR, { value: locator });
}

export function locatorOf(entry: unknown): Locator | undefined {
  return (entry as { [LOCATOR]?: Locator } | null | undefined)?.[LOCATOR];
}
