import { withRoom } from '../../../support/typed-arrays.js';
import { columnIn } from '../../problem/cell-code.js';
import type { Literals } from './literals.js';

/** A clause of two literals is not stored. As a reason, it is the complement of its other, false, literal. */
export const DECIDED = 0x7fffffff;

/**
 * The literals that are true so far, in the order in which they became so, and the propagation that extends them.
 * Each decision opens a level, and going back to a level undoes all that followed.
 */
export class Trail {
  /** For each literal: 1 true, -1 false, 0 open. */
  readonly truth: Int8Array;
  readonly entries: Int32Array;
  size = 0;
  /** Where each level from 1 on starts in `entries`. */
  readonly levelStarts: number[] = [];
  /** For each variable, its level, and the place in `store` of the clause that forced it. */
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  /** For each variable, the literal that was true last. */
  readonly lastLiterals: Int32Array;
  /** For each literal, those that clauses of two make true with it. */
  readonly implied: number[][];
  /** Longer clauses, each as its length and its literals, of which the first two are watched. */
  store: Int32Array = new Int32Array(1024);
  storeSize = 0;
  /** Literals and clauses visited, for the caller's account of its work. */
  steps = 0;
  /** For each literal, the clauses to visit when it becomes false, each with a literal that would spare the visit. */
  private readonly watchers: number[][];
  private propagated = 0;
  private readonly conflictingPair = new Int32Array(2);

  constructor(
    private readonly literals: Literals,
    variables: number,
  ) {
    this.truth = new Int8Array(2 * variables);
    this.entries = new Int32Array(variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Int32Array(variables);
    this.lastLiterals = new Int32Array(variables);
    this.implied = Array.from({ length: 2 * variables }, () => []);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  /** Adds a clause of two literals or more, and gives the reason with which it forces the first. */
  add(clause: ArrayLike<number>): number {
    const { length } = clause;
    if (length === 2) {
      this.implied[clause[0] ^ 1].push(clause[1]);
      this.implied[clause[1] ^ 1].push(clause[0]);
      return ~clause[1];
    }
    const at = this.storeSize;
    this.storeSize += length + 1;
    this.store = withRoom(this.store, this.storeSize);
    this.store[at] = length;
    this.store.set(clause, at + 1);
    this.watchers[clause[0]].push(at, clause[1]);
    this.watchers[clause[1]].push(at, clause[0]);
    return at;
  }

  /** Removes the clauses from this place of `store` on, and gives them. Only at level 0. */
  takeClausesFrom(first: number): Int32Array[] {
    const clauses: Int32Array[] = [];
    for (let at = first; at < this.storeSize; at += this.store[at] + 1)
      clauses.push(this.store.slice(at + 1, at + 1 + this.store[at]));
    this.storeSize = first;
    this.watchers.forEach((list, literal) => {
      this.watchers[literal] = list.filter((_, i) => list[i & ~1] < first);
    });
    return clauses;
  }

  /** Opens a level for a literal that is not false. */
  decide(literal: number): void {
    this.levelStarts.push(this.size);
    if (this.truth[literal] === 0) this.assign(literal, DECIDED);
  }

  assign(literal: number, reason: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.lastLiterals[literal >> 1] = literal;
    this.entries[this.size++] = literal;
  }

  backtrack(level: number): void {
    const { levelStarts, truth, entries } = this;
    if (levelStarts.length <= level) return;
    const size = levelStarts[level];
    for (let at = size; at < this.size; at++) truth[entries[at]] = truth[entries[at] ^ 1] = 0;
    this.size = this.propagated = size;
    while (levelStarts.length > level) levelStarts.pop();
  }

  /** Draws all forced conclusions. Returns a clause that has become false, if one has. */
  propagate(): Int32Array | undefined {
    const { truth } = this;
    while (this.propagated < this.size) {
      const literal = this.entries[this.propagated++];
      const implied = this.implied[literal];
      this.steps += 4 + (implied.length >> 1);
      for (let i = 0; i < implied.length; i++) {
        if (truth[implied[i]] === 0) this.assign(implied[i], ~(literal ^ 1));
        else if (truth[implied[i]] < 0) return this.pair(literal ^ 1, implied[i]);
      }
      const conflict = this.excludeOtherValues(literal) ?? this.visitWatchers(literal ^ 1);
      if (conflict) return conflict;
    }
    return undefined;
  }

  private pair(first: number, second: number): Int32Array {
    this.conflictingPair[0] = first;
    this.conflictingPair[1] = second;
    return this.conflictingPair;
  }

  private excludeOtherValues(literal: number): Int32Array | undefined {
    const { literals, truth } = this;
    if (literal >= literals.cells.length || literals.cells[literal] < 0) return undefined;
    const column = columnIn(literals.cells[literal]);
    const size = literals.sizes[column];
    if (size === 2) return undefined;
    for (let other = literals.of(column, 0), end = other + 2 * size; other < end; other += 2) {
      if (truth[other] === 0) this.assign(other ^ 1, ~(literal ^ 1));
      else if (truth[other] > 0 && other !== literal) return this.pair(literal ^ 1, other ^ 1);
    }
    return undefined;
  }

  private visitWatchers(falsified: number): Int32Array | undefined {
    const { truth, store } = this;
    const list = this.watchers[falsified];
    this.steps += list.length >> 2;
    for (let i = list.length - 2; i >= 0; i -= 2) {
      if (truth[list[i + 1]] > 0) continue;
      const clause = list[i];
      const other = (list[i + 1] = store[clause + 1] ^ store[clause + 2] ^ falsified);
      this.steps += 3;
      if (truth[other] > 0) continue;
      const end = clause + 1 + store[clause];
      let at = clause + 3;
      while (at < end && truth[store[at]] < 0) at++;
      if (at === end) {
        if (truth[other] < 0) return store.subarray(clause + 1, end);
        this.assign(other, clause);
        continue;
      }
      store[clause + 1] = other;
      this.watchers[(store[clause + 2] = store[at])].push(clause, other);
      store[at] = falsified;
      list[i + 1] = list[list.length - 1];
      list[i] = list[list.length - 2];
      list.pop();
      list.pop();
    }
    return undefined;
  }
}
