import { CoverminError } from '../../support/covermin-error.js';
import { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import { newSolver, type Solver } from '../constraints/solver.js';
import type { Target } from '../coverage/needed-combinations.js';
import type { Grid } from '../problem/grid.js';
import type { Cells, IndexRow } from '../problem/problem.js';
import { growClique } from './clique-search.js';
import { ExactStep } from './exact-step.js';
import { boundOf, checkProof, notIn, type Proof } from './proof.js';
import { rareCombinations } from './rare-combinations.js';

/** The exact step is for the last rows: it is tried once the best array has at most so many more than a clique. */
const MOST_ROWS_BEYOND_CLIQUE = 2;

/**
 * Raises the lower bound of a part, a little at a time. Each proof is checked before it counts.
 * The bound is on the rows that it takes besides `given`, which are in any suite. The target is what those leave.
 */
export class BoundSearch {
  private clique: Cells[] = [];
  private rare?: { of: Grid; combinations: Cells[] };
  private turn = 0;
  private meter = new Meter(Infinity);
  private readonly solver: Solver;
  private readonly exact: ExactStep;

  constructor(
    private readonly target: Target,
    private readonly given: IndexRow[],
    public bound: number,
    private readonly random: Random,
    maxMemory: number,
  ) {
    this.solver = newSolver(target.part, { spend: (work) => this.meter.spend(work) });
    this.exact = new ExactStep(target, this.solver, maxMemory);
  }

  /**
   * Searches for about `work`. Listing candidates and checking proofs come on top, and only `meter` cuts those short.
   * `reported` are the combinations that MPO has found hardest to place, which are the likeliest to be in its way.
   * Gives an array as small as the bound, if the exact step comes upon one. That ignores the part's required rows.
   */
  run(best: Grid, reported: Cells[], work: number, meter: Meter): Grid | undefined {
    this.meter = meter;
    if (this.rare?.of !== best)
      this.rare = { of: best, combinations: rareCombinations(this.target, best, meter) };
    const rare = this.rare.combinations;
    const hardest = reported.filter(notIn(this.target.part, this.given));
    const rowCount = best.rowCount - this.given.length;
    const both = hardest.concat(rare);
    const isNear = (): boolean => rowCount - this.clique.length <= MOST_ROWS_BEYOND_CLIQUE;
    const canBeExact = (): boolean => isNear() && this.exact.setupWork(this.bound) < 4 * work;

    // A clique that is grown further tends to stay what it is, so each turn also starts a new one.
    const share = (canBeExact() ? work / 4 : work) / 2;
    const fresh = this.grown(
      [],
      this.turn++ % 2 === 0 && hardest.length > 0 ? hardest : rare,
      rowCount,
      share,
    );
    this.clique = this.grown(fresh.length >= this.clique.length ? fresh : this.clique, both, rowCount, share);
    this.accept({ clique: this.clique }, best, meter);

    const portion = meter.portion(Math.max(work / 2, work - 2 * share));
    while (this.bound < rowCount && canBeExact()) {
      const { proof, grid } = this.exact.run(this.clique, both, this.bound, portion);
      if (!proof || !this.accept(proof, best, meter)) return grid;
    }
    return undefined;
  }

  private grown(start: Cells[], candidates: Cells[], enough: number, work: number): Cells[] {
    const { solver, random, meter } = this;
    this.meter = meter.portion(work);
    const clique = growClique(start, candidates, enough, { solver, random, meter: this.meter });
    this.meter = meter;
    return clique;
  }

  private accept(proof: Proof, best: Grid, meter: Meter): boolean {
    const holds =
      boundOf(proof) > this.bound ? checkProof(this.target, this.given, proof, best, meter) : undefined;
    if (holds === false) {
      throw new CoverminError(
        'INTERNAL',
        'A lower bound failed its check. Please report this, with the model.',
      );
    }
    if (holds) this.bound = boundOf(proof);
    return holds === true;
  }
}
