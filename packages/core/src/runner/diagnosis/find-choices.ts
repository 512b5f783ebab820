import type { Cells, IndexRow } from '../../engine/problem/problem.js';
import { differences, holds, nearestFirst } from './uncleared-sets.js';

/** Triggers of which a failure needs any one: the "b or c" of "a, and b or c". The isolated row holds the first. */
export type Choice = Cells[];

export function meets(row: IndexRow, choice: Choice): boolean {
  return choice.some((trigger) => holds(row, trigger));
}

/** A few choices, such that each failing row meets them all and each passing row misses one. */
export function findChoices(row: IndexRow, failing: IndexRow[], passing: IndexRow[]): Choice[] {
  const choices: Choice[] = [];
  for (const other of nearestFirst(row, passing)) {
    if (choices.every((choice) => meets(other, choice))) choices.push(missedBy(other, row, failing));
  }
  const isEnough = (rest: Choice[]): boolean =>
    passing.every((other) => rest.some((choice) => !meets(other, choice)));
  return joined(withoutNeedless(choices, isEnough));
}

/** A choice that one passing row misses and every failing row meets. */
function missedBy(passing: IndexRow, row: IndexRow, failing: IndexRow[]): Choice {
  const changed = differences(row, passing);
  // The plainest account is that several values of one parameter fail.
  const decisive = changed.find((column) => failing.every((other) => other[column] !== passing[column]));
  const columns = decisive === undefined ? changed : [decisive];
  const choice: Choice = columns.map((column) => [[column, row[column]]]);
  for (const other of nearestFirst(row, failing)) {
    if (meets(other, choice)) continue;
    const differing = differences(passing, other);
    const column = differing.find((at) => columns.includes(at)) ?? differing[0];
    choice.push([[column, other[column]]]);
  }
  return withoutNeedless(choice, (rest) => failing.every((other) => meets(other, rest)));
}

/** Drops each item that the rest can do without. */
function withoutNeedless<Item>(items: Item[], isEnough: (rest: Item[]) => boolean): Item[] {
  return items.reduce((kept, item) => {
    const rest = kept.filter((other) => other !== item);
    return isEnough(rest) ? rest : kept;
  }, items);
}

/** Turns "a or c" and "b or c" into "(a, b) or c", which is how a second fault `c` shows beside the row's own. */
function joined(choices: Choice[]): Choice[] {
  const byOthers = new Map<string, Choice>();
  for (const [own, ...others] of choices) {
    const [earlier = []] = byOthers.get(String(others)) ?? [];
    byOthers.set(String(others), [[...earlier, ...own], ...others]);
  }
  return [...byOthers.values()];
}
