import { CoverminError } from '../support/covermin-error.js';
import { sum } from '../support/exact-math.js';
import type { Meter } from '../support/meter.js';
import { newSolver, type Solver, solverOf } from './constraints/solver.js';
import { shortRows } from './constraints/valid-rows.js';
import type { RankedRow } from './coverage/greedy-order.js';
import { Possibilities } from './coverage/possibilities.js';
import { firstCovering, rowsCovering, shortCombinations } from './coverage/short-combinations.js';
import type { Candidate } from './problem/candidate.js';
import { intoPart, isPlain, outOfPart, type Part, splitIntoParts } from './problem/part.js';
import { coveredKey, FREE, type IndexRow, type Problem } from './problem/problem.js';
import { EffortPlanner, combinationsIn } from './search/effort.js';
import type { Monitor } from './search/monitor.js';
import type { Walker } from './search/walker.js';
import { checkSize } from './size-limits.js';
import type { FoundSuite, Task } from './task.js';
import { WORK } from './work-costs.js';

/** One part's share of a task, with what the steps of its search have in common. `start` is in the part's terms. */
export interface PartTask extends Pick<Task, 'problem' | 'settings' | 'start'> {
  part: Part;
  /** Those of the part's required rows that were given whole, and its short rows. */
  wholeRows: IndexRow[];
  /** Those of `wholeRows` that belong in any suite, unlike those of a cache file. */
  askedRows: IndexRow[];
  /** All that is possible, or only what `start` covers. A complete start is known to cover all that is possible. */
  mustCover: 'possible' | 'start' | 'complete start';
  seed: string;
  /** For the steps before and after MPO, whose lanes have their own. */
  solver: Solver;
  meter: Meter;
  planner: EffortPlanner;
  monitor: Monitor;
  walker: Walker;
}

/** What the search made of one part. */
export interface PartSuite extends Pick<FoundSuite, 'lowerBound' | 'work'>, Pick<Candidate, 'origin'> {
  /** The part's required rows come first. */
  rows: RankedRow[];
}

/** Splits a task into parts that can share no row, and joins their suites again. */
export class Parts {
  private readonly parts: Part[];
  private readonly planner: EffortPlanner;
  /** For each required row, its part and its index among that part's. */
  private readonly requiredPlaces: [Part, number][];
  private readonly shortRows: IndexRow[];
  private readonly suites = new Map<Part, PartSuite>();

  /** `required` are the rows that the suite starts with. */
  constructor(
    private readonly task: Task,
    required: IndexRow[],
    private readonly monitor: Monitor,
    private readonly walker: Walker,
  ) {
    this.parts = splitIntoParts(task.problem);
    checkSize(task.problem, this.parts, task.settings);
    this.planner = new EffortPlanner(task.problem, this.parts, task.settings);
    const meter = monitor.meter();
    this.shortRows = neededShortRows(task);
    const first = withShortRows(task.problem, required, this.shortRows);
    this.requiredPlaces = first.concat(rowsForShortCombinations(task, first)).map((row, index) => {
      meter.spend(WORK.perCell * row.length);
      return requireInFirstPart(this.parts, row, index);
    });
  }

  /** The parts that have rows. Call `finish` for each before taking the next, which gets the time that is left. */
  async *tasks(): AsyncGenerator<PartTask> {
    const { parts, planner, monitor, walker } = this;
    const { problem, settings, kept = [], keptByCache, start } = this.task;
    const startRows = start && rowsByPart(problem, parts, start.rows);
    // Given rows are walked over once before the verifier's turn.
    if (start) monitor.expect(2 * planner.millisecondsToVerify(start.rows.length));
    const mustCover = await whatToCover(this.task, parts, walker);
    const shared = { problem, settings, mustCover, planner, monitor, walker };
    for (const [number, part] of parts.entries()) {
      const meter = monitor.meter();
      const solver = newSolver(part, meter);
      const ownStart = startRows && { name: start.name, rows: startRows[number] };
      const hasNothingToKeep = mustCover !== 'possible' && part.required.length + ownStart!.rows.length === 0;
      if (hasNothingToKeep || !solver.allows([])) {
        planner.finish(part, 0);
        continue;
      }
      const wholeRowsIn = (rows: IndexRow[]): IndexRow[] =>
        withShortRows(
          problem,
          rows.filter((row) => !row.includes(FREE)),
          this.shortRows,
        )
          .map((row) => intoPart(part, row))
          .filter((row) => row !== undefined);
      const wholeRows = wholeRowsIn([...kept, ...problem.required]);
      const askedRows = keptByCache ? wholeRowsIn(problem.required) : wholeRows;
      const seed = `${settings.seed}/${number}`;
      yield { ...shared, start: ownStart, part, wholeRows, askedRows, seed, solver, meter };
    }
  }

