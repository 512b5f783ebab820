import { GaloisField } from '../algebra/galois-field.js';
import { binomial, nextPrimePower } from '../algebra/integers.js';
import { countPoints, ProjectiveSpace } from '../algebra/projective-space.js';
import { ColumnSets } from '../column-sets.js';
import { coverLeftovers } from '../leftovers/cover-leftovers.js';
import { type Plan, planOf, type Shape, tabulate } from '../plan.js';
import { fusion } from '../recursive/fusion.js';
import { rowsWanted, type SearchContext } from '../search-context.js';
import { WORK } from '../work-costs.js';
import { FamilySearch } from './family-search.js';
import { completionOf, difficultyOf, type Form, stackedRows, sweepWork } from './forecast.js';
import { familyRows, MAX_LAYERS } from './hash-family.js';
import { PointScorer } from './point-scorer.js';

const MAX_POINTS = 20_000;
const MAX_ORDER = 64;
/** The most memberships of columns in sets. Each takes about 15 bytes. */
const MAX_MEMBERSHIPS = 2e7;
/** The difficulty at which the number of layers starts, and that beyond which none is tried. */
const LIKELY = 1.5;
const HOPELESS = 5;
/** How far a forecast of rows may be too high. */
const MARGIN = 1.06;
/** A turn has advanced if it cut the forecast, or the open sets, to less than these shares. */
const ADVANCE = { forecast: 0.997, open: 0.85 };

interface Attempt {
  form: Form;
  search: FamilySearch;
  /** The rows that it is expected to have once complete. Infinite if completing it costs too much. */
  forecast: number;
  /** The open sets when it was last completed. */
  completedAt: number;
  /** The turns in a row that brought next to nothing. */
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
  const { strength, columns, values } = shape;
  const order = nextPrimePower(values);
  const memberships = binomial(columns, strength) * strength;
  // Over two elements, most sets of vectors are dependent.
  if (order === 2 || order > MAX_ORDER) return;
  if (countPoints(order, strength) > MAX_POINTS || memberships > MAX_MEMBERSHIPS) return;

  const form = { ...shape, order, layers: 1, shared: 0 };
  while (form.layers < MAX_LAYERS && difficultyOf(form) > LIKELY) form.layers++;
  const tooLarge = (): boolean => stackedRows({ ...form, shared: 1 }) >= rowsWanted(shape, context);
  while (form.layers > 0 && tooLarge()) form.layers--;
  if (form.layers === 0 || difficultyOf(form) > HOPELESS) return;
  if (stackedRows(form) >= rowsWanted(shape, context)) form.shared = 1;
  const setUp = WORK.families.setUp(memberships, strength * order ** strength);
  if (setUp + sweepWork(form) > context.meter.remaining) return;
  context.meter.spend(setUp);
  new FamilyFinder(shape, order, context).run(form);
}

class FamilyFinder {
  private readonly scorer: PointScorer;
  private readonly sets: ColumnSets;
  private readonly attempts: Attempt[] = [];
  /** The work that searches leave for completing what they found. */
  private readonly reserve: number;

  constructor(
    private readonly shape: Shape,
    order: number,
    private readonly context: SearchContext,
  ) {
    this.scorer = new PointScorer(new ProjectiveSpace(new GaloisField(order), shape.strength));
    this.sets = new ColumnSets(shape.columns, shape.strength);
    this.reserve = 0.5 * context.meter.remaining;
  }

  /** Gives each promising attempt a turn, in rounds of growing length. */
  run(first: Form): void {
    this.begin(first);
    for (let work = 2 * sweepWork(first) + 2e6, turns = 1; turns > 0; work *= 2) {
      turns = 0;
      // Attempts that begin during a round have their turn in it.
      for (const attempt of this.attempts) {
        if (!this.deservesTurn(attempt, work)) continue;
        this.takeTurn(attempt, work);
        turns++;
      }
    }
    // Those that seem too costly come last, and get what is left.
    for (const attempt of this.attempts.toSorted((a, b) => a.forecast - b.forecast)) this.complete(attempt);
  }

  private get wanted(): number {
    return rowsWanted(this.shape, this.context);
  }

  /** The rows that an attempt must get below to matter. */
  private get rowsToMatter(): number {
    return Math.min(this.wanted, ...this.attempts.map(({ forecast }) => MARGIN * forecast));
  }

