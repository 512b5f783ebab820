// The best that any suite can do for a budget, or for costly parameters, found by trying all. It imports nothing from the product.
import type { Choice, Oracle } from './oracle.js';
import type { Sketch } from './sketch.js';

/** What some rows test: the values first, and the combinations second. */
export type Score = [values: number, combinations: number];

function valuesIn({ parameters, exempt }: Sketch, row: Choice): string[] {
  const active = [...row.keys()].filter((at) => !exempt.includes(at) && row[at] in parameters[at].values);
  const invalid = active.filter((at) => parameters[at].values[row[at]].invalid);
  return (invalid.length > 0 ? invalid : active).map((at) => `${at}=${row[at]}`);
}

export function scoreOf(sketch: Sketch, oracle: Oracle, rows: Choice[]): Score {
  return [new Set(rows.flatMap((row) => valuesIn(sketch, row))).size, oracle.coveredBy(rows).size];
}

/** The best score of so many rows that hold every entry of `include`, if any do. */
export function bestScore(sketch: Sketch, oracle: Oracle, rowCount: number): Score | undefined {
  const facts = oracle.validRows.map((row) => [
    valuesIn(sketch, row),
    [...oracle.coveredBy([row])],
    oracle.includesIn(row),
  ]);
  const holders = [0, 1, 2].map(() => new Map<string, number>());
  const count = (row: number, change: number) =>
    facts[row].forEach((list, kind) => {
      for (const fact of list) {
        const total = (holders[kind].get(fact) ?? 0) + change;
        if (total === 0) holders[kind].delete(fact);
        else holders[kind].set(fact, total);
      }
    });
  let best: Score | undefined;
  const extend = (from: number, left: number) => {
    const [values, combinations, includes] = holders.map(({ size }) => size);
    if (includes === sketch.include.length && (!best || (values - best[0] || combinations - best[1]) > 0))
      best = [values, combinations];
    for (let row = from; row < facts.length && left > 0; row++) {
      count(row, 1);
      extend(row + 1, left - 1);
      count(row, -1);
    }
  };
  extend(0, rowCount);
  return best;
}

export function setupOf(row: Choice, costly: number[]): string {
  return String(costly.map((at) => row[at]));
}

/** Is there a complete suite with so many set-ups? */
export function hasSuiteWithSetups(oracle: Oracle, costly: number[], setupCount: number): boolean {
  const covers = [...new Set(oracle.validRows.map((row) => setupOf(row, costly)))].map((setup) => {
    const rows = oracle.validRows.filter((row) => setupOf(row, costly) === setup);
    return new Set([...oracle.coveredBy(rows), ...rows.flatMap((row) => oracle.includesIn(row))]);
  });
  const hostsOf = (need: string) => covers.filter((cover) => cover.has(need));
  const search = (left: string[], setups: number): boolean =>
    left.length === 0 ||
    (setups > 0 &&
      hostsOf(left[0]).some((cover) =>
        search(
          left.filter((need) => !cover.has(need)),
          setups - 1,
        ),
      ));
  const needs = [...new Set(covers.flatMap((cover) => [...cover]))];
  return search(
    needs.sort((a, b) => hostsOf(a).length - hostsOf(b).length),
    setupCount,
  );
}
