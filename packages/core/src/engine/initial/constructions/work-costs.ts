import { binomial } from './algebra/integers.js';

/** What the constructions' steps charge to a `Meter`. All that `engine/work-costs.ts` says of its table holds here too. */
export const WORK = {
  buildCell: 40,
  listColumnSet: 300,
  cyclotomy: {
    tryPrime: 100,
    buildMatrix: (prime: number, cells: number) => 300 * prime + 20 * cells,
    checkPrefix: (rowWords: number, laterValues: number) => 20 + 3 * rowWords + 8 * laterValues,
    checkCombination: 8,
  },
  families: {
    setUp: (memberships: number, coordinates: number) => 8 * memberships + 40 * coordinates,
    openSet: 5,
    /** Bringing up to date the sets through one column. */
    review: (columns: number, t: number) =>
      200 + 5 * binomial(columns - 1, t - 1) + 18 * binomial(columns - 1, t - 2),
    sortSets: (sets: number) => 800 + 3 * sets,
    scoreSet: (t: number, points: number, order: number) => 60 + 3.2 * (t * t * t) + (1.6 * points) / order,
    listHyperplane: (coordinates: number) => 500 + 4 * coordinates,
    pickPoint: (points: number) => 500 + 3 * points,
    snapshot: (openSets: number) => 1000 + openSets,
    buildCell: 30,
  },
  leftovers: {
    setUp: (combinations: number, members: number, columns: number) =>
      4 * combinations + 60 * members + 30 * columns,
    addRow: (members: number) => 4 * members,
    fillCell: (sets: number, t: number, values: number) => 100 + sets * (6 * t + 2 * values),
    scanCell: 3,
    scoreRow: (values: number, missing: number, fittingCells: number) =>
      100 + values + 14 * missing + 18 * fittingCells,
    pickCell: (values: number) => 20 + 2 * values,
  },
  starters: {
    listGroups: 2e4,
    considerSymmetry: 100,
    estimateDifficulty: 2000,
    rankAttempt: 40,
    tryMove: (trail: number) => 20 + trail * 3.5,
    step: (looks: number, moveWork: number, missing: number) => 100 + 1.7 * looks + 2 * moveWork + missing,
  },
} as const;
