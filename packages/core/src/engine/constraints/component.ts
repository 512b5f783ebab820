import type { WorkCounter } from '../../support/meter.js';
import { FREE } from '../problem/problem.js';
import { FAIL, PASS, type Rule, type RuleNode } from '../problem/rule.js';
import { ClauseSearch, fails, holds } from './clause-search.js';

/** Columns that rules tie together, directly or through each other, and the search for their valid values. */
export class Component {
  /** Built when first needed: checking rules is often enough. */
  private search?: ClauseSearch;
  private readonly preferred: Int16Array;

  constructor(
    readonly columns: number[],
    private readonly rules: Rule[],
    private readonly sizes: number[],
    private readonly meter: WorkCounter,
  ) {
    this.preferred = new Int16Array(columns.length);
  }

  /**
   * Rewrites this component's cells of `row` so that they are valid and agree with `pinned`, changing few.
   * Returns false, leaving `row` alone, if there is no way.
   */
  settle(row: Int16Array, pinned: ArrayLike<number>): boolean {
    const { columns, preferred } = this;
    const search = (this.search ??= this.encode());
    const assumptions: number[] = [];
    for (let place = 0; place < columns.length; place++) {
      const value = pinned[columns[place]];
      if (value !== FREE) assumptions.push(holds(search.firstVariable[place] + value));
      preferred[place] = row[columns[place]];
    }
    if (!search.solve(assumptions, preferred)) return false;
    for (let place = 0; place < columns.length; place++) row[columns[place]] = search.model[place];
    return true;
  }

  /** Each node gets a helper variable: "the row passes the rule from here on". */
  private encode(): ClauseSearch {
    const { columns, rules } = this;
    const nodeCount = rules.reduce((sum, rule) => sum + rule.nodes.length, 0);
    const sizes = columns.map((column) => this.sizes[column]);
    const search = new ClauseSearch(sizes, nodeCount, this.meter);
    const places = new Map(columns.map((column, place) => [column, place]));
    let firstHelper = search.firstVariable[columns.length];
    for (const { root, nodes } of rules) {
      nodes.forEach((node, index) => {
        const firstValue = search.firstVariable[places.get(node.column)!];
        for (const clause of clausesOf(node, firstValue, firstHelper))
          search.add([fails(firstHelper + index), ...clause]);
      });
      search.add([holds(firstHelper + root)]);
      firstHelper += nodes.length;
    }
    return search;
  }
}

/** What must hold if a row passes from `node` on. */
function clausesOf({ next }: RuleNode, firstValue: number, firstHelper: number): number[][] {
  const valuesTo = new Map<number, number[]>();
  next.forEach((target, value) => valuesTo.get(target)?.push(value) ?? valuesTo.set(target, [value]));
  const onward = (target: number): number[] => (target < 0 ? [] : [holds(firstHelper + target)]);
  const taking = (values: number[]): number[] => values.map((value) => holds(firstValue + value));

  const clauses: number[][] = [];
  for (const [target, values] of valuesTo) {
    if (target === PASS) continue;
    if (target === FAIL || 2 * values.length <= next.length) {
      for (const value of values) clauses.push([fails(firstValue + value), ...onward(target)]);
    } else {
      const others = [...next.keys()].filter((value) => next[value] !== target);
      clauses.push([...taking(others), ...onward(target)]);
    }
  }
  // Implied by the rest, but it lets a dead end travel upwards before the column has a value.
  const children = [...valuesTo.keys()].flatMap(onward);
  if (children.length > 0 && valuesTo.size - Number(valuesTo.has(PASS)) > 1) {
    clauses.push([...children, ...taking(valuesTo.get(PASS) ?? [])]);
  }
  return clauses;
}
