import { columnIn, valueIn } from '../problem/cell-code.js';
import { FAIL, PASS } from '../problem/rule.js';
import type { Literals } from './clauses/literals.js';
import type { Trail } from './clauses/trail.js';
import type { CellCosts } from './row-mender.js';
import type { RuleChecker } from './rule-checker.js';

/** What any change costs on top of its cell's own cost, so that among free mends the shorter ones win. */
const CHANGE_COST = 1 / 64;
/** Stands for the cost of a pinned cell, which is still chosen if there is no other. */
const PINNED_COST = 1e12;

/** Picks the decisions of a `RowMender`: each is the open literal that looks cheapest. */
export class MendChoices {
  /** Moves on with each choice, so that ties fall differently each time. */
  private turn = 0;

  constructor(
    private readonly literals: Literals,
    private readonly trail: Trail,
    private readonly checker: RuleChecker,
  ) {}

  /** A new value for a column, or -1 if the one in the row is not ruled out. */
  valueFor(column: number, row: Int16Array, costOf: CellCosts): number {
    const { literals } = this;
    const { truth } = this.trail;
    if (truth[literals.of(column, row[column])] >= 0) return -1;
    const size = literals.sizes[column];
    let best = -1;
    let least = Infinity;
    for (let i = 0, first = this.nextTurn(); i < size && least > 0; i++) {
      const literal = literals.of(column, (first + i) % size);
      const cost = truth[literal] === 0 ? this.costOfImplied(literal, row, costOf) : Infinity;
      if (cost < least) [best, least] = [literal, cost];
    }
    return best;
  }

  /**
   * A value that takes the row off its path through a rule that it breaks. Failing that, it is an open cell of that path
   * as it stands. There always is one, since propagation would otherwise have met a conflict.
   */
  wayToMend(rule: number, row: Int16Array, costOf: CellCosts): number {
    const { literals, checker } = this;
    const { truth } = this.trail;
    let best = -1;
    let least = Infinity;
    for (let node = checker.rootOf(rule); node >= 0;) {
      const column = checker.columnAt(node);
      const onward = checker.targetAt(node, row[column]);
      const current = literals.of(column, row[column]);
      if (truth[current] === 0) {
        if (best < 0) best = current;
        const own = Math.min(costOf(column), PINNED_COST) + CHANGE_COST;
        const size = literals.sizes[column];
        for (let i = 0, first = this.nextTurn(); i < size && own <= least; i++) {
          const value = (first + i) % size;
          const [literal, target] = [literals.of(column, value), checker.targetAt(node, value)];
          if (truth[literal] < 0 || target === onward || target === FAIL) continue;
          const mends = target === PASS || checker.passesFrom(target, row, 0);
          const cost = (mends ? own : 2 * own) + this.costOfImplied(literal, row, costOf);
          if (cost < least || (cost === least && first % 2 === 0)) [best, least] = [literal, cost];
        }
      }
      node = onward;
    }
    return best;
  }

  /** The cost of the cells that a literal would change at once, through clauses of two. */
  private costOfImplied(literal: number, row: Int16Array, costOf: CellCosts): number {
    const { cells } = this.literals;
    const implied = this.trail.implied[literal];
    let cost = 0;
    for (let i = 0; i < implied.length; i++) {
      const denied = implied[i] < cells.length ? cells[implied[i] ^ 1] : -1;
      if (denied >= 0 && row[columnIn(denied)] === valueIn(denied))
        cost += Math.min(costOf(columnIn(denied)), PINNED_COST) + CHANGE_COST;
    }
    this.trail.steps += 2 + implied.length;
    return cost;
  }

  private nextTurn(): number {
    this.turn = (Math.imul(this.turn, 1103515245) + 12345) | 0;
    return this.turn >>> 16;
  }
}
