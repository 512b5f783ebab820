import { power } from '../support/exact-math.js';

export const WORK_PER_MILLISECOND = 1e6;

/**
 * What the engine's steps charge to a `Meter`. One unit is about a nanosecond of a current core.
 *
 * The figures are estimates, and need only be right to within a small factor. But a search ends when its work is
 * spent, so editing one changes the rows of uncached suites: run `npm run golden:refresh` afterwards. The
 * constructions have a table of their own, and a hot loop that is charged by the step counts its own steps.
 */
export const WORK = {
  /** Copying, hashing or asking the solver about one cell, outside the hot loops. */
  perCell: 100,
  /** Comparing a partial row with one other row. */
  compareRow: 10,
  /** The same, where the two may also be merged. */
  tryMerge: 20,
  /** Looking at one need of one set-up, in the search for the fewest. */
  coverNeed: 5,
  /** Packing one of a long list of combinations into new rows, where a column set has so many. */
  packOne: (largestSet: number) => 1000 + 20 * largestSet,

  solver: {
    /** Turning one edge of a rule into clauses. */
    setUpEdge: 200,
    /** The same in another thread, with copying it there. */
    sendEdge: 5000,
    call: 40,
    /** Visiting one literal, clause or node of a rule. */
    step: 3,
    /** Learning from a conflict, in such steps. */
    conflictSteps: (variables: number) => 300 + 15 * variables,
  },

  coverage: {
    /** The verifier ORs four words of every row into `codes` results. */
    mergeRows: (rows: number, codes: number) => 2 * rows + 12 * codes + 300,
    /** The detector goes over them twice. */
    findSole: (rows: number, codes: number) => 4 * rows + 20 * codes + 300,
    markRun: (combinations: number) => 30 + combinations / 8,
    unmarkColumnSet: (combinations: number) => 10 * combinations + 100,
    /** The lower bound looks at one column set, or at one of its combinations. */
    countForBound: 30,
    /** Ordering looks at one combination of one row. */
    rankCombination: 1,
    /** Checking one cell or node of one row, and writing it out. */
    checkCell: 40,
    /** Turning one cell of a finished suite into a message, and then into text. */
    handOverCell: 400,
    /** All of ordering, given the combinations of all rows together. */
    orderRows: (combinations: number, inRows: number, rows: number) =>
      3 * inRows + combinations * (10 + rows / 16) + power(rows, 2),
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
    listMissing: 40,
    snapshot: (cells: number, rows: number) => cells / 2 + 20 * rows + 1000,
  },

  /** The scan for rare combinations lays out one cell, or looks at one word. */
  scan: { cell: 3, step: 1.5 },

  listed: {
    /** An estimate for all of setting a table up. */
    setUp: (combinations: number, rare: number, cells: number) => 5 * combinations + 600 * rare + 10 * cells,
    /** An estimate for a first array by greedy placement. */
    placeAll: (combinations: number) => 50 * combinations,
    /** Decoding a rare combination, and looking for one that implies it. */
    examine: 150,
    list: (cells: number, rowWords: number) => 100 + cells * (30 + 2 * rowWords),
    /** Looking at whether a row holds a listed combination. */
    visit: 6,
  },

  /** Without a table: one step of the scan of a row's combinations, and handling a rare one that it finds. */
  walked: { step: 2.2, visit: 100 },

  clique: {
    /** Sorting one candidate. */
    rank: 200,
    step: (members: number) => 150 + 4 * members,
  },

  tuned: {
    step: (ruleNodes: number) => 5 * ruleNodes + 60,
    sumLosses: (cells: number) => 2 * cells + 5,
    findNearRows: (rowWords: number, cells: number) => 20 + 3 * rowWords * cells,
    tryCell: 8,
    findRelated: (missingCells: number, cells: number) => 3 * missingCells + 10 * cells,
    checkRelated: 10,
    floorStep: 2,
    tryMend: 100,
  },

  fixedSize: {
    step: (rowsCompared: number, cells: number) => 300 + rowsCompared * (10 + 4 * cells),
    /** Looking at one combination of a `CombinationList`. */
    visit: 5,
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
