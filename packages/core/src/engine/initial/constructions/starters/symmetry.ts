import type { IndexRow } from '../../../problem/problem.js';
import { divisors, isPrimePower } from '../algebra/integers.js';
import {
  cyclicGroup,
  onCopies,
  type PermutationGroup,
  projectiveGroup,
  transitiveGroups,
} from '../algebra/permutation-groups.js';
import type { Shape } from '../plan.js';

/** One spare column, and one fixed value, is allowed for so many columns. Lower figures give more symmetries. */
const COLUMNS_PER = { spareColumn: 8, fixedValue: 6 };

/** The groups under which an array is closed: with a row, it holds its image under each pair of their elements. */
export interface Symmetry {
  strength: number;
  /** It may act on a few more columns than are needed. */
  columnGroup: PermutationGroup;
  valueGroup: PermutationGroup;
  /** The last values, which the group leaves alone. A smaller array covers their combinations with each other. */
  fixedValues: number;
  /** Are the combinations of one repeated value left to constant rows? */
  skipsConstants: boolean;
}

/** The images of the starters under a symmetry, cut to their first columns. */
export function imagesOf(starters: IndexRow[], symmetry: Symmetry, columns: number): IndexRow[] {
  const { columnGroup, valueGroup } = symmetry;
  const valueMaps = valueGroup.elements();
  return columnGroup.elements().flatMap((columnMap) =>
    starters.flatMap((starter) => {
      const moved = columnMap.slice(0, columns).map((column) => starter[column]);
      return valueMaps.map((valueMap) => moved.map((value) => valueMap[value]));
    }),
  );
}

/** Groups that move the columns in equal blocks, but for at most one. A few spare columns give more choice. */
export function columnGroups(columns: number): PermutationGroup[] {
  const groups = [onCopies(cyclicGroup(1), columns, 0)];
  const most = columns + 1 + Math.ceil(columns / COLUMNS_PER.spareColumn);
  for (let block = 2; block <= most; block++) {
    const copies = Math.ceil((columns - 1) / block);
    const fixed = Math.max(0, columns - copies * block);
    if (copies * block > most) continue;
    groups.push(...transitiveGroups(block).map((group) => onCopies(group, copies, fixed)));
  }
  return groups;
}

/** The most values that are ever left fixed. Each takes up cells of the starters, so few columns allow few. */
export function mostFixedValues({ columns, values }: Shape): number {
  return Math.min(Math.floor(values / 2), Math.ceil(columns / COLUMNS_PER.fixedValue));
}

/** Groups that move all the values but the last `fixed`. */
export function valueGroups({ strength, values }: Shape, fixed: number): PermutationGroup[] {
  const moved = values - fixed;
  const groups = transitiveGroups(moved).map((group) => onCopies(group, 1, fixed));
  if (strength > 2 && moved > 4 && isPrimePower(moved - 1))
    groups.push(onCopies(projectiveGroup(moved), 1, fixed));
  if (fixed > 1) return groups;
  const cycles = divisors(moved).slice(fixed, -1);
  return groups.concat(cycles.map((cycle) => onCopies(cyclicGroup(cycle), moved / cycle, fixed)));
}
