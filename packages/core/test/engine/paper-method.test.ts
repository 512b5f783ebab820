import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DenseTable } from '../../src/engine/mpo/dense-table.js';
import { reduceMissingCombinations } from '../../src/engine/mpo/paper/missing-combinations-reducer.js';
import { Neighbourhoods } from '../../src/engine/mpo/paper/neighbourhoods.js';
import { PaperSearch } from '../../src/engine/mpo/paper/paper-search.js';
import { detectRedundancy } from '../../src/engine/mpo/paper/redundancy-detector.js';
import { reduceRow } from '../../src/engine/mpo/paper/row-reducer.js';
import { toGrid, toRows } from '../../src/engine/problem/grid.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { passes } from '../../src/engine/problem/rule.js';
import { solve } from '../../src/engine/solve.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';
import {
  combinationsIn,
  contextFor,
  endless,
  everyValidRow,
  satisfiableProblems,
  settings,
  subsets,
  uniform,
} from './problems.js';

const _ = -1;

/** A problem with a few of its valid rows, some of them repeated. */
const arrays = fc.tuple(satisfiableProblems, fc.nat()).map(([problem, seed]) => {
  const random = new Random(seed);
  const valid = everyValidRow(problem);
  const rows = Array.from({ length: 3 + random.below(10) }, () => [...valid[random.below(valid.length)]]);
  return { problem, rows, context: contextFor(problem, rows, seed) };
});

const isValid = (problem, row) => problem.rules.every((rule) => passes(rule, row));
const holdersOf = (rows, row, columns) =>
  [...rows.keys()].filter((other) => columns.every((column) => rows[other][column] === row[column]));
/** Column sets in the order in which the scans visit them. */
const columnSets = ({ sizes, strength }) =>
  subsets(sizes.length, strength).sort((a, b) => String(a).localeCompare(String(b)));

describe('the redundancy detector', () => {
  const detect = (rows, known = rows) =>
    detectRedundancy(contextFor(uniform(2, rows[0].length), known), rows, known, endless());

  test('fixes what is covered once, then the cheapest holder of the rest, then drops idle rows', () => {
    fc.assert(
      fc.property(arrays, ({ problem, rows, context }) => {
        const fixed = rows.map((row) => row.map(() => _));
        const fix = (at, columns) => columns.forEach((column) => (fixed[at][column] = rows[at][column]));
        for (const columns of columnSets(problem)) {
          rows.forEach((row, at) => holdersOf(rows, row, columns).length === 1 && fix(at, columns));
        }
        for (const columns of columnSets(problem)) {
          const cost = (at) => columns.filter((column) => fixed[at][column] === _).length;
          for (const row of rows)
            fix(holdersOf(rows, row, columns).sort((a, b) => cost(a) - cost(b))[0], columns);
        }
        const stays = (__, at) => fixed[at].some((value) => value !== _);
        expect(detectRedundancy(context, rows, rows, endless())).toEqual({
          rows: rows.filter(stays),
          fixed: fixed.filter(stays),
        });
      }),
      { seed: 6, numRuns: 150 },
    );
  });

  test('never fixes a cell that was free from the start', () => {
    const rows = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    expect(detect(rows).fixed).toEqual([[0, 0, 0]]);
    const known = [
      [0, 0, _],
      [_, 0, 0],
    ];
    expect(detect(rows, known).fixed).toEqual(known);
  });
});

