import type { Meter } from '../../support/meter.js';
import { newSolver, type Solver } from '../constraints/solver.js';
import type { Target } from '../coverage/needed-combinations.js';
import type { Grid } from '../problem/grid.js';
import { type Cells, FREE } from '../problem/problem.js';
import { edgeCount } from '../problem/rule.js';
import { WORK } from '../work-costs.js';
import { fittingProblem } from './fitting-problem.js';
import type { Proof } from './proof.js';
import { missingCombinations } from './rare-combinations.js';

/** The first question is about so many of the hardest combinations for each row. */
const FIRST_COMBINATIONS_PER_ROW = 8;
/** A question whose rules have more edges than this is not cheap. So its columns and values also fit in cell codes. */
const MOST_EDGES = 1e6;
const EDGES_PER_MEBIBYTE = 2_500;

interface Question {
  proof: Required<Proof>;
  width: number;
  solver: Solver;
}

/**
 * Asks a solver whether the hardest combinations fit in so many rows. If not, that is a bound. If so, it asks again with
 * some of those that the solver's rows lack, until they lack none and are a complete array.
 */
export class ExactStep {
  private question?: Question;
  private combinations: Cells[] = [];
  private meter!: Meter;

  constructor(
    private readonly target: Target,
    private readonly solver: Solver,
    private readonly maxMemory: number,
  ) {}

  /** About the work of setting a question up, which cannot be cut short. Infinite if it is too large. */
  setupWork(rowCount: number): number {
    const { rules, sizes } = this.target.part;
    const count = Math.max(this.combinations.length, FIRST_COMBINATIONS_PER_ROW * rowCount);
    const edges = rowCount * (edgeCount(rules) + sizes.length + count);
    return edges > Math.min(MOST_EDGES, EDGES_PER_MEBIBYTE * this.maxMemory)
      ? Infinity
      : WORK.solver.setUpEdge * edges;
  }

  /** Goes on with the last question if that still stands. `hardest` are needed combinations, hardest first. */
  run(clique: Cells[], hardest: Cells[], rowCount: number, meter: Meter): { proof?: Proof; grid?: Grid } {
    this.meter = meter;
    const asked = this.question?.proof;
    if (asked?.overflow.rowCount !== rowCount || asked.clique.length < clique.length)
      this.question = undefined;
    if (this.combinations.length === 0)
      this.combinations = hardest.slice(0, FIRST_COMBINATIONS_PER_ROW * rowCount);
    while (!meter.exhausted && (this.question || this.setupWork(rowCount) < Infinity)) {
      const { proof, width, solver } = (this.question ??= this.ask(clique, rowCount));
      const fits = solver.hasRowWithin(meter);
      if (fits === undefined) break;
      this.question = undefined;
      if (!fits) return { proof };
      const grid = this.gridOf(solver.complete(new Int16Array(width).fill(FREE))!, rowCount);
      const missing = missingCombinations(this.target, grid, meter);
      // A scan that was cut short proves nothing.
      if (missing.length === 0 && !meter.exhausted) return { grid };
      this.combinations = this.combinations.concat(missing.slice(0, this.combinations.length + rowCount));
    }
    return {};
  }

  private ask(clique: Cells[], rowCount: number): Question {
    const { combinations } = this;
    const problem = fittingProblem(this.target.part, clique, combinations, rowCount, this.solver);
    this.meter.spend(WORK.solver.setUpEdge * edgeCount(problem.rules));
    const solver = newSolver(problem, { spend: (work) => this.meter.spend(work) });
    return { proof: { clique, overflow: { combinations, rowCount } }, width: problem.sizes.length, solver };
  }

  private gridOf(answer: number[], rowCount: number): Grid {
    const width = this.target.part.sizes.length;
    return { rowCount, width, cells: Int16Array.from(answer.slice(0, rowCount * width)) };
  }
}
