import { exp, power } from '../../../support/exact-math.js';
import type { Meter } from '../../../support/meter.js';
import type { Random } from '../../../support/random.js';
import type { CoverTable } from '../cover-table.js';
import type { Neighbourhoods } from './neighbourhoods.js';

/** The paper's settings (section 2.4). */
const FIRST_TEMPERATURE = 1;
const LAST_TEMPERATURE = 1e-14;
const COOLING = 0.99;
const FROZEN_AT = 11;
const SHARE_OF_NF1 = 0.5;

/**
 * The paper's missing-combinations reducer: simulated annealing, as in its algorithm 2.
 * Returns true once nothing is missing, and false when it freezes or the meter runs out.
 */
export function reduceMissingCombinations(
  table: Pick<CoverTable, 'missing' | 'rows' | 'setCell' | 'takeWork'>,
  sizes: number[],
  moves: Pick<Neighbourhoods, 'placeMissing' | 'retuneCells'>,
  random: Pick<Random, 'fraction'>,
  meter: Meter,
  chainLength: number = table.rows.length * sizes.length * power(Math.max(...sizes), 2),
): boolean {
  let fewest = table.missing.count;
  let counter = 0;
  let temperature = FIRST_TEMPERATURE;
  for (; fewest > 0 && temperature > LAST_TEMPERATURE; temperature *= COOLING) {
    const fewestBefore = fewest;
    for (let i = 0; i < chainLength && fewest > 0; i++) {
      if (!meter.spend(table.takeWork())) return false;
      const move = random.fraction() < SHARE_OF_NF1 ? moves.placeMissing() : moves.retuneCells();
      if (!move || (move.delta > 0 && random.fraction() >= exp(-move.delta / temperature))) continue;
      for (const [column, value] of move.cells) table.setCell(move.row, column, value);
      fewest = Math.min(fewest, table.missing.count);
    }
    counter = fewest < fewestBefore ? 1 : counter + 1;
    if (counter === FROZEN_AT) break;
  }
  return fewest === 0;
}
