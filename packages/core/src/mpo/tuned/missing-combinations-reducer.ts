import type { Meter } from '../../support/meter.js';
import { type CoverTable, MOST_EXTRA_WEIGHT } from '../cover-table.js';
import type { SearchContext } from '../search.js';
import { CompoundMoves } from './compound-moves.js';
import { SingleMoves } from './single-moves.js';

export const P: Record<string, number> = {
  tabu: 3,
  compound: 4,
  temp: 0.5,
  atabu: 0,
  acompound: 8,
  ...JSON.parse(process.env.P ?? '{}'),
};

/** How a lane gets out of local optima: by weighting what stays missing, or by accepting some worse moves. */
export type Strategy = 'weighting' | 'annealing';

export class MissingCombinationsReducer {
  /** True once a weight can grow no further, after which the table should be counted afresh. */
  saturated = false;
  private readonly single: SingleMoves;
  private readonly compound: CompoundMoves;
  private moves = 0;

  constructor(
    private readonly table: CoverTable,
    private readonly context: SearchContext,
    private readonly strategy: Strategy,
  ) {
    const { part, solver, random } = context;
    this.single = new SingleMoves(table, solver.checker);
    this.compound = new CompoundMoves(table, part.sizes, solver, random, this.single.changedAt);
  }

  /** Works until nothing is missing, the weights are saturated or the meter runs out. */
  run(meter: Meter): void {
    const { table } = this;
    const { checker } = this.context.solver;
    while (table.missing.count > 0 && !this.saturated) {
      if (this.strategy === 'weighting') this.weightedStep();
      else this.annealedStep();
      table.work += 4 * checker.steps + 30;
      checker.steps = 0;
      if (table.work > 20_000 && !meter.spend(table.takeWork())) return;
    }
  }

  private weightedStep(): void {
    const { table } = this;
    const { random } = this.context;
    const place = random.below(table.missing.count);
    const tabuAfter = this.moves - P.tabu;
    if (this.single.find(place, tabuAfter, 1)) return this.applySingle();
    if (random.below(P.compound) === 0 && this.compound.find(place, tabuAfter, 1))
      return this.applyCompound();
    this.saturated = ++table.extraWeights[table.missing.combinations[place]] === MOST_EXTRA_WEIGHT;
    this.moves += P.stuckAges ?? 1;
  }

  private annealedStep(): void {
    const { table } = this;
    const { random } = this.context;
    const place = random.below(table.missing.count);
    const least = Math.ceil(P.temp * Math.log(1 - random.fraction()));
    const tabuAfter = this.moves - P.atabu;
    if (this.single.find(place, tabuAfter, least)) return this.applySingle();
    if (random.below(P.acompound) === 0 && this.compound.find(place, tabuAfter, least))
      return this.applyCompound();
    this.moves++;
  }

  private applySingle(): void {
    const { row, column, value, changedAt } = this.single;
    changedAt[row * this.table.width + column] = ++this.moves;
    this.table.setCell(row, column, value);
  }

  private applyCompound(): void {
    const { table } = this;
    const { row, cells } = this.compound;
    this.moves++;
    for (let column = 0; column < table.width; column++) {
      if (cells[column] === table.cells[row * table.width + column]) continue;
      this.single.changedAt[row * table.width + column] = this.moves;
      table.setCell(row, column, cells[column]);
    }
  }
}
