import { type ColumnGroup, coveredColumns, type Problem } from './problem.js';

/** Every set of `strength` of these columns must be covered, but for those wholly inside one of `except`. */
export interface Block extends ColumnGroup {
  except: number[][];
}

/** The column sets that a problem asks for, as blocks that have none in common. */
export function blocksOf(problem: Problem): Block[] {
  const { strength, groups } = problem;
  const columns = coveredColumns(problem);
  const whole = strength === 'all' ? columns.length : strength;
  const lower = groups.filter((group) => group.strength < whole).map((group) => group.columns);
  const blocks: Block[] = [{ columns, strength: whole, except: lower }];

  for (const group of groups) {
    // A group at the model's strength matters only where a lower group has taken sets away.
    const scopes =
      group.strength === whole ? lower.map((other) => common(group.columns, other)) : [group.columns];
    for (const scope of scopes) {
      if (scope.length < group.strength) continue;
      const except = blocks
        .slice(1)
        .flatMap((block) => (block.strength === group.strength ? [block.columns] : []));
      blocks.push({ columns: scope, strength: group.strength, except });
    }
  }
  return blocks;
}

/** Is this set of columns one of the block's exceptions? */
export function isExcepted({ except }: Block, columns: readonly number[]): boolean {
  return except.some((group) => columns.every((column) => group.includes(column)));
}

/** The number of ways to give values to `strength` of the columns, whether possible or not. */
export function countCombinations(sizes: readonly number[], strength: number): number {
  const ways = [1, ...new Array<number>(strength).fill(0)];
  for (const size of sizes) for (let j = strength; j > 0; j--) ways[j] += ways[j - 1] * size;
  return ways[strength];
}

/** The number of ways to choose `strength` of `count` columns. */
export function countColumnSets(count: number, strength: number): number {
  return countCombinations(new Array<number>(count).fill(1), strength);
}

/** The most combinations, possible or not, that one set of `count` columns has. */
export function largestProduct(sizes: readonly number[], count: number): number {
  const descending = sizes.toSorted((a, b) => b - a);
  return descending.slice(0, count).reduce((product, size) => product * size, 1);
}

/** Calls `visit` with each of the block's column sets, ascending. The array is reused. */
export function forEachColumnSet(block: Block, visit: (columns: number[]) => void): void {
  const chosen: number[] = [];
  const extend = (from: number): void => {
    if (chosen.length === block.strength) {
      if (!isExcepted(block, chosen)) visit(chosen);
      return;
    }
    for (let place = from; place + block.strength - chosen.length <= block.columns.length; place++) {
      chosen.push(block.columns[place]);
      extend(place + 1);
      chosen.pop();
    }
  };
  extend(0);
}

/** Steps an ascending set of numbers below `count` to the next. Gives the first position that changed, or -1 at the end. */
export function nextSet(set: number[] | Int32Array, count: number): number {
  let changed = set.length - 1;
  while (changed >= 0 && set[changed] === count - set.length + changed) changed--;
  if (changed < 0) return -1;
  for (let position = changed, next = set[changed] + 1; position < set.length; position++)
    set[position] = next++;
  return changed;
}

function common(a: number[], b: number[]): number[] {
  return a.filter((column) => b.includes(column));
}
