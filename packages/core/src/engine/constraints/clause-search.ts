import { offsetsOf } from '../../support/bits.js';
import type { WorkCounter } from '../../support/meter.js';
import { WORK } from '../work-costs.js';

/** Variable `v` is true in literal `2v` and false in literal `2v + 1`. */
export const holds = (variable: number): number => 2 * variable;
export const fails = (variable: number): number => 2 * variable + 1;

type Clause = number[];
/** Why a literal is true: a clause, the chosen value of its column (that literal), or nothing. */
type Reason = Clause | number | undefined;

const LEARNT_CLAUSES_KEPT = 20_000;

/**
 * Conflict-driven clause learning over columns that take exactly one value each.
 * The first variables are the columns' values, in order. The rest are the caller's helpers, which are never
 * branched on: the clauses must settle every helper that matters once all columns have a value.
 */
export class ClauseSearch {
  /** The value of each column after a successful `solve`. */
  readonly model: Int16Array;
  /** The variable of each column's first value, and then the first helper. */
  readonly firstVariable: Int32Array;
  private readonly columnOf: Int32Array;
  /** For each literal: 1 true, -1 false, 0 open. */
  private readonly truth: Int8Array;
  private readonly levels: Int32Array;
  private readonly reasons: Reason[];
  private readonly seen: Uint8Array;
  private readonly watchers: Clause[][];
  private readonly trail: Int32Array;
  private trailSize = 0;
  private propagated = 0;
  private readonly levelStarts: number[] = [];
  private learnt: Clause[] = [];
  /** Columns in branching order: those of the latest conflicts first. */
  private order: number[];
  private contradictory = false;

  constructor(
    sizes: number[],
    helpers: number,
    private readonly meter: WorkCounter,
  ) {
    this.firstVariable = offsetsOf(sizes);
    const variables = this.firstVariable[sizes.length] + helpers;
    this.model = new Int16Array(sizes.length);
    this.columnOf = new Int32Array(variables).fill(-1);
    this.truth = new Int8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Array<Reason>(variables).fill(undefined);
    this.seen = new Uint8Array(variables);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
    this.trail = new Int32Array(variables);
    this.order = sizes.map((_, column) => column);
    sizes.forEach((size, column) => {
      const first = this.firstVariable[column];
      this.columnOf.fill(column, first, first + size);
      this.add(Array.from({ length: size }, (_, value) => holds(first + value)));
    });
  }

  add(literals: number[]): void {
    if (this.contradictory || literals.some((literal) => this.truth[literal] > 0)) return;
    const clause = literals.filter((literal) => this.truth[literal] === 0);
    if (clause.length > 1) return this.watch(clause);
    if (clause.length === 1) this.assign(clause[0], undefined);
    this.contradictory = clause.length === 0 || this.propagate() !== undefined;
  }

  /** Looks for a model in which `assumptions` hold, taking each column's `preferred` value where it can. */
  solve(assumptions: number[], preferred: Int16Array): boolean {
    if (this.learnt.length > LEARNT_CLAUSES_KEPT) this.forgetLongClauses();
    const found = this.search(assumptions, preferred);
    this.backtrack(0);
    return found;
  }

  private search(assumptions: number[], preferred: Int16Array): boolean {
    const { truth, firstVariable, levelStarts } = this;
    let next = 0;
    while (!this.contradictory) {
      const conflict = this.propagate();
      if (conflict) {
        this.learnFrom(conflict);
        next = 0;
      } else if (levelStarts.length < assumptions.length) {
        const literal = assumptions[levelStarts.length];
        if (truth[literal] < 0) return false;
        levelStarts.push(this.trailSize);
        if (truth[literal] === 0) this.assign(literal, undefined);
      } else {
        while (next < this.order.length && this.hasValue(this.order[next])) next++;
        if (next === this.order.length) return true;
        const column = this.order[next];
        let variable = firstVariable[column] + preferred[column];
        while (truth[holds(variable)] < 0) {
          if (++variable === firstVariable[column + 1]) variable = firstVariable[column];
        }
        levelStarts.push(this.trailSize);
        this.assign(holds(variable), undefined);
      }
    }
    return false;
  }

