// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';
import type { Model, ModelParameters, Row } from '../model/model.js';
import { checkInNode } from '../support/needs-node.js';
import type { WebUrl } from '../support/web-types.js';
import type { Case } from './loop/loop-case.js';

type Internal = typeof import('./loop/loop-cases.js');

/**
 * The cases of a model in the config, or in a file relative to the test file. Name the row's type to give it one.
 *
 * @example
 * for (const { title, row, skip } of cases<Order>('checkout', './checkout.pict')) test(title, { skip }, () => {});
 */
export function cases<Values = Row>(name: string, model: string, testFile?: string | WebUrl): Case<Values>[];
/**
 * The titled, cached rows of a suite, for any runner that makes tests in a loop. It uses the config and the environment
 * variables as `describe.combinatorial` does, and finds the test file unless it is given its path or URL.
 *
 * @example
 * for (const { title, row, skip } of cases('checkout', model)) test(title, { skip }, () => {});
 */
export function cases<
  const P extends ModelParameters,
  W extends keyof P = never,
  C extends keyof P = never,
  S = unknown,
>(name: string, model: Model<P, W, C, S>, testFile?: string | WebUrl): Case<Row<Model<P, W>>>[];
export function cases(name: string, model: unknown, testFile?: string | WebUrl): Case<unknown>[] {
  checkInNode('cases');
  // Loaded on first use, so that a program which imports the library does not pay for the cache and the config.
  const { loopCases }: Internal = nodeModule.createRequire(import.meta.url)('@covermin/core/internal');
  return loopCases(name, model, testFile, cases);
}
