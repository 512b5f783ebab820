import { WORK } from '../../work-costs.js';
import type { Encoding } from './encode-rules.js';
import type { Literals } from './literals.js';
import { DECIDED, Trail } from './trail.js';

/** The number of long learnt clauses at which the longer half is first forgotten. It then grows by a tenth. */
const LEARNT_CLAUSES_KEPT = 4_000;

/** Conflict-driven clause learning: keeps a trail free of conflicts, by learning from each and jumping back. */
export class ClauseLearner {
  readonly trail: Trail;
  /** True once the clauses are known to allow nothing. */
  contradictory = false;
  conflicts = 0;
  /** The variables of the latest conflict. */
  readonly involved: number[] = [];
  private readonly seen: Uint8Array;
  private readonly firstLearnt: number;
  private learntCount = 0;
  private mostLearnt = LEARNT_CLAUSES_KEPT;

  constructor(literals: Literals, { clauses, variables }: Encoding) {
    this.trail = new Trail(literals, variables);
    this.seen = new Uint8Array(variables);
    literals.sizes.forEach((size, column) => {
      if (size > 0) this.add(Array.from({ length: size }, (_, value) => literals.of(column, value)));
    });
    for (const clause of clauses) this.add(clause);
    this.firstLearnt = this.trail.storeSize;
  }

  /** Propagates. If that meets a conflict, it learns a clause, jumps back to where that forces a literal, and says no. */
  propagate(): boolean {
    const conflict = this.trail.propagate();
    if (conflict && this.trail.level === 0) this.contradictory = true;
    else if (conflict) this.learnFrom(conflict);
    return conflict === undefined;
  }

  /** May go back to level 0. */
  forgetIfCrowded(): void {
    if (this.learntCount <= this.mostLearnt) return;
    this.trail.backtrack(0);
    const learnt = this.trail.takeClausesFrom(this.firstLearnt).sort((a, b) => a.length - b.length);
    this.learntCount >>= 1;
    this.mostLearnt += Math.floor(this.mostLearnt / 10);
    for (const clause of learnt.slice(0, this.learntCount)) this.add(clause);
  }

  /** At level 0. */
  private add(given: Iterable<number>): void {
    const { trail, seen } = this;
    const clause: number[] = [];
    let isMet = false;
    for (const literal of given) {
      const sign = 1 + (literal & 1);
      if (trail.truth[literal] > 0 || seen[literal >> 1] === 3 - sign) isMet = true;
      if (trail.truth[literal] !== 0 || seen[literal >> 1]) continue;
      seen[literal >> 1] = sign;
      clause.push(literal);
    }
    for (const literal of clause) seen[literal >> 1] = 0;
    if (isMet) return;
    if (clause.length > 1) trail.add(clause);
    else if (clause.length === 1) trail.assign(clause[0], DECIDED);
    if (clause.length === 0 || trail.propagate()) this.contradictory = true;
  }

  private learnFrom(conflict: Int32Array): void {
    const { trail, seen, involved } = this;
    const { levels } = trail;
    this.conflicts++;
    const [asserted, ...others] = this.firstCut(conflict);
    const clause = [asserted, ...others.filter((literal) => !this.followsFromSeen(literal >> 1))];
    for (const variable of involved) seen[variable] = 0;
    for (let i = 2; i < clause.length; i++) {
      if (levels[clause[i] >> 1] > levels[clause[1] >> 1]) [clause[1], clause[i]] = [clause[i], clause[1]];
    }
    trail.steps += WORK.solver.conflictSteps(involved.length);
    trail.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    trail.assign(asserted, clause.length > 1 ? trail.add(clause) : DECIDED);
    if (clause.length > 2) this.learntCount++;
  }

  /** Replaces literals by their reasons until only one, which comes first, is of the current level. */
  private firstCut(conflict: Int32Array): number[] {
    const { trail, seen, involved } = this;
    const { levels, entries, store, level } = trail;
    const clause = [-1];
    let pending = 0;
    const visit = (literal: number): void => {
      const variable = literal >> 1;
      if (seen[variable] || levels[variable] === 0) return;
      seen[variable] = 1;
      involved.push(variable);
      if (levels[variable] === level) pending++;
      else clause.push(literal);
    };
    involved.length = 0;
    conflict.forEach(visit);
    for (let at = trail.size - 1; ; at--) {
      if (!seen[entries[at] >> 1]) continue;
      clause[0] = entries[at] ^ 1;
      if (--pending === 0) return clause;
      const reason = trail.reasons[entries[at] >> 1];
      if (reason < 0) visit(~reason);
      else for (let i = 1; i <= store[reason]; i++) visit(store[reason + i]);
    }
  }

  /** Is the variable's reason made of literals that the clause has anyway? */
  private followsFromSeen(variable: number): boolean {
    const { levels, reasons, store } = this.trail;
    const reason = reasons[variable];
    if (reason === DECIDED) return false;
    if (reason < 0) return this.seen[~reason >> 1] === 1;
    for (let i = 1; i <= store[reason]; i++) {
      const other = store[reason + i] >> 1;
      if (!this.seen[other] && levels[other] > 0) return false;
    }
    return true;
  }
}