  private hasValue(column: number): boolean {
    return this.truth[holds(this.firstVariable[column] + this.model[column])] > 0;
  }

  private watch(clause: Clause): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  private assign(literal: number, reason: Reason): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  /** Draws all forced conclusions. Returns a clause that has become false, if one has. */
  private propagate(): Clause | undefined {
    const from = this.propagated;
    let conflict: Clause | undefined;
    while (!conflict && this.propagated < this.trailSize) {
      const literal = this.trail[this.propagated++];
      conflict = this.excludeOtherValues(literal) ?? this.visitWatchers(literal ^ 1);
    }
    this.meter.spend((this.propagated - from + 1) * WORK.propagateLiteral);
    return conflict;
  }

  private excludeOtherValues(literal: number): Clause | undefined {
    const column = literal & 1 ? -1 : this.columnOf[literal >> 1];
    if (column < 0) return undefined;
    this.model[column] = (literal >> 1) - this.firstVariable[column];
    for (let variable = this.firstVariable[column]; variable < this.firstVariable[column + 1]; variable++) {
      const other = holds(variable);
      if (this.truth[other] === 0) this.assign(other ^ 1, literal);
      else if (this.truth[other] > 0 && other !== literal) return [literal ^ 1, other ^ 1];
    }
    return undefined;
  }

  private visitWatchers(falsified: number): Clause | undefined {
    const { truth } = this;
    const clauses = this.watchers[falsified];
    for (let i = clauses.length - 1; i >= 0; i--) {
      const clause = clauses[i];
      const other = clause[0] ^ clause[1] ^ falsified;
      if (truth[other] > 0) continue;
      let at = 2;
      while (at < clause.length && truth[clause[at]] < 0) at++;
      if (at === clause.length) {
        if (truth[other] < 0) return clause;
        this.assign(other, clause);
        continue;
      }
      clause[0] = other;
      clause[1] = clause[at];
      clause[at] = falsified;
      this.watchers[clause[1]].push(clause);
      clauses[i] = clauses[clauses.length - 1];
      clauses.pop();
    }
    return undefined;
  }

  /** Learns the clause of the first unique implication point, and jumps back to where it forces a literal. */
  private learnFrom(conflict: Clause): void {
    const { seen, levels, trail } = this;
    const level = this.levelStarts.length;
    this.contradictory = level === 0;
    if (this.contradictory) return;

    const clause: Clause = [-1];
    const involved = new Set<number>();
    let literals = conflict;
    let resolved = -1;
    let pending = 0;
    let at = this.trailSize;
    do {
      for (const literal of literals) {
        const variable = literal >> 1;
        if (literal === resolved || seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        if (this.columnOf[variable] >= 0) involved.add(this.columnOf[variable]);
        if (levels[variable] === level) pending++;
        else clause.push(literal);
      }
      do resolved = trail[--at];
      while (!seen[resolved >> 1]);
      seen[resolved >> 1] = 0;
      const reason = this.reasons[resolved >> 1] ?? [];
      literals = typeof reason === 'number' ? [reason ^ 1] : reason;
    } while (--pending > 0);

    clause[0] = resolved ^ 1;
    for (let i = 1; i < clause.length; i++) {
      seen[clause[i] >> 1] = 0;
      if (levels[clause[i] >> 1] > levels[clause[1] >> 1]) [clause[1], clause[i]] = [clause[i], clause[1]];
    }
    this.order = [...involved, ...this.order.filter((column) => !involved.has(column))];
    this.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    if (clause.length > 1) {
      this.watch(clause);
      this.learnt.push(clause);
    }
    this.assign(clause[0], clause);
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    const size = this.levelStarts[level];
    for (let at = size; at < this.trailSize; at++)
      this.truth[this.trail[at]] = this.truth[this.trail[at] ^ 1] = 0;
    this.trailSize = this.propagated = size;
    this.levelStarts.length = level;
  }

  private forgetLongClauses(): void {
    this.learnt.sort((a, b) => a.length - b.length);
    const forgotten = new Set(this.learnt.splice(LEARNT_CLAUSES_KEPT / 2));
    this.watchers.forEach((clauses, literal) => {
      this.watchers[literal] = clauses.filter((clause) => !forgotten.has(clause));
    });
  }
}
