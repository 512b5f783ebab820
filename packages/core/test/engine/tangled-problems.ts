// Problems in which values imply each other, as feature flags do, and brute force that copes with a few dozen columns.
import fc from 'fast-check';
import { FREE, plainProblem } from '../../src/engine/problem/problem.js';
import { passes, scopeOf } from '../../src/engine/problem/rule.js';
import { Random } from '../../src/support/random.js';
import { ban, subsets } from './problems.js';

const valuesBut = (size, kept) => [...Array(size).keys()].filter((value) => value !== kept);

/**
 * Each column after the first few is tied to an earlier one: it is a child that is off unless its parent has some value, a
 * copy, fixed, or switched by `when`. Random bans come on top. `copyOdds` keeps the valid rows of a wide problem few.
 */
export function tangledProblem({ width, strength, seed, copyOdds = 4 }) {
  const random = new Random(seed);
  const sizes = Array.from({ length: width }, () => (random.below(4) === 0 ? 3 : 2));
  const problem = plainProblem(sizes, strength);
  const forbid = (...cells) => problem.rules.push(ban(sizes, cells));
  for (let column = 2; column < width; column++) {
    const parent = random.below(column);
    const on = random.below(sizes[parent]);
    const kind =
      random.below(copyOdds) === 0 ? 'copy' : ['child', 'child', 'when', 'free', 'fixed'][random.below(5)];
    const last = sizes[column] - 1;
    if (kind === 'fixed') for (const value of valuesBut(sizes[column], 0)) forbid([column, value]);
    for (let own = 0; own < sizes[parent]; own++) {
      const only = kind === 'copy' ? own % sizes[column] : own === on ? undefined : last;
      if (kind === 'when' && own === on) forbid([parent, own], [column, last]);
      if (only === undefined || kind === 'free' || kind === 'fixed') continue;
      for (const value of valuesBut(sizes[column], only)) forbid([parent, own], [column, value]);
    }
    if (kind === 'when') problem.inactiveValues[column] = last;
  }
  for (let bans = random.below(4); bans > 0; bans--) {
    const columns = random.shuffle([...sizes.keys()]).slice(0, 2 + random.below(2));
    forbid(...columns.map((column) => [column, random.below(sizes[column])]));
  }
  problem.exempt = [...sizes.keys()].filter((column) => column >= strength && random.below(6) === 0);
  return problem;
}

export const tangledProblems = (widths, strengths = [1, 2, 2, 3], copyOdds = 4) =>
  fc
    .record({ width: fc.integer(widths), strength: fc.constantFrom(...strengths), seed: fc.nat() })
    .map((recipe) => tangledProblem({ ...recipe, copyOdds }))
    .map((problem) => ({ problem, valid: validRowsOf(problem) }))
    .filter(({ valid }) => valid.length > 0 && valid.length <= 400);

/** Extends rows column by column, and checks each rule once its last column is there. It gives up above 2,000 rows. */
function validRowsOf({ sizes, rules }) {
  let rows = [[]];
  for (const [column, size] of sizes.entries()) {
    const due = rules.filter((rule) => scopeOf(rule).at(-1) === column);
    rows = rows
      .flatMap((row) => Array.from({ length: size }, (_, value) => [...row, value]))
      .filter((row) => due.every((rule) => passes(rule, row)));
    if (rows.length > 2_000) return [];
  }
  return rows;
}

export const textOf = (cells) =>
  cells
    .toSorted(([a], [b]) => a - b)
    .map((cell) => cell.join('='))
    .join(' ');

/** The combinations of some columns in one row, without those of inactive values. */
export function askedIn({ sizes, strength, inactiveValues, exempt = [] }, row, columns = undefined) {
  const usable = (columns ?? [...sizes.keys()]).filter(
    (column) => !exempt.includes(column) && ![FREE, inactiveValues[column]].includes(row[column]),
  );
  return subsets(usable.length, strength).map((places) =>
    textOf(places.map((at) => [usable[at], row[usable[at]]])),
  );
}

export const askedInAll = (problem, rows, columns = undefined) =>
  new Set(rows.flatMap((row) => askedIn(problem, row, columns)));

/** Can so many of the valid rows cover all that they cover together? */
export function hasSuiteOf(problem, valid, rowCount) {
  const covers = valid.map((row) => new Set(askedIn(problem, row)));
  const holders = (text) => covers.filter((cover) => cover.has(text));
  const search = (missing, left) =>
    missing.length === 0 ||
    (left > 0 &&
      holders(missing[0]).some((cover) =>
        search(
          missing.filter((text) => !cover.has(text)),
          left - 1,
        ),
      ));
  const rarestFirst = [...askedInAll(problem, valid)].sort((a, b) => holders(a).length - holders(b).length);
  return search(rarestFirst, rowCount);
}
