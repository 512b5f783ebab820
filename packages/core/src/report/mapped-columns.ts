import type { CoverageCheck } from '../engine/coverage/verifier.js';
import { coveredColumns, type Problem } from '../engine/problem/problem.js';

/** With more, a cell of the heat map would be under two pixels wide. */
const MOST_MAPPED = 300;
const MOST_MISSING_READ = 10_000;

/** The columns of the heat map, ascending. Where the covered ones do not all fit, those of missing combinations go first. */
export function mappedColumns(problem: Problem, { missing }: CoverageCheck): number[] {
  const covered = coveredColumns(problem);
  if (covered.length <= MOST_MAPPED) return covered;
  const notable = new Set<number>();
  let read = 0;
  for (const cells of missing) {
    for (const [column] of cells) notable.add(column);
    if (notable.size >= MOST_MAPPED || ++read === MOST_MISSING_READ) break;
  }
  return [...new Set([...notable, ...covered])].slice(0, MOST_MAPPED).sort((a, b) => a - b);
}
