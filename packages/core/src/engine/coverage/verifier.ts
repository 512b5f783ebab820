import { countBits } from '../../support/bits.js';
import { CoverminError } from '../../support/covermin-error.js';
import { sum } from '../../support/exact-math.js';
import { LIMITS } from '../../support/limits.js';
import { Meter } from '../../support/meter.js';
import { duration, figure, formatNumber, plural } from '../../support/wording.js';
import { countValidRows, shortRows, validRows } from '../constraints/valid-rows.js';
import { blocksOf, countCombinations, largestProduct } from '../problem/blocks.js';
import { sizesIn } from '../problem/part.js';
import {
  type Cells,
  coveredKey,
  fillsCovered,
  FREE,
  type IndexRow,
  type Problem,
} from '../problem/problem.js';
import { WORK_PER_MILLISECOND } from '../work-costs.js';
import { BlockScan } from './block-scan.js';
import { Possibilities } from './possibilities.js';
import { type Share, WHOLE } from './prefix-walk.js';
import { firstCovering, shortCombinations } from './short-combinations.js';
import { verifyingWork } from './walk-work.js';

export interface CoverageCheck {
  /** Every row is valid and every possible combination is covered. */
  complete: boolean;
  covered: number;
  possible: number;
  invalidRows: number[];
  /** Found afresh on each pass, so that millions of them take no memory. */
  missing: Iterable<Cells>;
}

/** What rows make of the problem's blocks: the combinations that they cover, and the possible ones that they do not. */
export interface BlockTally {
  covered: number;
  uncovered: number;
}

/** Beyond these, a check would take hours. */
const MOST_PREFIXES = 1e7;
const MOST_WHOLE_ROWS = 1e7;

/**
 * Checks rows against a problem, from scratch: it shares no state and no table with the search.
 * Free cells and invalid rows cover nothing. `tally` is the sum of all shares of `tallyBlocks`, if other threads have that.
 */
export function checkCoverage(
  problem: Problem,
  rows: IndexRow[],
  meter?: Meter,
  possibilities: Possibilities = new Possibilities(problem, meter),
  tally?: BlockTally,
): CoverageCheck {
  const counts = possibilities.countsEach(rows);
  const valid = rows.filter((_, index) => counts[index]);
  const invalidRows = [...rows.keys()].filter((index) => !counts[index]);
  const { covered, possible, missing } =
    problem.strength === 'all'
      ? checkAllRows(problem, valid, possibilities)
      : checkCombinations(problem, valid, possibilities, meter ?? new Meter(Infinity), tally);
  return {
    complete: covered === possible && invalidRows.length === 0,
    covered,
    possible,
    invalidRows,
    missing: { [Symbol.iterator]: missing },
  };
}

/** The number of combinations that valid rows cover. It asks nothing about the others, so it is quick. */
export function countCovered(
  problem: Problem,
  rows: IndexRow[],
  meter: Meter = new Meter(Infinity),
  share: Share = WHOLE,
): number {
  const inBlocks = (): number =>
    blocksOf(problem).reduce(
      (sum, block) => sum + new BlockScan(problem, block, rows, meter, share).count().covered,
      0,
    );
  if (share.index > 0) return inBlocks();
  if (problem.strength === 'all') return coveredKeys(problem, rows).size;
  const { count, absent } = checkShort(problem, rows);
  return count - absent.length + inBlocks();
}

/** Walks one share of the column sets. The rows must all be valid. */
export function tallyBlocks(
  problem: Problem,
  rows: IndexRow[],
  meter: Meter,
  share: Share = WHOLE,
  possibilities: Possibilities = new Possibilities(problem, meter),
): BlockTally {
  const { rules, invalidValues, inactiveValues } = problem;
  const isFree = invalidValues.every(({ length }, column) => length === 0 && inactiveValues[column] === FREE);
  const tally = { covered: 0, uncovered: 0 };
  for (const block of blocksOf(problem)) {
    const scan = new BlockScan(problem, block, rows, meter, share);
    if (rules.length === 0 && isFree) tally.uncovered += scan.count().uncovered;
    else {
      for (const gap of scan.gaps()) {
        tally.uncovered +=
          rules.length === 0
            ? countBits(gap.bits)
            : possibilities.endsAfter(gap.prefix, scan.endsOf(gap)).length;
      }
    }
    tally.covered += scan.covered;
  }
  return tally;
}

