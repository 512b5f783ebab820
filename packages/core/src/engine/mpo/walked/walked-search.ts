import type { Meter } from '../../../support/meter.js';
import { columnIn, valueIn } from '../../problem/cell-code.js';
import type { Grid } from '../../problem/grid.js';
import { reduceMissingCombinations } from '../paper/missing-combinations-reducer.js';
import { Neighbourhoods } from '../paper/neighbourhoods.js';
import type { Method, SearchContext } from '../search.js';
import { CompoundMoves } from '../tuned/compound-moves.js';
import { MissingCombinationsReducer } from '../tuned/missing-combinations-reducer.js';
import type { WalkedTable } from './walked-table.js';

/** A row that alone has more combinations than this is beyond repair, at a scan for each move. */
const MOST_MISSING = 20_000;
/** The paper's chain of moves at one temperature would take days here. This is its length for each missing combination. */
const CHAIN_PER_MISSING = 2;

export interface WalkedContext extends Pick<
  SearchContext,
  'part' | 'isTangled' | 'objective' | 'solver' | 'random'
> {
  method: Method;
  /** The search ends once a row has taken this much work, and as much as all before it. */
  patience: number;
  /** It also ends once the table knows so many combinations. */
  mostKnown: number;
  onGain(rowCount: number): void;
}

/**
 * The loop of MPO without a table, for either method. The table's losses are the redundancy detector, and the row reducer
 * takes the row with the least. Gives the smallest array that covers all that the first did.
 */
export function walkedSearch(table: WalkedTable, context: WalkedContext, meter: Meter): Grid {
  const { part, objective, patience, mostKnown } = context;
  const repair = (context.method === 'paper' ? paperRepair : tunedRepair)(table, context);
  let best = table.snapshot();
  while (!objective.isMet(best) && meter.spend(table.takeWork()) && table.known.count < mostKnown) {
    const row = table.cheapestRow(part.required.length);
    if (table.lossOfRow(row, Infinity) > MOST_MISSING * table.missing.stride) break;
    table.removeRow(row);
    repair(meter.portion(Math.max(patience, meter.spent)));
    if (table.missing.count > 0) break;
    best = table.snapshot();
    context.onGain(best.rowCount);
  }
  return best;
}

function tunedRepair(table: WalkedTable, context: WalkedContext): (meter: Meter) => void {
  const reducer = new MissingCombinationsReducer(table, context, 'weighting');
  return (meter) => reducer.run(meter);
}

/** As published, the row's combinations go into redundant cells where they can, and annealing takes what is left. */
function paperRepair(table: WalkedTable, { part, solver, random }: WalkedContext): (meter: Meter) => void {
  const { missing } = table;
  const copies = new CompoundMoves(table, solver, random, { mostRowsMended: 1, triesAllRows: true });
  const moves = new Neighbourhoods(table, part.sizes, solver.checker, random);
  return (meter) => {
    for (let place = missing.count - 1; place >= 0 && meter.spend(table.takeWork()); place--) {
      if (place >= missing.count || !copies.find(place, 0)) continue;
      for (const cell of copies.changes) table.setCell(copies.row, columnIn(cell), valueIn(cell));
    }
    const chainLength = CHAIN_PER_MISSING * missing.count;
    reduceMissingCombinations(table, part.sizes, moves, random, meter, chainLength);
  };
}