describe('the row reducer', () => {
  test('picks the first row that leaves the fewest missing, copying each combination to the first row with room', () => {
    fc.assert(
      fc.property(arrays, ({ problem, rows: given, context }) => {
        const marked = detectRedundancy(context, given, given, endless());
        const outcomes = marked.rows.map((leaving, row) => {
          const [rows, fixed] = structuredClone([marked.rows, marked.fixed]);
          const outcome = { row, missing: 0, copies: [] };
          for (const columns of columnSets(problem)) {
            if (String(holdersOf(marked.fixed, leaving, columns)) !== String(row)) continue;
            const copied = (at) =>
              rows[at].map((value, column) => (columns.includes(column) ? leaving[column] : value));
            const host = fixed.findIndex(
              (cells, at) =>
                at !== row &&
                columns.every((column) => [_, leaving[column]].includes(cells[column])) &&
                isValid(problem, copied(at)),
            );
            if (host < 0) outcome.missing++;
            for (const column of columns.filter((column) => fixed[host]?.[column] === _)) {
              rows[host][column] = fixed[host][column] = leaving[column];
              outcome.copies.push([host, column, leaving[column]]);
            }
          }
          return outcome;
        });
        expect(reduceRow(context, marked, endless())).toEqual(
          outcomes.sort((a, b) => a.missing - b.missing)[0],
        );
      }),
      { seed: 7, numRuns: 150 },
    );
  });

  test('stops looking at a row that leaves nothing missing', () => {
    const workFor = (fixed) => {
      const rows = fixed.map((row) => row.map((value) => Math.max(value, 0)));
      const meter = endless();
      const reduction = reduceRow(contextFor(uniform(3, 3), fixed), { rows, fixed }, meter);
      expect(reduction.missing).toBe(0);
      return meter.spent;
    };
    const stuck = [
      [1, 1, 1],
      [2, 2, 2],
    ];
    const easy = [
      [0, 0, _],
      [_, 0, 0],
    ];
    expect(workFor([...easy, ...stuck])).toBeLessThan(workFor([...stuck, ...easy]));
  });
});

describe('the neighbourhoods', () => {
  const withGap = arrays
    .map(({ problem, rows, context }) => {
      const table = new DenseTable(
        context.part,
        context.needed,
        toGrid(rows, problem.sizes.length),
        endless(),
      );
      table.removeRow(rows.length - 1);
      const wanted = [...combinationsIn(rows, problem.strength)];
      const left = rows.slice(0, -1);
      const deltaOf = (at, row) => {
        const covered = combinationsIn(left.with(at, row), problem.strength);
        return wanted.filter((text) => !covered.has(text)).length - table.missing.count;
      };
      const moves = new Neighbourhoods(table, problem.sizes, context.solver.checker, context.random);
      return { problem, left, table, moves, deltaOf };
    })
    .filter(({ table }) => table.missing.count > 0);
  const rewritten = (row, cells) => row.map((value, column) => new Map(cells).get(column) ?? value);

  test('NF1 puts a missing combination into the valid row where it leaves the fewest missing', () => {
    fc.assert(
      fc.property(withGap, ({ problem, left, table, moves, deltaOf }) => {
        const bestFor = Array.from({ length: table.missing.count }, (__, place) => {
          const options = left.map((row, at) => [at, rewritten(row, table.missing.cellsAt(place))]);
          const valid = options.filter(([, row]) => isValid(problem, row));
          const least = Math.min(...valid.map(([at, row]) => deltaOf(at, row)));
          return valid.filter(([at, row]) => deltaOf(at, row) === least).map((option) => [...option, least]);
        });
        const move = moves.placeMissing();
        if (!move) expect(bestFor).toContainEqual([]);
        else
          expect(bestFor.flat()).toContainEqual([
            move.row,
            rewritten(left[move.row], move.cells),
            move.delta,
          ]);
      }),
      { seed: 8, numRuns: 80 },
    );
  });

  test('NF2 gives t cells of one row the best of all their valid values', () => {
    fc.assert(
      fc.property(withGap, ({ problem, left, moves, deltaOf }) => {
        const { row, cells, delta } = moves.retuneCells();
        const columns = new Set(cells.map(([column]) => column));
        expect(columns.size).toBe(problem.strength);
        const options = everyValidRow(problem).filter((other) =>
          other.every((value, column) => columns.has(column) || value === left[row][column]),
        );
        expect(options).toContainEqual(rewritten(left[row], cells));
        expect(delta).toBe(deltaOf(row, rewritten(left[row], cells)));
        expect(delta).toBe(Math.min(...options.map((other) => deltaOf(row, other))));
      }),
      { seed: 9, numRuns: 60 },
    );
  });
});