/** Refuses a check of so many rows that would take days, or more memory than a walk has. */
export function checkCanBeWalked(problem: Problem, rowCount: number): void {
  const blocks = blocksOf(problem).map((block) => ({
    sizes: sizesIn(problem, block),
    strength: block.strength,
  }));
  for (const { sizes, strength } of blocks) {
    if (largestProduct(sizes, strength - 1) <= MOST_PREFIXES) continue;
    throw tooMany(
      `${figure(largestProduct(sizes, strength))} combinations on one set of parameters`,
      MOST_PREFIXES,
    );
  }
  const seconds = verifyingWork(problem, rowCount) / (1000 * WORK_PER_MILLISECOND);
  if (seconds <= LIMITS.walkSeconds) return;
  const count = sum(blocks.map(({ sizes, strength }) => countCombinations(sizes, strength)));
  throw new CoverminError(
    'LIMIT',
    `The model has ${figure(count)} combinations, and checking ${plural(rowCount, 'row')} against them would take one core about ` +
      `${duration(seconds)}. Lower the strength, keep the higher one for groups of parameters, or split the model.`,
  );
}

interface Counts extends Pick<CoverageCheck, 'covered' | 'possible'> {
  missing: () => Generator<Cells>;
}

function checkCombinations(
  problem: Problem,
  rows: IndexRow[],
  possibilities: Possibilities,
  meter: Meter,
  given?: BlockTally,
): Counts {
  checkCanBeWalked(problem, rows.length);
  const { count, absent } = checkShort(problem, rows);
  const tally = given ?? tallyBlocks(problem, rows, meter, WHOLE, possibilities);
  const covered = tally.covered + count - absent.length;
  const uncovered = tally.uncovered + absent.length;

  function* missing(): Generator<Cells> {
    if (uncovered > 0) yield* findMissing(problem, rows, possibilities, meter);
  }
  return { covered, possible: covered + uncovered, missing };
}

/** The possible combinations that valid rows lack. It walks only as far as it is read. */
export function* findMissing(
  problem: Problem,
  rows: IndexRow[],
  possibilities: Possibilities = new Possibilities(problem),
  meter: Meter = new Meter(Infinity),
): Generator<Cells> {
  if (problem.strength === 'all') return yield* checkAllRows(problem, rows, possibilities).missing();
  yield* checkShort(problem, rows).absent;
  for (const block of blocksOf(problem)) {
    const scan = new BlockScan(problem, block, rows, meter);
    for (const gap of scan.gaps()) {
      for (const end of possibilities.endsAfter(gap.prefix, scan.endsOf(gap))) yield [...gap.prefix, end];
    }
  }
}

/** The combinations that no block holds, as they have fewer active cells than the strength. */
function checkShort(problem: Problem, rows: IndexRow[]): { count: number; absent: Cells[] } {
  const [short, shortInGroups] = [shortRows(problem), shortCombinations(problem)];
  const present = coveredIn(problem, rows);
  const placeOf = firstCovering(problem, rows);
  const absent = [
    ...short.filter((row) => !present(row)).map((row) => activeCells(problem, row)),
    ...shortInGroups.filter((cells) => placeOf(cells) < 0),
  ];
  return { count: short.length + shortInGroups.length, absent };
}

function checkAllRows(problem: Problem, rows: IndexRow[], { solver }: Possibilities): Counts {
  const present = coveredKeys(problem, rows);
  const most = Math.max(MOST_WHOLE_ROWS, present.size);
  const possible = countValidRows(problem, most, solver);
  if (possible > most) throw tooMany(`at least ${possible.toExponential(1)} valid rows`, most);
  function* missing(): Generator<Cells> {
    for (const row of validRows(problem, solver))
      if (!present.has(coveredKey(problem, row))) yield activeCells(problem, row);
  }
  return { covered: present.size, possible, missing };
}

function coveredKeys(problem: Problem, rows: IndexRow[]): Set<string> {
  return new Set(rows.filter((row) => fillsCovered(problem, row)).map((row) => coveredKey(problem, row)));
}

/** A test for whether a row is among these, exempt cells aside. */
function coveredIn(problem: Problem, rows: IndexRow[]): (row: IndexRow) => boolean {
  let keys: Set<string> | undefined;
  return (row) => (keys ??= coveredKeys(problem, rows)).has(coveredKey(problem, row));
}

function wholeRowKeys(rows: IndexRow[]): Set<string> {
  return new Set(rows.filter((row) => !row.includes(FREE)).map((row) => row.join()));
}

/** A test for whether a whole row is among these. */
export function presentIn(rows: IndexRow[]): (row: IndexRow) => boolean {
  let keys: Set<string> | undefined;
  return (row) => (keys ??= wholeRowKeys(rows)).has(row.join());
}

function activeCells({ inactiveValues, exempt }: Problem, row: IndexRow): Cells {
  const left = new Set(exempt);
  return [...row.entries()].filter(
    ([column, value]) => value !== inactiveValues[column] && !left.has(column),
  );
}

function tooMany(what: string, most: number): CoverminError {
  return new CoverminError(
    'LIMIT',
    `The model has ${what}, and at most ${formatNumber(most)} can be checked. Lower the strength, or split the model.`,
  );
}
