import { GaloisField } from '../algebra/galois-field.js';
import { nextPrimePower } from '../algebra/integers.js';
import { countPoints, ProjectiveSpace } from '../algebra/projective-space.js';
import { coverLeftovers } from '../leftovers/cover-leftovers.js';
import { type Plan, planOf, type Shape, tabulate } from '../plan.js';
import { fusion } from '../recursive/fusion.js';
import { rowsWanted, type SearchContext } from '../search-context.js';
import { WORK } from '../work-costs.js';
import { FamilySearch } from './family-search.js';
import {
  difficultyOf,
  forecastCompletion,
  type Outline,
  stackedRows,
  workPerPass,
  workToBegin,
} from './forecast.js';
import { familyRows } from './hash-family.js';
import { PointScorer } from './point-scorer.js';

const MAX_POINTS = 20_000;
const MAX_ORDER = 64;
const MAX_LAYERS = 24;
/** The difficulty at which the number of layers starts, and that beyond which none is tried. */
const LIKELY = 1.5;
const HOPELESS = 10;
/** An attempt begins only with so many times the work that beginning takes. */
const LEAST_BEGINNINGS = 4;
/** How far a forecast of rows may be too high. */
const MARGIN = 1.06;
/** Completing families is kept this multiple of its forecast work, up to this share. Searches go without it. */
const RESERVE = { share: 0.5, safetyFactor: 2 };
/** The work of a turn, which doubles each round. Short turns compare attempts sooner, but on less evidence. */
const TURN = {
  firstPasses: 2,
  firstShare: 0.04,
  firstExtra: 2e6,
  least: 1e5,
  long: 1e8,
  veryLong: 2e9,
  perCompletion: 4,
};
/** The turns without progress after which an attempt is given up. The longer the turns, the fewer it takes. */
const IDLE_TURNS = { short: 5, long: 2, veryLong: 1 };
/** A turn makes progress if it brings either figure below this share of what it was. */
const PROGRESS = { forecast: 0.997, open: 0.85 };

interface Attempt {
  outline: Outline;
  search: FamilySearch;
  /** The rows that it is expected to have once complete. Infinite if completing it costs too much. */
  forecast: number;
  openWhenCompleted: number;
  /** The turns in a row that made too little progress. It starts at −1, as a first turn never counts as one. */
  idleTurns: number;
}

/**
 * Looks for an array that is a stack of linear layers over the smallest field with enough values, trying a few numbers
 * of layers and of shared rows side by side. A family that leaves some sets open is completed greedily. That is often
 * the smallest array of all, and the more so when fusion has freed cells.
 *
 * Wagner, Colbourn and Simos, "In-Parameter-Order strategies for covering perfect hash families", Applied Mathematics
 * and Computation 421 (2022), also extend a family to a covering array with more columns.
 */
export function findFamilies(shape: Shape, context: SearchContext): void {
  const { strength, values } = shape;
  const order = nextPrimePower(values);
  // Over two elements, most sets of vectors are dependent.
  if (order === 2 || order > MAX_ORDER) return;
  if (countPoints(order, strength) > MAX_POINTS) return;

  const outline = { ...shape, order, layers: 1, shared: 0 };
  while (outline.layers < MAX_LAYERS && difficultyOf(outline) > LIKELY) outline.layers++;
  const tooLarge = (): boolean => stackedRows({ ...outline, shared: 1 }) >= rowsWanted(shape, context);
  while (outline.layers > 0 && tooLarge()) outline.layers--;
  if (outline.layers === 0 || difficultyOf(outline) > HOPELESS) return;
  if (stackedRows(outline) >= rowsWanted(shape, context)) outline.shared = 1;
  const setUp = WORK.hashFamilies.setUp(strength, order);
  if (setUp + LEAST_BEGINNINGS * workToBegin(outline) > context.meter.remaining) return;
  context.meter.spend(setUp);
  new FamilyFinder(shape, order, context).run(outline);
}

class FamilyFinder {
  private readonly scorer: PointScorer;
  private readonly attempts: Attempt[] = [];
  /** The work that searches leave for completing what they found. */
  private readonly reserve: number;

  constructor(
    private readonly shape: Shape,
    order: number,
    private readonly context: SearchContext,
  ) {
    this.scorer = new PointScorer(new ProjectiveSpace(new GaloisField(order), shape.strength));
    this.reserve = RESERVE.share * context.meter.remaining;
  }

  /** Gives each promising attempt a turn, in rounds of growing length. */
  run(first: Outline): void {
    this.begin(first);
    const firstTurn = Math.min(
      TURN.firstPasses * workPerPass(first),
      TURN.firstShare * this.context.meter.remaining,
    );
    for (let work = firstTurn + TURN.firstExtra, turns = 1; turns > 0; work *= 2) {
      turns = 0;
      // Attempts that begin during a round have their turn in it.
      for (const attempt of this.attempts) {
        if (!this.deservesTurn(attempt, work)) continue;
        this.takeTurn(attempt, work);
        turns++;
      }
    }
    // Attempts that seem too costly to complete come last, and get whatever work is left.
    for (const attempt of this.attempts.toSorted((a, b) => a.forecast - b.forecast)) this.complete(attempt);
  }

