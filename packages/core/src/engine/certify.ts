import { CoverminError } from '../support/covermin-error.js';
import { areValidRows } from './constraints/broken-rules.js';
import { missingValues } from './coverage/covered-values.js';
import { findImpossible, type Impossibilities } from './coverage/impossible-combinations.js';
import { Possibilities } from './coverage/possibilities.js';
import { checkCoverage, presentIn } from './coverage/verifier.js';
import { verifyingWork } from './coverage/walk-work.js';
import { withoutRepeats } from './pack-required.js';
import { countCombinations } from './problem/blocks.js';
import { agreesWith, FREE, type IndexRow, type Problem } from './problem/problem.js';
import { placesBySetup } from './problem/setups.js';
import type { Monitor } from './search/monitor.js';
import type { Walker } from './search/walker.js';
import { checkRowCount } from './size-limits.js';
import type { FoundSuite, Solution, Stats, Task } from './task.js';
import { WORK } from './work-costs.js';

type Certificate = Impossibilities & Pick<Stats, 'combinations' | 'missing'>;

/** Puts a suite before the verifier, and throws unless it is all that the task asked for. */
export async function certify(
  task: Task,
  found: FoundSuite,
  monitor: Monitor,
  walker: Walker,
): Promise<Solution> {
  const { problem, settings, kept: allKept = [], start } = task;
  const { initial, initialRows, lowerBound, completeRows, work, stay = [...allKept.keys()] } = found;
  const kept = stay.map((index) => allKept[index]);
  const mayRepeat = start || kept.length + problem.required.length > 0;
  const rows = mayRepeat ? withoutRepeats(found.rows, kept.length) : found.rows;
  checkRowCount(rows.length, settings);
  const { combinations, missing, ...impossible } = await verified({ ...task, kept }, rows, monitor, walker);

  const setups = placesBySetup(problem, rows);
  const order = setups.flat();
  const keptPlaces = allKept.map(() => -1);
  order.forEach((index, place) => index < stay.length && (keptPlaces[stay[index]] = place));
  const stats: Stats = {
    combinations,
    initialRows,
    rows: rows.length,
    lowerBound,
    optimal: !missing && rows.length === lowerBound,
    initial,
    ...(problem.costly && { setups: setups.length }),
    ...(missing && { missing, completeRows }),
  };
  return { rows: order.map((index) => rows[index]), keptPlaces, stats, ...impossible, work };
}

async function verified(
  { problem, settings, kept = [], start, onlyShrink }: Task,
  rows: IndexRow[],
  monitor: Monitor,
  walker: Walker,
): Promise<Certificate> {
  const insist = (holds: boolean, what: string): void => {
    if (holds) return;
    throw new CoverminError(
      'INTERNAL',
      `The verifier refused a suite: ${what}. Please report this, with the model.`,
    );
  };
  monitor.report({ phase: 'verify', fraction: 0, rows: rows.length });
  const meter = monitor.meter(verifyingWork(problem, rows.length));

  const isWhole = (row: IndexRow): boolean =>
    problem.sizes.every((size, column) => row[column] > FREE && row[column] < size);
  insist(rows.every(isWhole), 'a row is invalid');
  const present = presentIn(rows);
  const appears = (wanted: IndexRow): boolean => {
    if (!wanted.includes(FREE)) return present(wanted);
    meter.spend(WORK.compareRow * rows.length);
    return rows.some((row) => agreesWith(row, wanted));
  };
  insist(
    kept.every((wanted, index) => agreesWith(rows[index], wanted)) && problem.required.every(appears),
    'a required row is missing',
  );

  if (start && onlyShrink) {
    insist(!areValidRows(problem, rows).includes(false), 'a row is invalid');
    const combinations = await walker.covered(problem, rows);
    const isKept =
      combinations === mostCombinations(problem) ||
      combinations === (await walker.covered(problem, rows.concat(start.rows)));
    insist(isKept, 'a combination was lost');
    return { combinations, impossible: [], moreImpossible: false };
  }
  const possibilities = new Possibilities(problem, meter);
  // An invalid row would spoil this tally, but it ends the job before the tally is looked at.
  const isShared = walker.wouldShare(problem, rows.length);
  const tally = isShared ? await walker.tally(problem, rows) : undefined;
  const { complete, covered, possible, invalidRows } = checkCoverage(
    problem,
    rows,
    meter,
    possibilities,
    tally,
  );
  insist(invalidRows.length === 0, 'a row is invalid');
  insist(rows.length <= (settings.budget ?? Infinity), 'it is over its budget');
  insist(complete || rows.length === settings.budget, 'a combination is missing');
  const missing = complete
    ? undefined
    : { combinations: possible - covered, values: missingValues(problem, rows, possibilities).length };
  return { combinations: covered, missing, ...findImpossible(problem, rows, possibilities, meter) };
}

/** The combinations of a problem that has only sizes and a strength; no other has a count this easy. */
function mostCombinations({ sizes, strength, groups, inactiveValues }: Problem): number | undefined {
  const isSimple =
    strength !== 'all' && groups.length === 0 && inactiveValues.every((value) => value === FREE);
  return isSimple ? countCombinations(sizes, strength) : undefined;
}