describe('the annealing', () => {
  const SIZES = [2, 3];
  const CHAIN = 4 * SIZES.length * 3 ** 2;

  /** Runs it on a pretended table of 4 rows, whose moves come from `deltaAt(step)`. */
  function anneal(deltaAt, fraction = () => 0.25) {
    const table = {
      rows: [0, 1, 2, 3],
      missing: { count: 1e6 },
      takeWork: () => 1,
      setCell(step, __, delta) {
        table.missing.count += delta;
        accepted.push(step);
      },
    };
    const accepted = [];
    const calls = [];
    const move = (name) => () => {
      const step = calls.push(name) - 1;
      const delta = deltaAt(step);
      return delta === undefined ? undefined : { row: step, cells: [[0, delta]], delta };
    };
    const moves = { placeMissing: move('NF1'), retuneCells: move('NF2') };
    const repaired = reduceMissingCombinations(table, SIZES, moves, { fraction }, endless());
    return { repaired, calls, accepted };
  }

  test('uses NF1 with probability 0.5', () => {
    expect(
      new Set(
        anneal(
          () => undefined,
          () => 0.499,
        ).calls,
      ),
    ).toEqual(new Set(['NF1']));
    expect(
      new Set(
        anneal(
          () => undefined,
          () => 0.5,
        ).calls,
      ),
    ).toEqual(new Set(['NF2']));
  });

  test('makes N·k·v² moves at each temperature, and freezes when its counter reaches 11', () => {
    expect(anneal(() => undefined)).toMatchObject({ repaired: false, calls: { length: 11 * CHAIN } });
    // The fifth level improves and sets the counter to 1, so ten more follow.
    expect(anneal((step) => (step === 4 * CHAIN ? -1 : undefined)).calls).toHaveLength(15 * CHAIN);
  });

  test('accepts a worse move with probability e^(−Δ/T), with T from 1, times 0.99 at each level', () => {
    const acceptedLevels = (draw) =>
      anneal(
        (step) => (step % CHAIN === 0 ? 2 : undefined),
        () => draw,
      ).accepted.map((step) => step / CHAIN);
    expect(acceptedLevels(Math.exp(-2) * 1.0001)).toEqual([]);
    expect(acceptedLevels(Math.exp(-2) * 0.9999)).toEqual([0]);
    expect(acceptedLevels(Math.exp(-2 / 0.99 ** 3) * 1.0001)).toEqual([0, 1, 2]);
    expect(acceptedLevels(Math.exp(-2 / 0.99 ** 3) * 0.9999)).toEqual([0, 1, 2, 3]);
    expect(
      anneal(
        (step) => (step === 0 ? 0 : undefined),
        () => 0.999,
      ).accepted,
    ).toEqual([0]);
  });

  test('cools down to 1e-14 for as long as it improves', () => {
    const levels = Math.ceil(Math.log(1e-14) / Math.log(0.99));
    expect(anneal((step) => (step % CHAIN === 0 ? -1 : undefined)).calls).toHaveLength(levels * CHAIN);
  });

  test('ends as soon as nothing is missing', () => {
    expect(anneal(() => -5e5)).toMatchObject({ repaired: true, calls: { length: 2 } });
  });
});

describe('the loop', () => {
  test('removes rows until a repair freezes, and answers with the last complete array', () => {
    const problem = uniform(2, 5);
    const rows = everyValidRow(problem);
    const search = new PaperSearch(contextFor(problem, rows), toGrid(rows, 5));
    const meter = new Meter(1e10);
    search.run(meter);
    expect(meter.exhausted).toBe(false);
    expect(search.best.rowCount).toBe(6);
    expect(combinationsIn(toRows(search.best), 2)).toEqual(combinationsIn(rows, 2));
  });

  test("takes a start's free cells as redundant", async () => {
    const rows = [
      [0, 0, _, _],
      [_, _, 1, 1],
    ];
    const task = { problem: plainProblem([2, 2, 2, 2], 2), start: { name: 'file', rows }, onlyShrink: true };
    expect((await solve({ ...task, settings: settings({ method: 'paper' }) })).rows).toEqual([[0, 0, 1, 1]]);
  });
});