  private get rowsToBeat(): number {
    return rowsWanted(this.shape, this.context);
  }

  /** The rows that an attempt must get below to matter. */
  private get rowsToCompete(): number {
    return Math.min(this.rowsToBeat, ...this.attempts.map(({ forecast }) => MARGIN * forecast));
  }

  /** The work that is left, less what is kept back to complete the attempts that may win. */
  private get spareWork(): number {
    const waiting = this.attempts.filter(({ forecast }) => forecast < MARGIN * this.rowsToCompete);
    const needed = waiting.map(
      ({ outline, search }) =>
        RESERVE.safetyFactor * forecastCompletion(outline, search.best.openSets.length).work,
    );
    return this.context.meter.remaining - Math.min(this.reserve, Math.max(0, ...needed));
  }

  private begin(outline: Outline): void {
    const { meter, random } = this.context;
    const { layers, shared, strength } = outline;
    if (layers < 1 || layers > MAX_LAYERS || shared >= strength || difficultyOf(outline) > HOPELESS) return;
    if (this.attempts.some(({ outline }) => outline.layers === layers && outline.shared === shared)) return;
    if (this.attempts.length > 0 && LEAST_BEGINNINGS * workToBegin(outline) > this.spareWork) return;
    const search = FamilySearch.begin(this.scorer, outline, random, meter.portion(this.spareWork));
    if (search)
      this.attempts.push({ outline, search, forecast: Infinity, openWhenCompleted: Infinity, idleTurns: -1 });
  }

  private deservesTurn({ outline, search, idleTurns }: Attempt, work: number): boolean {
    const open = search.best.openSets.length;
    const patience = IDLE_TURNS[work < TURN.long ? 'short' : work < TURN.veryLong ? 'long' : 'veryLong'];
    if (idleTurns >= patience || this.spareWork < TURN.least) return false;
    if (idleTurns < 0) return true;
    const mayClose = open < outline.layers * outline.columns || idleTurns === 0;
    // Unlike `forecast`, this counts an attempt that still costs too much to complete.
    const mayWin =
      stackedRows(outline) + forecastCompletion(outline, open).rows < MARGIN * this.rowsToCompete;
    return open > 0 && stackedRows(outline) < this.rowsToCompete && (mayClose || mayWin);
  }

  private takeTurn(attempt: Attempt, work: number): void {
    const { outline, search } = attempt;
    const before = { open: search.best.openSets.length, forecast: attempt.forecast };
    search.run(this.context.meter.portion(Math.min(work, this.spareWork)));
    const open = search.best.openSets.length;
    const completion = forecastCompletion(outline, open);
    attempt.forecast = completion.work < this.reserve ? stackedRows(outline) + completion.rows : Infinity;
    const advanced =
      attempt.forecast < PROGRESS.forecast * before.forecast || open < PROGRESS.open * before.open;
    attempt.idleTurns = advanced ? 0 : attempt.idleTurns + 1;
    // Completing early as well as last leaves a result if the search is interrupted.
    if (TURN.perCompletion * completion.work < work) this.complete(attempt);

    const next = [-1, 1].map((change) => ({ ...outline, layers: outline.layers + change, shared: 0 }));
    if (open === 0 && outline.layers > 1) next.push({ ...outline, shared: outline.shared + 1 });
    for (const other of next) {
      // Fewer layers cannot win where this many already leave too much open.
      const behind =
        other.layers < outline.layers && attempt.forecast > MARGIN * this.rowsToCompete && open > 0;
      if (!behind && stackedRows(other) < this.rowsToCompete) this.begin(other);
    }
  }

  private complete(attempt: Attempt): void {
    const { shape, context } = this;
    const { outline, search } = attempt;
    const { points, openSets } = search.best;
    if (openSets.length >= attempt.openWhenCompleted) return;
    const build: Plan['build'] = () => familyRows(this.scorer.space, points, outline.shared);
    const unfused = { name: 'covering perfect hash family', rows: stackedRows(outline), build };
    const stack = fusion(unfused, outline.order, shape);
    if (openSets.length === 0) {
      attempt.openWhenCompleted = 0;
      return context.planner.addArray(shape, stack);
    }
    const expected = stack.rows + forecastCompletion(outline, openSets.length).rows;
    if (expected > MARGIN * this.rowsToBeat || stack.rows >= this.rowsToBeat) return;
    if (!context.meter.spendIfEnough(WORK.hashFamilies.buildRows(stack.rows, shape.columns))) return;
    attempt.openWhenCompleted = openSets.length;
    const rows = stack.build();
    const sizes = tabulate(shape.columns, () => shape.values);
    if (!coverLeftovers(rows, sizes, openSets, this.rowsToBeat, context.meter)) return;
    context.planner.addArray(shape, planOf(`${stack.name}, completed greedily`, rows));
  }
}
