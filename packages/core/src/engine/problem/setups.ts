import type { IndexRow, Problem } from './problem.js';

/** Rows with the same key share a set-up. Without costly columns, all rows do. */
export function setupKey({ costly = [] }: Problem, row: IndexRow): string {
  return costly.map((column) => row[column]).join();
}

/** The places of each set-up's rows. The set-ups are in the order in which they first appear. */
export function placesBySetup(problem: Problem, rows: IndexRow[]): number[][] {
  const places = new Map<string, number[]>();
  rows.forEach((row, place) => {
    const key = setupKey(problem, row);
    if (!places.get(key)?.push(place)) places.set(key, [place]);
  });
  return [...places.values()];
}
