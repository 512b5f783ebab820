import { compileModel } from '../model/compile-model.js';
import type { Combination, Model } from '../model/model.js';
import { checkRows } from '../threads/check-rows.js';
import { indexRows } from './given-rows.js';

/** How well some rows cover a model. */
export interface Coverage {
  /** Every row is valid and every possible combination is covered. */
  complete: boolean;
  /** The combinations that valid rows hold. */
  covered: number;
  /** The combinations that some valid row could hold. */
  possible: number;
  /** The possible combinations that no row holds. They are found as you iterate. */
  missing: Iterable<Combination>;
  /** The indexes, from 0, of the rows that break a constraint. They cover nothing. */
  invalidRows: number[];
}

/**
 * Checks rows against a model, at the model's strength.
 *
 * @example
 * const { complete, missing } = verify(model, rows);
 * if (!complete) console.log([...missing]);
 */
export function verify(model: Model, rows: readonly object[]): Coverage {
  const compiled = compileModel(model);
  const check = checkRows(compiled.table.problem, indexRows(compiled, rows, 'verify()'));
  function* missing(): Generator<Combination> {
    for (const cells of check.missing) yield compiled.combinationOf(cells);
  }
  return { ...check, missing: { [Symbol.iterator]: missing } };
}