  finish({ part }: PartTask, suite: PartSuite): void {
    this.planner.finish(part, suite.rows.length);
    this.suites.set(part, suite);
  }

  /** The required rows in their order, then the others of all parts with those that add most first. */
  join(): FoundSuite {
    const { start, onlyShrink } = this.task;
    const required = this.requiredPlaces.map(([part, at]) =>
      outOfPart(part, this.suites.get(part)!.rows[at].row),
    );
    const others = [...this.suites]
      .flatMap(([part, { rows }]) =>
        rows.slice(part.required.length).map(({ row, gain }) => ({ part, row, gain })),
      )
      .sort((a, b) => b.gain - a.gain)
      .map(({ part, row }) => outOfPart(part, row));
    const suites = [...this.suites.values()];
    return {
      rows: required.concat(others),
      initial: suites[0]?.origin.name ?? start?.name ?? 'IPOG',
      initialRows: onlyShrink && start ? start.rows.length : sum(suites.map(({ origin }) => origin.rowCount)),
      lowerBound: sum(suites.map(({ lowerBound }) => lowerBound)),
      work: sum(suites.map(({ work }) => work)),
    };
  }
}

function neededShortRows({ problem, start, onlyShrink }: Task): IndexRow[] {
  const short = shortRows(problem);
  if (short.length === 0 || !onlyShrink) return short;
  const given = new Set(start?.rows.map((row) => coveredKey(problem, row)));
  return short.filter((row) => given.has(coveredKey(problem, row)));
}

/** The rows, and then the short ones that are not among them. */
function withShortRows(problem: Problem, rows: IndexRow[], short: IndexRow[]): IndexRow[] {
  if (short.length === 0) return rows;
  const already = new Set(rows.map((row) => coveredKey(problem, row)));
  return rows.concat(short.filter((row) => !already.has(coveredKey(problem, row))));
}

function rowsForShortCombinations({ problem, start, onlyShrink }: Task, required: IndexRow[]): IndexRow[] {
  const short = shortCombinations(problem);
  if (short.length === 0) return [];
  const possibilities = new Possibilities(problem);
  const placeInRequired = firstCovering(
    problem,
    required.filter((row) => possibilities.counts(row)),
  );
  const placeInStart = firstCovering(problem, start?.rows ?? []);
  const needed = short.filter(
    (cells) => placeInRequired(cells) < 0 && (!onlyShrink || placeInStart(cells) >= 0),
  );
  return rowsCovering(problem, needed);
}

/** Adds a row to the required rows of the first part that can complete it, and tells where it went. */
function requireInFirstPart(parts: Part[], row: IndexRow, index: number): [Part, number] {
  for (const part of parts) {
    const own = intoPart(part, row);
    if (own && solverOf(part).complete(own)) return [part, part.required.push(own) - 1];
  }
  throw new CoverminError(
    'UNSATISFIABLE',
    `No valid row holds required row ${index + 1}. Change it, or leave it out.`,
  );
}

/** The rows of a first array, part by part. A row keeps its first invalid value, and loses any others. */
function rowsByPart({ invalidValues }: Problem, parts: Part[], rows: IndexRow[]): IndexRow[][] {
  if (parts.length === 1) return [rows];
  const assigned: IndexRow[][] = parts.map(() => []);
  for (const row of rows) {
    const first = row.findIndex((value, column) => invalidValues[column].includes(value));
    const single = row.map((value, column) =>
      column !== first && invalidValues[column].includes(value) ? FREE : value,
    );
    const number = parts.findIndex((part) => intoPart(part, single));
    assigned[number].push(intoPart(parts[number], single)!);
  }
  return assigned;
}

async function whatToCover(
  { problem, start, onlyShrink }: Task,
  parts: Part[],
  walker: Walker,
): Promise<PartTask['mustCover']> {
  if (!start || !onlyShrink) return 'possible';
  const isComplete =
    parts.length === 1 &&
    isPlain(parts[0]) &&
    (await walker.covered(problem, start.rows)) === combinationsIn(parts[0]);
  return isComplete ? 'complete start' : 'start';
}
