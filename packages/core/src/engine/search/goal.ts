import { distinctBy } from '../../support/objects.js';
import { boundFromCounts, boundFromSizes } from '../coverage/lower-bound.js';
import { coveredBy, type Needed } from '../coverage/needed-combinations.js';
import type { PartTask } from '../parts.js';
import type { Candidate } from '../problem/candidate.js';
import { toGrid } from '../problem/grid.js';
import { isPlain } from '../problem/part.js';
import type { IndexRow } from '../problem/problem.js';
import type { Reduction } from './reduce.js';

/** What the arrays for a part have to cover, and how small they can get. It can cross threads. */
export interface Goal extends Reduction {
  needed: Needed;
  /** The different rows that belong in any suite, and the needed combinations that they leave to the others. */
  given: { rows: IndexRow[]; rest: Needed };
  /** No suite has fewer rows. */
  lowerBound: number;
  /** The search stops here. It may be higher, as the search keeps cached rows, and keeps required rows apart. */
  leastCost: number;
}

/** A complete first array covers exactly what is possible, so the goal takes no solver. */
export function goalOf(task: PartTask, reduction: Reduction, first: Candidate): Goal {
  const { start, mustCover, wholeRows, askedRows, meter } = task;
  const { part } = reduction;
  const coveredByRows = (rows: IndexRow[]): Int32Array =>
    coveredBy(part, toGrid(rows, part.sizes.length), meter);
  let needed: Needed;
  if (mustCover === 'start') needed = coveredByRows([...part.required, ...start!.rows]);
  else if (!isPlain(part)) needed = coveredBy(part, first.grid, meter);

  const bounds = [1, mustCover === 'start' ? 0 : boundFromSizes(part)];
  if (needed) bounds.push(boundFromCounts(part, needed, meter));
  const beside = (rows: IndexRow[]): Goal['given'] => {
    if (!needed || rows.length === 0) return { rows: [], rest: needed };
    const covered = coveredByRows(rows);
    return { rows: distinctBy(rows, String), rest: needed.map((word, at) => word & ~covered[at]) };
  };
  const boundWith = ({ rows, rest }: Goal['given']): number =>
    rows.length === 0 ? 0 : rows.length + boundFromCounts(part, rest!, meter);
  const given = beside(askedRows);
  const lowerBound = Math.max(...bounds, boundWith(given));
  const withCachedRows = wholeRows.length > askedRows.length ? boundWith(beside(wholeRows)) : 0;
  const leastCost = Math.max(lowerBound, withCachedRows, part.required.length);
  return { ...reduction, needed, given, lowerBound, leastCost };
}
