import { log } from '../../../support/exact-math.js';
import type { Meter } from '../../../support/meter.js';
import { columnIn, valueIn } from '../../problem/cell-code.js';
import { WORK } from '../../work-costs.js';
import { type CoverTable, MOST_EXTRA_WEIGHT } from '../cover-table.js';
import type { Strategy, SearchContext } from '../search.js';
import { WalkedTable } from '../walked/walked-table.js';
import { CompoundMoves } from './compound-moves.js';
import { SingleMoves } from './single-moves.js';

/** For so many steps after a change, a cell may not change again, so that a move is not undone at once. */
const TABU_STEPS: Record<Strategy, number> = { weighting: 3, annealing: 10 };
/** How a repair spends its steps, by how much the rules stand in its way. */
interface Manner {
  /** One in so many steps that find no single move look for a compound one, which costs a pass over the rows. */
  compoundOdds: number;
  /** A weight grows by 1, and by this share of itself. Long mends have large losses, which 1 at a time is slow to reach. */
  weightGrowth: number;
  /** One in so many steps add weight even if they find a move. Moves that gain nothing could else go round for ever. */
  weightOdds?: number;
  /** Where a move takes as long as thousands of steps, one is made only if it gains, and all rows are looked at first. */
  isCareful?: boolean;
}

const MANNERS = {
  unconstrained: { compoundOdds: 16, weightGrowth: 0 },
  constrained: { compoundOdds: 2, weightGrowth: 1 / 16 },
  tangled: { compoundOdds: 1, weightGrowth: 1 / 16, weightOdds: 8 },
  walked: { compoundOdds: 1, weightGrowth: 1 / 16, isCareful: true },
} satisfies Record<string, Manner>;
/** A compound move is the best of at most so many mends. */
const MOST_ROWS_MENDED = 8;
/** No one temperature suits all models, so each stretch of annealing draws its own. */
const TEMPERATURES = { lowest: 0.3, highest: 0.85 };
/** The meter is told this seldom, which keeps it out of the hot loop. */
const WORK_BETWEEN_REPORTS = 20_000;

/** The tuned repair step: takes one random missing combination at a time, and covers it if that is worth its cost. */
export class MissingCombinationsReducer {
  /** True once a weight can grow no further, after which the table should be counted afresh. */
  saturated = false;
  private readonly single: SingleMoves;
  private readonly compound: CompoundMoves;
  private readonly manner: Manner;
  private steps = 0;

  constructor(
    private readonly table: CoverTable,
    private readonly context: Pick<SearchContext, 'part' | 'isTangled' | 'solver' | 'random'>,
    private readonly strategy: Strategy,
  ) {
    const { part, solver, random } = context;
    const { walked, tangled, constrained, unconstrained } = MANNERS;
    const byRules = context.isTangled ? tangled : part.rules.length > 0 ? constrained : unconstrained;
    this.manner = table instanceof WalkedTable ? walked : byRules;
    this.single = new SingleMoves(table, solver.checker);
    const options = { changedAt: this.single.changedAt, triesAllRows: this.manner.isCareful };
    this.compound = new CompoundMoves(table, solver, random, {
      mostRowsMended: MOST_ROWS_MENDED,
      ...options,
    });
  }

  /** Works until nothing is missing, the weights are saturated or the meter runs out. */
  run(meter: Meter): void {
    const { table } = this;
    const { solver, random } = this.context;
    const { lowest, highest } = TEMPERATURES;
    const temperature = this.strategy === 'annealing' ? lowest + random.fraction() * (highest - lowest) : 0;
    while (table.missing.count > 0 && !this.saturated) {
      this.step(temperature);
      table.work += WORK.tuned.step(solver.checker.steps);
      solver.checker.steps = 0;
      if (table.work > WORK_BETWEEN_REPORTS && !meter.spend(table.takeWork())) return;
    }
  }

  private step(temperature: number): void {
    const { table, single, compound } = this;
    const { random } = this.context;
    const place = random.below(table.missing.count);
    const combination = table.missing.combinations[place];
    const tabuAfter = this.steps++ - TABU_STEPS[this.strategy];
    const { compoundOdds, weightGrowth, weightOdds, isCareful } = this.manner;
    const mostLoss = temperature > 0 ? drawLoss(temperature, random.fraction()) : isCareful ? -1 : 0;

    if (weightOdds && temperature === 0 && random.below(weightOdds) === 0) this.addWeight(combination, 0);

    if (single.find(place, tabuAfter, 0 - mostLoss)) {
      this.change(single.row, single.column, single.value);
    } else if (
      random.below(compoundOdds) === 0 &&
      compound.find(place, table.extraWeights[combination] + 1 + mostLoss, tabuAfter)
    ) {
      for (const cell of compound.changes) this.change(compound.row, columnIn(cell), valueIn(cell));
    } else if (temperature === 0) this.addWeight(combination, weightGrowth);
  }

  private addWeight(combination: number, growth: number): void {
    const { extraWeights } = this.table;
    const weight = extraWeights[combination] + 1 + Math.floor(growth * extraWeights[combination]);
    extraWeights[combination] = Math.min(weight, MOST_EXTRA_WEIGHT);
    this.saturated ||= weight >= MOST_EXTRA_WEIGHT;
  }

  private change(row: number, column: number, value: number): void {
    const cell = row * this.table.width + column;
    if (this.table.cells[cell] === value) return;
    this.single.changedAt[cell] = this.steps;
    this.table.setCell(row, column, value);
  }
}

/** The largest loss that a step accepts: a loss of d passes with probability e^(−d / temperature). */
export function drawLoss(temperature: number, fraction: number): number {
  return (-temperature * log(1 - fraction)) | 0;
}
