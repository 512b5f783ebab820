import type { Constraints, Solver } from '../constraints/solver.js';
import type { Part } from '../problem/part.js';
import type { Cells } from '../problem/problem.js';
import { FAIL, PASS, type Rule, type RuleNode } from '../problem/rule.js';

/**
 * The question whether some combinations fit in so many rows, as constraints on one long row. That has the cells of all
 * the rows side by side, and then a column for each combination, which says what row holds it.
 *
 * The members of a clique are in different rows anyway, so each is given its own. That spares the solver the orders of
 * those rows, and leaves most combinations only a few rows to choose from.
 */
export function fittingProblem(
  part: Part,
  clique: Cells[],
  combinations: Cells[],
  rowCount: number,
  solver: Solver,
): Constraints {
  const width = part.sizes.length;
  const allRows = [...Array(rowCount).keys()];
  const sizes = allRows.flatMap(() => part.sizes);
  const rules = allRows.flatMap((row) => part.rules.map((rule) => shifted(rule, row * width)));
  const holding = (row: number, [column, value]: Cells[number]): RuleNode => ({
    column: row * width + column,
    next: new Array<number>(part.sizes[column]).fill(FAIL).with(value, PASS),
  });
  clique.forEach((member, row) =>
    member.forEach((cell) => rules.push({ root: 0, nodes: [holding(row, cell)] })),
  );

  const hosts = combinations.map((): number[] => []);
  for (const row of allRows) {
    solver.assume(clique[row] ?? []);
    combinations.forEach((cells, at) => solver.excludesAny(cells) || hosts[at].push(row));
  }
  combinations.forEach((cells, at) => {
    if (hosts[at].length === 0) return void rules.push({ root: FAIL, nodes: [] });
    const column = sizes.push(hosts[at].length) - 1;
    for (const cell of cells) {
      const nodes = hosts[at].map((row) => holding(row, cell));
      rules.push({ root: nodes.length, nodes: [...nodes, { column, next: [...nodes.keys()] }] });
    }
  });
  return { sizes, rules };
}

function shifted({ root, nodes }: Rule, offset: number): Rule {
  return { root, nodes: nodes.map(({ column, next }) => ({ column: column + offset, next })) };
}
