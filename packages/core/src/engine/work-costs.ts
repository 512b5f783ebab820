import { power } from '../support/exact-math.js';

/**
 * What the engine's steps charge to a `Meter`. One unit is about a nanosecond of a current core.
 *
 * The figures are estimates, and need only be right to within a small factor. But a search ends when its work is
 * spent, so editing one changes the rows of uncached suites: run `npm run golden:refresh` afterwards. The
 * constructions have a table of their own.
 */
export const WORK = {
  /** Copying, hashing or asking the solver about one cell, outside the hot loops. */
  perCell: 100,
  /** Comparing a partial row with one other row. */
  compareRow: 10,
  /** The same, where the two may also be merged. */
  tryMerge: 20,
  /** The solver draws the conclusions from one literal. */
  propagateLiteral: 30,

  coverage: {
    /** The verifier ORs four words of every row into `codes` results. */
    mergeRows: (rows: number, codes: number) => 2 * rows + 12 * codes + 300,
    markCombination: 3,
    unmarkColumnSet: (combinations: number) => 10 * combinations + 100,
    /** The lower bound looks at one column set, or at one of its combinations. */
    countForBound: 30,
    /** Ordering looks at one combination of one row. */
    rankCombination: 6,
    /** All of ordering, but for counting the rows. */
    orderRows: (combinations: number, rows: number) => combinations * (30 + rows / 12) + power(rows, 2),
  },

  ipog: {
    listPrefixes: (prefixes: number) => 6 * prefixes + 400,
    placeCombination: (rowWords: number) => 400 + 8 * rowWords,
  },

  table: {
    /** Counting one combination of one row into a new table. */
    count: 5,
    /** What that adds for each row and run of combinations. */
    countRun: 10,
    /** Moving a row between two combinations. It grows as the table outgrows the processor's caches. */
    touch: (tableSize: number) => (tableSize < 5e5 ? 4 : tableSize < 4e6 ? 6 : tableSize < 2e7 ? 12 : 30),
    startLoop: 12,
    setCell: 30,
    updateLosses: 12,
    snapshot: (cells: number, rows: number) => cells / 2 + 20 * rows + 1000,
  },

  tuned: {
    step: (ruleNodes: number) => 5 * ruleNodes + 60,
    sumLosses: (cells: number) => 2 * cells + 5,
    findNearRows: (rowWords: number, cells: number) => 20 + 3 * rowWords * cells,
    tryCell: 8,
    findRelated: (missingCells: number, cells: number) => 3 * missingCells + 10 * cells,
    checkRelated: 10,
    tryCellOfCompound: 5,
    copyRow: (cells: number) => 2 * cells + 20,
    tryMend: 30,
  },

  paper: {
    scanColumnSet: (rows: number, columns: number, codes: number) =>
      rows * (2 * columns + 6) + 20 * codes + 100,
    copyCombination: (rowWords: number) => 200 + 4 * rowWords,
    boundLoss: 15,
    prepareTrial: 200,
    tryValues: 20,
    sumGain: (missing: number) => 5 * missing + 10,
    examineCells: 150,
    tallyOverlaps: (places: number) => 5 * places + 10,
  },
} as const;
