import type { WorkCounter } from '../../support/meter.js';
import { cellCode, columnIn, valueIn } from '../problem/cell-code.js';
import { WORK } from '../work-costs.js';
import type { ClauseLearner } from './clauses/clause-learner.js';
import { ConflictOrder } from './clauses/conflict-order.js';
import type { Literals } from './clauses/literals.js';
import type { Trail } from './clauses/trail.js';
import { MendChoices } from './mend-choices.js';
import type { RuleChecker } from './rule-checker.js';

/** What it costs to change the cell of a column. `Infinity` pins it. */
export type CellCosts = (column: number) => number;

export interface MendRequest {
  /** It is as it was when the search is over. */
  row: Int16Array;
  /** Literals that must hold. The trail may have a level for each of the first of them, and no others. */
  assumed: number[];
  /** The row was valid until these columns were overwritten. */
  overwritten: readonly number[];
  /** Literals to decide in this order, each unless it is false by then. */
  wished: readonly number[];
  costOf: CellCosts;
  /** Give up above this cost. */
  mostCost: number;
}

/** After so many conflicts a search counts as hard: it decides the variables of its conflicts first, and restarts. */
const EASY_CONFLICTS = 8;
/** Conflicts before the first restart. Each stretch is a tenth longer than the last. */
const RESTART_CONFLICTS = 100;
const NOTHING = -1;
const GIVE_UP = -2;
const WENT_BACK = -3;

/**
 * A clause-learning search that starts from a row, and decides only what it has to. A column that the trail leaves open
 * keeps the row's value, so the search is over once no rule on a changed column is broken. Its time therefore goes by
 * the size of the change, and not by that of the model.
 *
 * Cells that are pinned or dear are not assumed from the start either. When a decision would change one, the search goes
 * back and from then on decides that cell first.
 */
export class RowMender {
  /** After a success, the codes of the cells that change. */
  readonly changes: number[] = [];
  private readonly trail: Trail;
  private readonly order: ConflictOrder;
  private readonly choices: MendChoices;
  private request!: MendRequest;
  /** The old values of dear cells, which are decided right after the assumptions unless they are false by then. */
  private kept: number[] = [];
  /** The old values of `changes`, as codes. */
  private readonly replaced: number[] = [];
  /** Columns whose value the trail has ruled out, without giving them another. */
  private readonly displaced: number[] = [];
  private cost = 0;
  /** The dearest cell that the latest decision may change. */
  private tolerated = Infinity;
  /** How far the trail, `kept`, `overwritten` and `changes` have been dealt with. */
  private applied = 0;
  private keptDone = 0;
  private overwrittenDone = 0;
  private changesDone = 0;

  constructor(
    private readonly literals: Literals,
    private readonly learner: ClauseLearner,
    private readonly checker: RuleChecker,
    /** For each literal of a value, the rules that may break when a cell gives it up, and that propagation may miss. */
    private readonly endangered: number[][],
    private readonly meter: WorkCounter,
  ) {
    this.trail = learner.trail;
    this.order = new ConflictOrder(literals.valueVariables);
    this.choices = new MendChoices(literals, this.trail, checker);
  }

  /**
   * The cost of a way to make the row valid, or -1. With no limit on the cost, -1 means that there is none.
   * `undefined` means that `isOutOfWork` ended the search.
   */
  mend(request: MendRequest, isOutOfWork?: () => boolean): number | undefined {
    const { trail, learner } = this;
    const assumedCount = request.assumed.length;
    this.request = request;
    this.kept = request.wished.slice();
    this.order.clear();
    this.startOver();
    const outcome = learner.contradictory ? -1 : this.search(isOutOfWork);
    this.undoChanges();
    trail.backtrack(assumedCount);
    while (request.assumed.length > assumedCount) request.assumed.pop();
    this.charge();
    return outcome;
  }

  charge(): boolean {
    const work = WORK.solver.step * (this.trail.steps + this.checker.steps) + WORK.solver.call;
    this.trail.steps = this.checker.steps = 0;
    return this.meter.spend(work);
  }

  private search(isOutOfWork?: () => boolean): number | undefined {
    const { trail, learner, order } = this;
    const { assumed } = this.request;
    let [conflicts, stretch, restartAt] = [0, RESTART_CONFLICTS, RESTART_CONFLICTS];
    for (;;) {
      if (!learner.propagate()) {
        if (learner.contradictory) return -1;
        if (++conflicts > EASY_CONFLICTS) order.bump(learner.involved);
        this.startOver();
      } else if (conflicts >= restartAt) {
        restartAt += stretch += Math.floor(stretch / 10);
        trail.backtrack(assumed.length);
        learner.forgetIfCrowded();
        this.startOver();
        this.charge();
        if (learner.contradictory) return -1;
        if (isOutOfWork?.()) return undefined;
      } else if (trail.level < assumed.length) {
        if (trail.truth[assumed[trail.level]] < 0) return -1;
        trail.decide(assumed[trail.level]);
      } else {
        const literal = this.nextDecision();
        if (literal === NOTHING) return this.cost;
        if (literal === GIVE_UP) return -1;
        if (literal !== WENT_BACK) trail.decide(literal);
      }
    }
  }

