import { power } from '../../../support/exact-math.js';
import { binomial } from './algebra/integers.js';
import type { Shape } from './plan.js';

/**
 * What each step of a construction costs on the `Meter`. A unit is about a nanosecond, and every figure is an estimate.
 * They decide where each search stops, so editing one changes generated rows and needs `npm run golden:refresh`.
 * Those named `expected…` are never charged: they decide whether a step is begun, or how much work it is given.
 */
export const WORK = {
  building: {
    buildRow: (columns: number) => 40 * columns,
    listSetsOfNewColumn: (sets: number) => 300 * sets,
    expectedAddColumns: (sets: number, strength: number, rows: number) => sets * strength * (100 + 10 * rows),
  },
  cyclotomy: {
    testPrime: 100,
    buildMatrix: (prime: number, copies: number, width: number) => 300 * prime + 20 * prime * copies * width,
    checkPrefix: (words: number, columnsLeft: number, values: number) =>
      20 + 3 * words + 8 * columnsLeft * values,
    expectedCheck: (sets: number, { strength, values }: Shape) => 8 * sets * power(values, strength),
  },
  paley: {
    layOut: (rows: number, columns: number) => 5e5 + 40 * rows * columns,
    noteOpenSet: 400,
    judgeSwaps: (sets: number, columns: number) => 1000 + 10 * columns + 80 * sets,
    checkPrefix: (rows: number, quads: number) => 40 + rows / 4 + quads * (60 + rows),
  },
  hashFamilies: {
    setUp: (strength: number, order: number) => 40 * strength * power(order, strength),
    walkSetsOfColumn: (columns: number, strength: number, layers: number) =>
      800 +
      binomial(columns - 1, strength - 3) * (60 + 20 * layers) +
      binomial(columns - 1, strength - 2) * (4 + layers * (3.5 + columns / 32 / strength)),
    findOpenAfterMove: (sets: number) => 200 + 25 * sets,
    replaceOpenSets: (openSets: number) => 200 + 15 * openSets,
    scoreSet: (strength: number, points: number, order: number) =>
      90 + 3.2 * power(strength, 3) + (1.6 * points) / order,
    listHyperplane: (points: number, dimension: number) => 500 + 4 * points * dimension,
    pickBestPoint: (points: number) => 500 + 3 * points,
    takeSnapshot: (openSets: number) => 1000 + openSets,
    buildRows: (rows: number, columns: number) => 30 * rows * columns,
    expectedChangeOfEveryEntry: (layers: number, columns: number, strength: number): number =>
      layers * columns * WORK.hashFamilies.walkSetsOfColumn(columns, strength, layers),
    expectedBuildAndScan: ({ strength, columns }: Shape, rows: number, openSets: number) =>
      rows * (30 * columns + 10 * strength * openSets),
  },
  starters: {
    listSymmetries: 2e4,
    considerSymmetry: 100,
    estimateDifficulty: 2000,
    rankCandidates: (candidates: number) => 40 * candidates,
    setUp: (sets: number, strength: number, starters: number, tuples: number, columnMaps: number) =>
      5e4 + sets * strength * (50 + 4 * starters) + tuples * (100 + (8 * sets) / columnMaps),
    scoreMove: (setsOfColumn: number) => 20 + 7 * setsOfColumn,
    step: (sets: number, strength: number, values: number, moveWork: number, missing: number) =>
      100 + 1.7 * (sets * strength * (values + 4)) + 2 * moveWork + missing,
    expectedMoveListing: (sets: number, strength: number, values: number) => 2 * sets * strength * values,
  },
  leftovers: {
    setUp: (combinations: number, strength: number, sets: number, columns: number) =>
      4 * combinations + 60 * strength * sets + 30 * columns,
    markRowCovered: (strength: number, sets: number) => 4 * strength * sets,
    findFreeCells: (columns: number) => 3 * columns,
    fillCell: (sets: number, strength: number, values: number) => 100 + sets * (6 * strength + 2 * values),
    listMissing: (looks: number, listed: number) => 8 * looks + 100 * listed,
    visitRow: (columns: number) => columns,
    scoreFreeCells: (scores: number, missing: number, strength: number, fitting: number) =>
      100 + scores + 14 * missing + 18 * strength * fitting,
    expectedPacking: (missing: number, strength: number, newRows: number, fusedRows: number) =>
      (missing * (newRows * (14 + 18 * strength) + 5 * fusedRows)) / 2,
    setBestCell: (scores: number) => 20 + 2 * scores,
  },
};
