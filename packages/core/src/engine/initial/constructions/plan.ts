import type { IndexRow } from '../../problem/problem.js';

/** A uniform model. */
export interface Shape {
  strength: number;
  columns: number;
  values: number;
}

/** An array that has been sized but not yet built, so that many can be compared for the price of one. */
export interface Plan {
  /** What the summary calls it. */
  name: string;
  /** `build` gives no more rows than this. */
  rows: number;
  /** Gives new rows, with exactly the columns that were asked for. */
  build(): IndexRow[];
}

/** The first of the plans with the fewest rows. */
export function smallest<Kind extends Plan>(plans: (Kind | undefined)[]): Kind | undefined {
  return plans.reduce((best, plan) => (plan && (!best || plan.rows < best.rows) ? plan : best), undefined);
}

/** The plan of an array that exists already. */
export function planOf(name: string, rows: IndexRow[]): Plan {
  return { name, rows: rows.length, build: () => rows.map((row) => row.slice()) };
}

/** Keeps the first columns of a wider array. */
export function narrowed(plan: Plan, columns: number): Plan {
  return { ...plan, build: () => plan.build().map((row) => row.slice(0, columns)) };
}

/** A list of what `item` gives for each index. Several times quicker than `Array.from`. */
export function tabulate<Item>(length: number, item: (index: number) => Item): Item[] {
  const list: Item[] = [];
  for (let index = 0; index < length; index++) list.push(item(index));
  return list;
}

/** For each value, the row that holds it in every column. */
export function constantRows(columns: number, values: number): IndexRow[] {
  return tabulate(values, (value) => tabulate(columns, () => value));
}
