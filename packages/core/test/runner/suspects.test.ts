import { expect, it } from 'vitest';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { invalid } from '../../src/model/markers.js';
import { findSuspects } from '../../src/runner/diagnosis/find-suspects.js';
import { holds, unclearedSets } from '../../src/runner/diagnosis/uncleared-sets.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';
import { CHECKOUT, FakeRunner } from './fake-runner.js';

const THREE = [0, 1, 2];
const WIDE = { parameters: { a: THREE, b: THREE, c: THREE, d: THREE }, strength: 3 };

async function summary(model, test, env?) {
  const runner = new FakeRunner();
  await runner.run(model);
  const run = await runner.run(model, { test, env });
  const suspects = [...run.output.matchAll(/^ {4}(.*) {2}\(in /gm)].map((match) => match[1]);
  return { ...run, suspects };
}

it('is silent when all pass, even after a retry', async () => {
  expect((await summary(CHECKOUT, () => true)).output).toBe('');
  expect((await summary(CHECKOUT, ({ guest }) => guest || 'flaky')).output).toBe('');
});

it('ranks the fault first, and gives commands for a row that holds it', async () => {
  const { output, suspects, rows, ids } = await summary(WIDE, ({ a, c }) => !(a === 1 && c === 2));
  const failing = ids.filter((_, index) => rows[index].a === 1 && rows[index].c === 2);
  expect(suspects).toEqual(['a=1, c=2']);
  expect(output).toMatch(`covermin: suite: ${failing.length} of ${rows.length} rows failed.`);
  expect(output).toMatch(new RegExp(`Rerun a row: +runner \\S+a.test.js -t ${failing[0]}\n`));
  expect(output).toMatch(new RegExp(`COVERMIN_ISOLATE=${failing[0]} runner \\S+ -t ${failing[0]}$`));
  expect(output).not.toMatch(/thin|several|flaky/);
});

it('lists both of two faults, and says that there may be several', async () => {
  const { output, suspects } = await summary(WIDE, ({ a, b, d }) => a !== 0 && !(b === 1 && d === 1));
  expect(suspects.slice(0, 2)).toEqual(['a=0', 'b=1, d=1']);
  expect(output).toContain('There may be several faults');
});

it('looks past the strength when nothing smaller explains a failure', async () => {
  const [failing, passing] = [
    [[1, 1, 1]],
    [
      [1, 1, 0],
      [1, 0, 1],
      [0, 1, 1],
    ],
  ];
  const { ranked } = findSuspects(plainProblem([2, 2, 2], 2), failing, passing);
  expect(ranked).toEqual([
    {
      cells: [
        [0, 1],
        [1, 1],
        [2, 1],
      ],
      rows: [0],
    },
  ]);
});

it('names no suspect when every row fails', async () => {
  const { output, suspects } = await summary(CHECKOUT, () => false);
  expect(suspects).toEqual([]);
  expect(output).toContain('Every row failed, so no value stands out.');
});

it('names no suspect when the only row that ran failed', async () => {
  let count = 0;
  const { output } = await summary(CHECKOUT, () => (count++ === 0 ? false : 'skipped'));
  expect(output).toMatch(/1 of 1 row failed, and \d+ did not run\.\n {2}With no passing row to compare/);
});

it('calls the evidence of a shard thin', async () => {
  const { output } = await summary(WIDE, ({ a }) => a !== 1, { COVERMIN_SHARD: '1/2' });
  expect(output).toContain('The evidence is thin');
});

it('lets no row with an invalid value clear a fault that it never reached', async () => {
  const model = { ...WIDE, parameters: { ...WIDE.parameters, d: [0, 1, invalid(-1)] } };
  const { output, suspects } = await summary(model, ({ a, c, d }) => d === -1 || !(a === 1 && c === 2));
  expect(suspects).toEqual(['a=1, c=2']);
  expect(output).toContain('Rows that passed with an invalid() value were not counted');
  expect((await summary(model, ({ a, d }) => !(a === 1 && d === -1))).suspects).toEqual(['a=1, d=-1']);
});

it('lets no flaky row clear a suspect', async () => {
  const { output, suspects } = await summary(WIDE, ({ a, b }) => a !== 1 || (b === 0 && 'flaky'));
  expect(suspects[0]).toBe('a=1');
  expect(output).toContain('passed only on a retry');
});

it.for([
  ['COVERMIN_STRENGTH', '3'],
  ['COVERMIN_CACHE', 'off'],
])('repeats %s=%s in its commands, as the rows depend on it', async ([name, value]) => {
  const { output } = await summary(CHECKOUT, ({ guest }) => guest, { [name]: value });
  expect(output).toMatch(new RegExp(`Rerun a row: +${name}=${value} runner`));
});

it('finds exactly the minimal uncleared combinations that brute force does', () => {
  const random = new Random('uncleared');
  const randomRow = () => Array.from({ length: 6 }, () => random.below(2));
  for (let round = 0; round < 200; round++) {
    const row = randomRow();
    const passing = Array.from({ length: 1 + random.below(10) }, randomRow);
    const isUncleared = (cells) => !passing.some((other) => holds(other, cells));
    const expected = Array.from({ length: 64 }, (_, mask) =>
      [...row.entries()].filter(([at]) => (mask >> at) & 1),
    )
      .filter((cells) => cells.length <= 3 && isUncleared(cells))
      .filter((cells) => cells.every((_, at) => !isUncleared(cells.toSpliced(at, 1))));
    expect(unclearedSets(row, passing, 3, new Meter(Infinity)).sort()).toEqual(expected.sort());
  }
});

it('cuts the search of a huge suite short, and still finds simple faults', () => {
  const random = new Random('huge');
  const rows = Array.from({ length: 3000 }, () => Array.from({ length: 300 }, () => random.below(8)));
  const [failing, passing] = [true, false].map((fails) =>
    rows.filter((row) => (row[299] === 3 || row[298] === 0) === fails),
  );
  const { ranked, exhaustive } = findSuspects(plainProblem(Array(300).fill(8), 3), failing, passing);
  expect(exhaustive).toBe(false);
  expect(
    ranked
      .slice(0, 2)
      .map(({ cells }) => String(cells))
      .sort(),
  ).toEqual(['298,0', '299,3']);
});
