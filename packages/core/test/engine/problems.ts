// Integer problems for the engine's tests, and brute force to judge them by.
import fc from 'fast-check';
import { newSolver } from '../../src/engine/constraints/solver.js';
import { findImplications } from '../../src/engine/coverage/implications.js';
import { coveredBy } from '../../src/engine/coverage/needed-combinations.js';
import { toGrid } from '../../src/engine/problem/grid.js';
import { Objective } from '../../src/engine/problem/objective.js';
import { splitIntoParts } from '../../src/engine/problem/part.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { FAIL, PASS, passes, RuleBuilder } from '../../src/engine/problem/rule.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';

export const endless = () => new Meter(Infinity);

export const settings = (changes = {}) => ({
  effort: 'fast',
  seed: 'test',
  method: 'tuned',
  onlyIpog: false,
  workers: 1,
  maxMemory: 4096,
  ...changes,
});

export const uniform = (size, count, strength = 2) => plainProblem(Array(count).fill(size), strength);

/** A rule that bans these `[column, value]` cells together. */
export function ban(sizes, cells) {
  const builder = new RuleBuilder();
  let target = FAIL;
  for (const [column, banned] of cells) {
    const next = Array.from({ length: sizes[column] }, (_, value) => (value === banned ? target : PASS));
    target = builder.branch(column, next);
  }
  return builder.finish(target);
}

/** Any decision diagram, which may read a column twice. */
function randomRule(sizes, random) {
  const builder = new RuleBuilder();
  const targets = [FAIL, PASS, PASS];
  for (let nodes = 1 + random.below(6); nodes > 0; nodes--) {
    const column = random.below(sizes.length);
    const next = Array.from({ length: sizes[column] }, () => targets[random.below(targets.length)]);
    targets.push(builder.branch(column, next));
  }
  return builder.finish(targets.at(-1));
}

export const problems = fc
  .record({
    sizes: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 6 }),
    strength: fc.integer({ min: 1, max: 4 }),
    ruleCount: fc.integer({ min: 0, max: 5 }),
    seed: fc.nat(),
  })
  .map(({ sizes, strength, ruleCount, seed }) => {
    const random = new Random(seed);
    const rules = Array.from({ length: ruleCount }, () => randomRule(sizes, random));
    return { ...plainProblem(sizes, Math.min(strength, sizes.length)), rules };
  });

export const satisfiableProblems = problems.filter((problem) => everyValidRow(problem).length > 0);

export function everyValidRow({ sizes, rules }) {
  const rows = sizes.reduce(
    (shorter, size) => shorter.flatMap((row) => Array.from({ length: size }, (_, value) => [...row, value])),
    [[]],
  );
  return rows.filter((row) => rules.every((rule) => passes(rule, row)));
}

export function subsets(count, size) {
  if (size === 0) return [[]];
  return [...Array(count).keys()].flatMap((last) => subsets(last, size - 1).map((rest) => [...rest, last]));
}

/** What rows cover, as texts such as `0=1 2=0`. */
export function combinationsIn(rows, strength) {
  const found = rows.flatMap((row) =>
    subsets(row.length, strength)
      .filter((columns) => columns.every((column) => row[column] >= 0))
      .map((columns) => columns.map((column) => `${column}=${row[column]}`).join(' ')),
  );
  return new Set(found);
}

/** What a search needs, to keep all that `rows` cover. */
export function contextFor(problem, rows, seed = 1) {
  const [part] = splitIntoParts(problem);
  const needed = coveredBy(part, toGrid(rows, part.sizes.length), endless());
  const solver = newSolver(part);
  const implications = findImplications(part, solver);
  return { part, needed, implications, objective: new Objective(1), solver, random: new Random(seed) };
}
