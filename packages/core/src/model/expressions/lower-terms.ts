import { FAIL, PASS, RuleBuilder, type Rule } from '../../engine/problem/rule.js';
import { LIMITS } from '../../support/limits.js';
import type { Operand } from './scope.js';
import type { Fold, Term } from './term.js';

/** Where a rule goes on, for each value that a term may have. */
type Continuation = (value: Operand) => number;

/** The values that a term may have, and the steps that building it takes. */
interface Outline {
  values: Set<Operand>;
  cost: number;
}

/** A fold in the cheaper of its orders, with the results possible before each step. */
interface FoldPlan extends Outline {
  fold: Fold;
  stages: Set<Operand>[];
}

const PAST_LIMIT: Outline = { values: new Set(), cost: Infinity };

/**
 * One rule for each condition, or `undefined` if together they are past the limit, which is known before any is built.
 *
 * Logic short-circuits, so it takes one node for each term. Arithmetic is evaluated in part: it takes one node for each
 * operand and each result so far, so a sum over many parameters grows with its range and not with its rows.
 */
export function lowerTerms(conditions: Term[]): Rule[] | undefined {
  const planner = new Planner();
  if (planner.costOf(conditions) > LIMITS.expressionSteps) return undefined;
  return conditions.map((condition) => {
    const builder = new RuleBuilder();
    return builder.finish(new Lowering(builder, planner).decide(condition, PASS, FAIL));
  });
}

class Planner {
  private readonly plans = new Map<Fold, FoldPlan>();
  private spent = 0;

  costOf(terms: Term[]): number {
    let cost = 0;
    for (const term of terms) {
      cost += this.outline(term).cost;
      if (cost > LIMITS.expressionSteps) return Infinity;
    }
    return cost;
  }

  plan(fold: Fold): FoldPlan {
    let plan = this.plans.get(fold);
    if (!plan) this.plans.set(fold, (plan = this.walk(this.inCheaperOrder(fold))));
    return plan;
  }

  private outline(term: Term): Outline {
    switch (term.kind) {
      case 'constant':
        return { values: new Set([term.value]), cost: 1 };
      case 'column':
        return { values: new Set(term.operands), cost: term.operands.length };
      case 'fold':
        return this.plan(term);
      default:
        return { values: new Set([true, false]), cost: 1 + this.costOf(partsOf(term)) };
    }
  }

  /** The second operand is built once for each value of the first, so `limit >= a + b + c` starts from its right. */
  private inCheaperOrder(fold: Fold): Fold {
    if (fold.steps.length !== 1) return fold;
    const [{ apply, operand }] = fold.steps;
    if (operand.kind !== 'fold') return fold;
    const [left, right] = [this.outline(fold.first), this.outline(operand)];
    if (left.cost + left.values.size * right.cost <= right.cost + right.values.size * left.cost) return fold;
    return { kind: 'fold', first: operand, steps: [{ apply: (a, b) => apply(b, a), operand: fold.first }] };
  }

  private walk(fold: Fold): FoldPlan {
    const stages: Set<Operand>[] = [];
    let { values, cost } = this.outline(fold.first);
    for (const { apply, operand } of fold.steps) {
      const next = this.outline(operand);
      cost += values.size * next.cost;
      this.spent += values.size * next.values.size;
      // Written so that NaN, from no values at an infinite cost, is past the limit too.
      if (!(Math.max(cost, this.spent) <= LIMITS.expressionSteps)) return { ...PAST_LIMIT, fold, stages };
      const results = new Set<Operand>();
      for (const left of values) for (const right of next.values) results.add(apply(left, right));
      stages.push(values);
      values = results;
    }
    return { values, cost, fold, stages };
  }
}

function partsOf(term: Extract<Term, { kind: 'not' | 'and' | 'or' | 'if' }>): Term[] {
  if (term.kind === 'not') return [term.operand];
  return term.kind === 'if' ? [term.condition, term.then, term.otherwise] : term.operands;
}

class Lowering {
  constructor(
    private readonly builder: RuleBuilder,
    private readonly planner: Planner,
  ) {}

  /** The target that goes on to `yes` where the term holds, and to `no` elsewhere. */
  decide(term: Term, yes: number, no: number): number {
    switch (term.kind) {
      case 'not':
        return this.decide(term.operand, no, yes);
      case 'and':
        return term.operands.reduceRight((rest, operand) => this.decide(operand, rest, no), yes);
      case 'or':
        return term.operands.reduceRight((rest, operand) => this.decide(operand, yes, rest), no);
      case 'if':
        return this.decide(
          term.condition,
          this.decide(term.then, yes, no),
          this.decide(term.otherwise, yes, no),
        );
      default:
        return this.evaluate(term, (value) => (value === true ? yes : no));
    }
  }

  private evaluate(term: Term, next: Continuation): number {
    switch (term.kind) {
      case 'constant':
        return next(term.value);
      case 'column':
        return this.builder.branch(term.column, term.operands.map(next));
      case 'fold':
        return this.evaluateFold(this.planner.plan(term), next);
      default:
        return this.decide(term, next(true), next(false));
    }
  }

  private evaluateFold({ fold, stages }: FoldPlan, last: Continuation): number {
    const afterFirst = fold.steps.reduceRight(
      (next: Continuation, { apply, operand }, step): Continuation => {
        const targets = new Map<Operand, number>();
        for (const left of stages[step]) {
          targets.set(
            left,
            this.evaluate(operand, (right) => next(apply(left, withoutSignedZero(right)))),
          );
        }
        return (value) => targets.get(value)!;
      },
      last,
    );
    return this.evaluate(fold.first, afterFirst);
  }
}

/** A Set holds -0 as 0, so the plan never divides by -0, and the rule must not either. */
function withoutSignedZero(operand: Operand): Operand {
  return operand === 0 ? 0 : operand;
}
