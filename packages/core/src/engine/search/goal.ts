import { boundFromCounts, boundFromSizes } from '../coverage/lower-bound.js';
import { coveredBy, type Needed } from '../coverage/needed-combinations.js';
import type { Candidate } from '../initial/first-array.js';
import type { PartTask } from '../parts.js';
import { toRows } from '../problem/grid.js';
import { isPlain, type Part } from '../problem/part.js';
import type { IndexRow } from '../problem/problem.js';

/** What the arrays for a part have to cover, and how small they can get. It can cross threads. */
export interface Goal {
  part: Part;
  needed: Needed;
  /** No suite has fewer rows. */
  lowerBound: number;
  /** The search stops here. It may be higher, as the search keeps cached rows, and keeps required rows apart. */
  leastCost: number;
}

/** A complete first array covers exactly what is possible, so the goal takes no solver. */
export function goalOf(task: PartTask, first: Candidate): Goal {
  const { part, start, mustCover, wholeRows, askedRows, meter } = task;
  let needed: Needed;
  if (mustCover === 'start') needed = coveredBy(part, [...part.required, ...start!.rows], meter);
  else if (!isPlain(part)) needed = coveredBy(part, toRows(first.grid), meter);

  const bounds = [1, mustCover === 'start' ? 0 : boundFromSizes(part)];
  if (needed) bounds.push(boundFromCounts(part, needed, meter));
  const boundWith = (rows: IndexRow[]): number => {
    if (!needed || rows.length === 0) return 0;
    const given = coveredBy(part, rows, meter);
    const rest = needed.map((word, at) => word & ~given[at]);
    return new Set(rows.map(String)).size + boundFromCounts(part, rest, meter);
  };
  const lowerBound = Math.max(...bounds, boundWith(askedRows));
  const withCachedRows = wholeRows.length > askedRows.length ? boundWith(wholeRows) : 0;
  return { part, needed, lowerBound, leastCost: Math.max(lowerBound, withCachedRows, part.required.length) };
}
