import { countBits } from '../../support/bits.js';
import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { Meter } from '../../support/meter.js';
import { formatNumber } from '../../support/wording.js';
import { countValidRows, shortRows, validRows } from '../constraints/valid-rows.js';
import { blocksOf, countCombinations, largestProduct } from '../problem/blocks.js';
import {
  type Cells,
  coveredKey,
  fillsCovered,
  FREE,
  type IndexRow,
  type Problem,
} from '../problem/problem.js';
import { BlockScan } from './block-scan.js';
import { Possibilities } from './possibilities.js';
import { firstCovering, shortCombinations } from './short-combinations.js';

export interface CoverageCheck {
  /** Every row is valid and every possible combination is covered. */
  complete: boolean;
  covered: number;
  possible: number;
  invalidRows: number[];
  /** Found afresh on each pass, so that millions of them take no memory. */
  missing: Iterable<Cells>;
}

/** Beyond these, a check would take hours. */
const MOST_PREFIXES = 1e7;
const MOST_WHOLE_ROWS = 1e7;

/**
 * Checks rows against a problem, from scratch: it shares no state and no table with the search.
 * Free cells and invalid rows cover nothing.
 */
export function checkCoverage(
  problem: Problem,
  rows: IndexRow[],
  meter?: Meter,
  possibilities: Possibilities = new Possibilities(problem, meter),
): CoverageCheck {
  const invalidRows: number[] = [];
  const valid = rows.filter((row, index) => {
    const sound = possibilities.counts(row);
    if (!sound) invalidRows.push(index);
    return sound;
  });
  const check = problem.strength === 'all' ? checkAllRows : checkCombinations;
  const { covered, possible, missing } = check(problem, valid, possibilities, meter ?? new Meter(Infinity));
  return {
    complete: covered === possible && invalidRows.length === 0,
    covered,
    possible,
    invalidRows,
    missing: { [Symbol.iterator]: missing },
  };
}

/** The number of combinations that valid rows cover. It asks nothing about the others, so it is quick. */
export function countCovered(problem: Problem, rows: IndexRow[], meter: Meter = new Meter(Infinity)): number {
  if (problem.strength === 'all') return coveredKeys(problem, rows).size;
  const placeOf = firstCovering(problem, rows);
  const shortCount =
    shortRows(problem).filter(coveredIn(problem, rows)).length +
    shortCombinations(problem).filter((cells) => placeOf(cells) >= 0).length;
  return blocksOf(problem).reduce((sum, block) => {
    const scan = new BlockScan(problem, block, rows, meter);
    for (const gaps = scan.gaps(); !gaps.next().done;);
    return sum + scan.covered;
  }, shortCount);
}

interface Tally {
  covered: number;
  possible: number;
  missing: () => Generator<Cells>;
}

function checkCombinations(
  problem: Problem,
  rows: IndexRow[],
  possibilities: Possibilities,
  meter: Meter,
): Tally {
  const blocks = blocksOf(problem);
  for (const { columns, strength } of blocks) {
    const sizes = columns.map((column) => problem.sizes[column]);
    const count = countCombinations(sizes, strength);
    if (count > LIMITS.combinations)
      throw tooMany(`${count.toExponential(1)} combinations`, LIMITS.combinations);
    if (largestProduct(sizes, strength - 1) > MOST_PREFIXES) {
      throw tooMany(
        `${largestProduct(sizes, strength).toExponential(1)} combinations on one set of parameters`,
        MOST_PREFIXES,
      );
    }
  }
  const [short, shortInGroups] = [shortRows(problem), shortCombinations(problem)];
  const present = coveredIn(problem, rows);
  const placeOf = firstCovering(problem, rows);
  const absent = [
    ...short.filter((row) => !present(row)).map((row) => activeCells(problem, row)),
    ...shortInGroups.filter((cells) => placeOf(cells) < 0),
  ];
  const allPossible = problem.rules.length === 0;

  let covered = short.length + shortInGroups.length - absent.length;
  let uncovered = absent.length;
  for (const block of blocks) {
    const scan = new BlockScan(problem, block, rows, meter);
    for (const gap of scan.gaps()) {
      if (allPossible) uncovered += countBits(gap.bits);
      else uncovered += possibilities.endsAfter(gap.prefix, scan.endsOf(gap)).length;
    }
    covered += scan.covered;
  }

  function* missing(): Generator<Cells> {
    if (uncovered === 0) return;
    yield* absent;
    for (const block of blocks) {
      const scan = new BlockScan(problem, block, rows, meter);
      for (const gap of scan.gaps()) {
        for (const end of possibilities.endsAfter(gap.prefix, scan.endsOf(gap))) yield [...gap.prefix, end];
      }
    }
  }
  return { covered, possible: covered + uncovered, missing };
}

function checkAllRows(problem: Problem, rows: IndexRow[], { solver }: Possibilities): Tally {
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
