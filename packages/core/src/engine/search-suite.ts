import { LanePool } from '../threads/lane-pool.js';
import { assignRequired, assignStart } from './assign-rows.js';
import { shortRows } from './constraints/valid-rows.js';
import { countCovered } from './coverage/verifier.js';
import { intoPart, isPlain, outOfPart, type Part, splitIntoParts } from './problem/part.js';
import type { IndexRow } from './problem/problem.js';
import { BudgetPlanner, combinationsIn } from './search/budget.js';
import type { Monitor } from './search/monitor.js';
import { type PartRequest, type PartSolution, solvePart } from './search/solve-part.js';
import { checkSize } from './size-limits.js';
import type { FoundSuite, Task } from './task.js';

/** Solves the parts of a problem one after another, and joins their rows. `wholeRows` were required as they stand. */
export async function searchSuite(task: Task, wholeRows: IndexRow[], monitor: Monitor): Promise<FoundSuite> {
  const { problem, settings, start } = task;
  const parts = splitIntoParts(problem);
  checkSize(parts, settings);
  const places = assignRequired(parts, problem.required.concat(neededShortRows(task)), monitor.meter());
  const startRows = start && assignStart(problem, parts, start.rows);
  const goal = goalOf(task, parts, monitor);

  const planner = new BudgetPlanner(problem, parts, settings);
  const pool = new LanePool();
  const solutions: (PartSolution | undefined)[] = [];
  let rowsBefore = 0;
  try {
    for (const [number, part] of parts.entries()) {
      const solution = await solvePart({
        part,
        start: startRows && { name: start.name, rows: startRows[number] },
        wholeRows: wholeRows.map((row) => intoPart(part, row)).filter((row) => row !== undefined),
        goal,
        weights: problem.weights,
        seed: `${settings.seed}/${number}`,
        settings,
        planner,
        pool,
        monitor,
        rowsBefore,
      });
      planner.finish(part);
      solutions.push(solution);
      rowsBefore += solution ? solution.required.length + solution.others.length : 0;
    }
  } finally {
    await pool.close();
  }

  const required = places.map(({ part, row }) => outOfPart(parts[part], solutions[part]!.required[row]));
  const others = solutions
    .flatMap((solution, part) => solution?.others.map(({ row, gain }) => ({ part, row, gain })) ?? [])
    .sort((a, b) => b.gain - a.gain)
    .map(({ part, row }) => outOfPart(parts[part], row));
  const solved = solutions.filter((solution) => solution !== undefined);
  const sum = (figure: (solution: PartSolution) => number): number =>
    solved.reduce((total, solution) => total + figure(solution), 0);
  return {
    rows: required.concat(others),
    initial: solved[0]?.origin.name ?? start?.name ?? 'IPOG',
    initialRows: task.onlyShrink && start ? start.rows.length : sum(({ origin }) => origin.rowCount),
    lowerBound: sum(({ lowerBound }) => lowerBound),
    work: sum(({ work }) => work),
  };
}

function neededShortRows({ problem, start, onlyShrink }: Task): IndexRow[] {
  const short = shortRows(problem);
  if (short.length === 0) return short;
  const already = new Set(problem.required.map(String));
  const given = onlyShrink ? new Set(start?.rows.map(String)) : undefined;
  return short.filter((row) => !already.has(String(row)) && (given?.has(String(row)) ?? true));
}

function goalOf({ problem, start, onlyShrink }: Task, parts: Part[], monitor: Monitor): PartRequest['goal'] {
  if (!start || !onlyShrink) return 'possible';
  const isComplete =
    parts.length === 1 &&
    isPlain(parts[0]) &&
    countCovered(problem, start.rows, monitor.meter()) === combinationsIn(parts[0]);
  return isComplete ? 'covered and complete' : 'covered';
}
