import { missingValues } from '../engine/coverage/covered-values.js';
import { checkCoverage, findMissing } from '../engine/coverage/verifier.js';
import type { Cells, IndexRow, Problem } from '../engine/problem/problem.js';
import type { Stats } from '../engine/task.js';
import { describeBriefly, type ModelTable } from '../model/compiled-model.js';
import { formatNumber, listSome, plural } from '../support/wording.js';

const MOST_EXAMPLES = 3;

/** `52 pairs`, `120 triples`, `1,200 4-way combinations`. */
export function combinations({ strength, groups }: Problem, count: number, adjective: string = ''): string {
  const noun = { all: 'row', 1: 'value', 2: 'pair', 3: 'triple' }[strength] ?? `${strength}-way combination`;
  return plural(count, adjective + (groups.length > 0 && strength !== 'all' ? 'combination' : noun));
}

/** `20 rows`, or `20 rows in 9 set-ups`. */
export function describeSize({ rows, setups }: Pick<Stats, 'rows' | 'setups'>): string {
  return plural(rows, 'row') + (setups === undefined ? '' : ` in ${plural(setups, 'set-up')}`);
}

/** `48 of 76 possible pairs (63.1%)`. The share is rounded down, so that only a complete suite shows 100%. */
export function coveredShare(problem: Problem, covered: number, possible: number): string {
  const share = covered === possible ? 100 : Math.floor((covered * 1000) / possible) / 10;
  return `${formatNumber(covered)} of ${combinations(problem, possible, 'possible ')} (${share.toFixed(1)}%)`;
}

/** The first few of `count` combinations, as the end of a sentence. */
export function someCombinations(table: ModelTable, list: Iterable<Cells>, count: number): string {
  const examples: string[] = [];
  for (const cells of list) if (examples.push(describeBriefly(table, cells)) === MOST_EXAMPLES) break;
  return `${examples.join('; ')}${count > examples.length ? '; …' : '.'}`;
}

/** What a budget leaves untested, a sentence on each line. There are none for a complete suite. `stats` spare a new count. */
export function budgetLines(table: ModelTable, rows: IndexRow[], stats?: Stats): string[] {
  const { problem } = table;
  const { covered, possible } = stats
    ? { covered: stats.combinations, possible: stats.combinations + (stats.missing?.combinations ?? 0) }
    : checkCoverage(problem, rows);
  if (covered === possible) return [];
  const values = missingValues(problem, rows).map((cell) => describeBriefly(table, [cell]));
  return [
    `The budget of ${plural(rows.length, 'row')} covers ${coveredShare(problem, covered, possible)}.`,
    values.length > 0
      ? `It leaves ${plural(values.length, 'value')} untested: ${listSome(values, '; ')}.`
      : `It tests every value. Missing: ${someCombinations(table, findMissing(problem, rows), possible - covered)}`,
  ];
}
