import type { PartBudget } from './part-budget.js';

/**
 * How many rows each part gets. It starts with its required ones, then one if it has none, then those that add most to the
 * complete suite. Rows then move from part to part for as long as that pays.
 *
 * `owners` has the part of each row of the complete suite, and `costOf` tells what a part lacks with so many rows.
 */
export function shareRows(
  owners: PartBudget[],
  rowCount: number,
  costOf: (owner: PartBudget, rows: number) => number,
): Map<PartBudget, number> {
  const counts = new Map(owners.map((owner) => [owner, 0]));
  const add = (owner: PartBudget, rows: number): void => void counts.set(owner, counts.get(owner)! + rows);
  const requiredCount = [...counts.keys()].reduce((sum, { part }) => sum + part.required.length, 0);
  const firsts = [...counts.keys()].map((owner) => owners.indexOf(owner));
  const places = new Set([...Array(requiredCount).keys(), ...firsts, ...owners.keys()]);
  for (const place of [...places].slice(0, rowCount)) add(owners[place], 1);

  const costWith = (owner: PartBudget, more: number): number => {
    const rows = counts.get(owner)! + more;
    return rows < owner.part.required.length || rows > owner.complete.length ? Infinity : costOf(owner, rows);
  };
  while (counts.size > 1) {
    const changes = [...counts.keys()].map((owner) => ({
      owner,
      loss: costWith(owner, -1) - costWith(owner, 0),
      gain: costWith(owner, 0) - costWith(owner, 1),
    }));
    // The best move is from one of the two parts that lose least.
    const givers = changes.toSorted((a, b) => a.loss - b.loss).slice(0, 2);
    const { from, to, profit } = givers
      .flatMap((from) =>
        changes.filter((to) => to !== from).map((to) => ({ from, to, profit: to.gain - from.loss })),
      )
      .reduce((best, move) => (move.profit > best.profit ? move : best));
    if (profit <= 0) break;
    add(from.owner, -1);
    add(to.owner, 1);
  }
  return counts;
}
