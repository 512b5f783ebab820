import type { Meter, WorkCounter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { cellCode, columnIn, valueIn } from '../problem/cell-code.js';
import { type Cells, FREE, type IndexRow } from '../problem/problem.js';
import { PASS, type Rule } from '../problem/rule.js';
import { ClauseLearner } from './clauses/clause-learner.js';
import { encodeRules } from './clauses/encode-rules.js';
import { Literals } from './clauses/literals.js';
import { limitInvalidValues } from './invalid-value-rules.js';
import { type CellCosts, type MendRequest, RowMender } from './row-mender.js';
import { RuleChecker } from './rule-checker.js';
import type { Constraints, Solver } from './solver.js';
import { tiedColumns } from './tied-columns.js';

const NONE: readonly number[] = [];
const NO_COSTS: CellCosts = () => 0;

/** A `Solver` on one clause-learning search. It keeps its trail between questions that start with the same cells. */
export class LearningSolver implements Solver {
  readonly checker: RuleChecker;
  private readonly literals: Literals;
  private readonly learner: ClauseLearner;
  private readonly mender: RowMender;
  /** The literals of the cells last assumed. The trail's levels stand for the first of them. */
  private readonly assumed: number[] = [];
  /** Those of the cells whose columns no rule reads, as codes, and as a row that is otherwise free. */
  private readonly unconstrained: number[] = [];
  private readonly unconstrainedRow: Int16Array;
  private readonly concluded: Int32Array;
  private random?: Random;
  private found?: { witness?: Int16Array };

  constructor(
    private readonly constraints: Constraints,
    meter: WorkCounter,
  ) {
    const { sizes, invalidValues = [] } = constraints;
    const rules = constraints.rules.concat(limitInvalidValues(sizes, invalidValues, 1));
    this.checker = new RuleChecker(sizes.length, rules);
    this.literals = new Literals(sizes.map((size, column) => (this.isConstrained(column) ? size : 0)));
    const encoding = encodeRules(rules, this.literals);
    this.learner = new ClauseLearner(this.literals, encoding);
    const endangered = endangeredRules(rules, encoding.isSimple, this.literals);
    this.mender = new RowMender(this.literals, this.learner, this.checker, endangered, meter);
    this.unconstrainedRow = new Int16Array(sizes.length).fill(FREE);
    this.concluded = new Int32Array(this.literals.valueVariables + sizes.length);
  }

  get tiedColumns(): number[][] {
    return tiedColumns(this.checker);
  }

  get changes(): readonly number[] {
    return this.mender.changes;
  }

  isConstrained(column: number): boolean {
    return this.checker.rulesOf[column].length > 0;
  }

  /** Some valid row, if there is one. */
  private get witness(): Int16Array | undefined {
    if (!this.found) this.hasRowWithin();
    return this.found!.witness;
  }

  hasRowWithin(meter?: Meter): boolean | undefined {
    const row = new Int16Array(this.constraints.sizes.length);
    this.assume([]);
    const request = { ...this.requestFor(row), overwritten: [...row.keys()], wished: this.literalsOf(row) };
    const cost = this.mender.mend(request, () => meter?.exhausted === true);
    if (cost === undefined) return undefined;
    this.found = { witness: cost < 0 ? undefined : this.applyChanges(row) };
    return cost >= 0;
  }

  complete(partial: ArrayLike<number>, preferred?: ArrayLike<number>): IndexRow | undefined {
    const row = this.witness?.slice();
    if (!row) return undefined;
    const cells: Cells = [];
    for (let column = 0; column < row.length; column++) {
      if (partial[column] !== FREE) cells.push([column, partial[column]]);
      const wanted = partial[column] === FREE ? preferred?.[column] : partial[column];
      if (wanted !== undefined && !this.isConstrained(column)) row[column] = wanted;
    }
    const wished = preferred ? this.literalsOf(preferred) : [];
    if (!this.assume(cells) || this.mender.mend({ ...this.requestFor(row), wished }) === -1) return undefined;
    return Array.from(this.applyChanges(row));
  }

  restore(row: Int16Array, pinned: ArrayLike<number>, changed: number[]): boolean {
    const broken = changed.filter((column) => this.checker.brokenAt(column, row, 0) >= 0);
    if (broken.length === 0) return true;
    const cells: Cells = [];
    for (const column of broken) if (pinned[column] !== FREE) cells.push([column, row[column]]);
    const costOf: CellCosts = (column) => (pinned[column] === FREE ? 0 : Infinity);
    if (
      !this.assume(cells) ||
      this.mender.mend({ ...this.requestFor(row, costOf), overwritten: broken }) === -1
    )
      return false;
    this.applyChanges(row);
    return true;
  }

  allows(cells: Cells): boolean {
    const { witness } = this;
    if (!witness || !this.assume(cells) || this.mender.mend(this.requestFor(witness)) === -1) return false;
    // The next question is likely to be a similar one, and then has less to change.
    this.applyChanges(witness);
    return true;
  }

  assume(cells: Cells): boolean {
    const { assumed, learner, unconstrained, unconstrainedRow } = this;
    const { trail } = learner;
    learner.forgetIfCrowded();
    while (unconstrained.length > 0) unconstrainedRow[columnIn(unconstrained.pop()!)] = FREE;
    let count = 0;
    let clashes = false;
    for (let i = 0; i < cells.length; i++) {
      const column = cells[i][0];
      const value = cells[i][1];
      if (this.isConstrained(column)) {
        const literal = this.literals.of(column, value);
        if (assumed[count] !== literal) trail.backtrack(count);
        assumed[count++] = literal;
      } else if (unconstrainedRow[column] === FREE) {
        unconstrainedRow[column] = value;
        unconstrained.push(cellCode(column, value));
      } else clashes ||= unconstrainedRow[column] !== value;
    }
    while (assumed.length > count) assumed.pop();
    trail.backtrack(count);

    while (!learner.contradictory) {
      if (!learner.propagate()) continue;
      if (trail.level === count || trail.truth[assumed[trail.level]] < 0) break;
      trail.decide(assumed[trail.level]);
    }
    this.mender.charge();
    return !clashes && !learner.contradictory && trail.level === count;
  }

  excludes(column: number, value: number): boolean {
    const own = this.unconstrainedRow[column];
    if (own !== FREE) return own !== value;
    return this.literals.sizes[column] > 0 && this.learner.trail.truth[this.literals.of(column, value)] < 0;
  }

  excludesAny(cells: Cells): boolean {
    for (let j = 0; j < cells.length; j++) if (this.excludes(cells[j][0], cells[j][1])) return true;
    return false;
  }

  conclusions(): Int32Array {
    const { concluded, literals } = this;
    const { cells } = literals;
    const { entries, size, levelStarts, truth } = this.learner.trail;
    let count = 0;
    for (const cell of this.unconstrained) concluded[count++] = cell;
    const hasValue = (column: number): boolean => {
      let value = literals.sizes[column] - 1;
      while (value >= 0 && truth[literals.of(column, value)] <= 0) value--;
      return value >= 0;
    };
    for (let at = levelStarts[0] ?? size, column = -1, isOpen = false; at < size; at++) {
      const literal = entries[at];
      if (literal >= cells.length) continue;
      if (cells[literal] >= 0) {
        concluded[count++] = cells[literal];
        continue;
      }
      if (column !== columnIn(cells[literal ^ 1]))
        isOpen = !hasValue((column = columnIn(cells[literal ^ 1])));
      if (isOpen) concluded[count++] = ~cells[literal ^ 1];
    }
    return concluded.subarray(0, count);
  }

  mend(row: Int16Array, costOf: CellCosts, mostCost: number): number {
    const own = this.unconstrained.filter((cell) => row[columnIn(cell)] !== valueIn(cell));
    const ownCost = own.reduce((sum, cell) => sum + costOf(columnIn(cell)), 0);
    if (ownCost === Infinity || ownCost > mostCost) return -1;
    const cost = this.mender.mend(this.requestFor(row, costOf, mostCost - ownCost))!;
    if (cost < 0) return -1;
    this.mender.changes.push(...own);
    return cost + ownCost;
  }

  private requestFor(
    row: Int16Array,
    costOf: CellCosts = NO_COSTS,
    mostCost: number = Infinity,
  ): MendRequest {
    return { row, assumed: this.assumed, overwritten: NONE, wished: NONE, costOf, mostCost };
  }

  /** The literals of a whole row. The first ones decide most, so a fixed order would make all random rows alike. */
  private literalsOf(row: ArrayLike<number>): number[] {
    const literals: number[] = [];
    for (let column = 0; column < row.length; column++)
      if (this.isConstrained(column)) literals.push(this.literals.of(column, row[column]));
    return (this.random ??= new Random('order')).shuffle(literals);
  }

  private applyChanges(row: Int16Array): Int16Array {
    for (const cell of this.changes) row[columnIn(cell)] = valueIn(cell);
    return row;
  }
}

/** A value is safe to give up if, wherever the rule reads it, each other value passes or goes the same way. */
function endangeredRules(rules: Rule[], isSimple: boolean[], literals: Literals): number[][] {
  const endangered = Array.from(literals.cells, (): number[] => []);
  rules.forEach(({ nodes }, rule) => {
    if (isSimple[rule]) return;
    for (const { column, next } of nodes) {
      const risk = next.find((target) => target !== PASS);
      const hasOtherRisk = next.some((target) => target !== PASS && target !== risk);
      for (let value = 0; value < next.length; value++) {
        const list = endangered[literals.of(column, value)];
        if ((hasOtherRisk || next[value] !== risk) && list[list.length - 1] !== rule) list.push(rule);
      }
    }
  });
  return endangered;
}