  private nextDecision(): number {
    const { trail, kept, choices, displaced } = this;
    const { row, costOf } = this.request;
    const hot = this.order.firstOpen(trail.truth);
    if (hot >= 0) return trail.lastLiterals[hot];
    while (this.keptDone < kept.length) {
      const literal = kept[this.keptDone++];
      if (trail.truth[literal] === 0) return literal;
    }
    const outcome = this.applyTrail();
    if (outcome !== NOTHING) return outcome;

    let literal = NOTHING;
    while (literal === NOTHING && displaced.length > 0)
      literal = choices.valueFor(displaced.pop()!, row, costOf);
    if (literal !== NOTHING) {
      this.tolerated = 0;
      return literal;
    }
    const rule = this.brokenRule();
    if (rule < 0) return NOTHING;
    literal = choices.wayToMend(rule, row, costOf);
    const cost = costOf(columnIn(this.literals.cells[literal]));
    this.tolerated = cost < Infinity ? cost : 0;
    return literal;
  }

  /** Writes the trail's new literals into the row. */
  private applyTrail(): number {
    const { trail, literals } = this;
    const { row, overwritten } = this.request;
    const { cells } = literals;
    if (this.applied < 0) {
      // A valid row agrees with level 0 anyway.
      this.applied = overwritten.length > 0 ? 0 : (trail.levelStarts[0] ?? trail.size);
    }
    trail.steps += trail.size - this.applied;
    while (this.applied < trail.size) {
      const literal = trail.entries[this.applied++];
      if (literal >= cells.length) continue;
      const cell = cells[literal] >= 0 ? cells[literal] : cells[literal ^ 1];
      const column = columnIn(cell);
      if (cells[literal] < 0) {
        if (row[column] === valueIn(cell)) this.displaced.push(column);
      } else if (row[column] !== valueIn(cell)) {
        const outcome = this.change(column, valueIn(cell));
        if (outcome !== NOTHING) return outcome;
      }
    }
    return NOTHING;
  }

  private change(column: number, value: number): number {
    const { trail } = this;
    const { row, assumed, costOf, mostCost } = this.request;
    const old = this.literals.of(column, row[column]);
    const cost = costOf(column);
    const level = trail.levels[old >> 1];
    const isAvoidable = level > assumed.length;
    if (cost === Infinity && !isAvoidable) return GIVE_UP;
    if (cost === Infinity || (isAvoidable && level === trail.level && this.isWorthKeeping(old, cost))) {
      trail.backtrack(assumed.length);
      (cost === Infinity ? assumed : this.kept).push(old);
      this.startOver();
      return WENT_BACK;
    }
    this.replaced.push(cellCode(column, row[column]));
    this.changes.push(cellCode(column, (row[column] = value)));
    return (this.cost += cost) > mostCost ? GIVE_UP : NOTHING;
  }

  private isWorthKeeping(old: number, cost: number): boolean {
    return cost > this.tolerated && this.request.mostCost < Infinity && !this.kept.includes(old);
  }

  private brokenRule(): number {
    const { checker, replaced } = this;
    const { row, overwritten } = this.request;
    for (; this.overwrittenDone < overwritten.length; this.overwrittenDone++) {
      const rule = checker.brokenAt(overwritten[this.overwrittenDone], row, 0);
      if (rule >= 0) return rule;
    }
    for (; this.changesDone < replaced.length; this.changesDone++) {
      const old = replaced[this.changesDone];
      const rules = this.endangered[this.literals.of(columnIn(old), valueIn(old))];
      for (let i = 0; i < rules.length; i++) if (!checker.passes(rules[i], row, 0)) return rules[i];
    }
    return -1;
  }

  /** To be called after going back on the trail. */
  private startOver(): void {
    this.undoChanges();
    this.changes.length = this.displaced.length = 0;
    this.trail.steps += this.keptDone >> 1;
    this.cost = this.keptDone = this.overwrittenDone = this.changesDone = 0;
    this.applied = -1;
    this.tolerated = Infinity;
    this.order.rewind();
  }

  private undoChanges(): void {
    const { row } = this.request;
    for (let old = this.replaced.pop(); old !== undefined; old = this.replaced.pop())
      row[columnIn(old)] = valueIn(old);
  }
}
