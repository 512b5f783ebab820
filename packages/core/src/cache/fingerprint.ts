import { cellsOf } from '../engine/problem/problem.js';
import type { Rule } from '../engine/problem/rule.js';
import type { ModelTable } from '../model/compiled-model.js';
import { digest } from '../support/node/digest.js';

/**
 * A digest of all that decides which suites are right for a model. It speaks of names and keys, never of indexes, so
 * reordering parameters, values, constraints, groups or included rows leaves it as it is. Cache files store it.
 */
export function fingerprintOf({ parameters, problem }: ModelTable): string {
  const nameOf = (column: number): string => parameters[column].name;
  const keys = parameters.map(({ values }) => values.map(({ key }) => key));
  const byKey = keys.map((list) => [...list.keys()].sort((a, b) => (list[a] < list[b] ? -1 : 1)));

  /** Numbers the nodes in the order that a walk by sorted keys meets them, which no reordering changes. */
  function canonical({ root, nodes }: Rule): unknown {
    const order = root < 0 ? [] : [root];
    const numbers = new Map([[root, 0]]);
    const numberOf = (target: number): number => {
      if (target >= 0 && !numbers.has(target)) numbers.set(target, order.push(target) - 1);
      return target < 0 ? target : numbers.get(target)!;
    };
    const walked: unknown[] = [numberOf(root)];
    for (const at of order) {
      const { column, next } = nodes[at];
      walked.push(
        nameOf(column),
        byKey[column].map((value) => numberOf(next[value])),
      );
    }
    return walked;
  }

  const parts = [
    problem.strength,
    unordered(
      parameters.map(({ name }, column) => {
        const invalid = new Set(problem.invalidValues[column]);
        return [
          name,
          byKey[column].map((value) => [
            keys[column][value],
            invalid.has(value),
            problem.weights?.[column][value] ?? 1,
          ]),
        ];
      }),
    ),
    unordered(problem.groups.map(({ columns, strength }) => [columns.map(nameOf).sort(), strength])),
    unordered(problem.rules.map(canonical)),
    unordered(
      problem.required.map((row) =>
        unordered(cellsOf(row).map(([column, value]) => [nameOf(column), keys[column][value]])),
      ),
    ),
    // Left out where there are none, so that such a model has the fingerprint that its cache file holds.
    ...(problem.exempt ? [unordered(problem.exempt.map(nameOf))] : []),
  ];
  return digest(JSON.stringify(parts), 32);
}

function unordered(items: unknown[]): string {
  return [...new Set(items.map((item) => JSON.stringify(item)))].sort().join();
}