  private get spareWork(): number {
    const waiting = this.attempts.filter(({ forecast }) => forecast < MARGIN * this.rowsToMatter);
    const needed = waiting.map(
      ({ form, search }) => 2 * completionOf(form, search.best.openSets.length).work,
    );
    return this.context.meter.remaining - Math.min(this.reserve, Math.max(0, ...needed));
  }

  private begin(form: Form): void {
    const { meter, random } = this.context;
    const { layers, shared, strength } = form;
    if (layers < 1 || layers > MAX_LAYERS || shared >= strength || difficultyOf(form) > HOPELESS) return;
    if (this.attempts.some((other) => other.form.layers === layers && other.form.shared === shared)) return;
    if (this.attempts.length > 0 && sweepWork(form) > this.spareWork) return;
    const search = new FamilySearch(this.scorer, this.sets, layers, shared, random, meter);
    this.attempts.push({ form, search, forecast: Infinity, completedAt: Infinity, idleTurns: -1 });
  }

  private deservesTurn({ form, search, idleTurns }: Attempt, work: number): boolean {
    const open = search.best.openSets.length;
    // A long turn that brings nothing says more than a short one.
    const patience = work < 1e8 ? 5 : work < 2e9 ? 2 : 1;
    if (idleTurns >= patience || this.spareWork < 1e5) return false;
    if (idleTurns < 0) return true;
    const mayClose = open < form.layers * form.columns || idleTurns === 0;
    // Even if it costs too much to complete as yet.
    const mayWin = stackedRows(form) + completionOf(form, open).rows < MARGIN * this.rowsToMatter;
    return open > 0 && stackedRows(form) < this.rowsToMatter && (mayClose || mayWin);
  }

  private takeTurn(attempt: Attempt, work: number): void {
    const { form, search } = attempt;
    const before = { open: search.best.openSets.length, forecast: attempt.forecast };
    search.run(this.context.meter.portion(Math.min(work, this.spareWork)));
    const open = search.best.openSets.length;
    const completion = completionOf(form, open);
    attempt.forecast = completion.work < this.reserve ? stackedRows(form) + completion.rows : Infinity;
    const advanced =
      attempt.forecast < ADVANCE.forecast * before.forecast || open < ADVANCE.open * before.open;
    attempt.idleTurns = advanced ? 0 : attempt.idleTurns + 1;
    // Completing early as well as last leaves a result if the search is interrupted.
    if (4 * completion.work < work) this.complete(attempt);

    const next = [form.layers - 1, form.layers + 1].map((layers) => ({ ...form, layers, shared: 0 }));
    if (open === 0 && form.layers > 1) next.push({ ...form, shared: form.shared + 1 });
    for (const other of next) {
      // Fewer layers cannot win where this many already leave too much open.
      const behind = other.layers < form.layers && attempt.forecast > MARGIN * this.rowsToMatter && open > 0;
      if (!behind && stackedRows(other) < this.rowsToMatter) this.begin(other);
    }
  }

  private complete(attempt: Attempt): void {
    const { shape, context } = this;
    const { form, search } = attempt;
    const { points, openSets } = search.best;
    if (openSets.length >= attempt.completedAt) return;
    const build: Plan['build'] = () => familyRows(this.scorer.space, points, form.shared);
    const stack = fusion(
      { name: 'covering perfect hash family', rows: stackedRows(form), build },
      form.order,
      shape,
    );
    if (openSets.length === 0) {
      attempt.completedAt = 0;
      return context.planner.addArray(shape, stack);
    }
    const expected = stack.rows + completionOf(form, openSets.length).rows;
    if (expected > MARGIN * this.wanted || stack.rows >= this.wanted) return;
    if (!context.meter.spend(WORK.families.buildCell * stack.rows * shape.columns)) return;
    attempt.completedAt = openSets.length;
    const rows = stack.build();
    const sizes = tabulate(shape.columns, () => shape.values);
    const sets = Array.from(openSets, (set) => this.sets.columnsOf(set));
    if (!coverLeftovers(rows, sizes, sets, this.wanted, context.meter)) return;
    context.planner.addArray(shape, planOf(`${stack.name}, completed greedily`, rows));
  }
}
