import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { IndexRow, Problem } from '../../packages/core/src/engine/problem/problem.js';
import { offsetsOf } from '../../packages/core/src/support/bits.js';
import { formatRows, parseRows } from './rows.js';
import { ruleFailures } from './rule-failures.js';

/** FastCA writes its best suite here, in the folder that it runs in. */
const BEST_SUITE = '___FastCA_temp_CA_file';
const SEED = 1;

/**
 * Lets FastCA shrink a suite until the cut-off. It never stops by itself, so the seconds are those at which it
 * first had its final size, by its own clock.
 */
export function shrinkWithFastCa(
  problem: Problem,
  first: IndexRow[],
  cutOff: number,
): { suite: IndexRow[]; seconds: number } {
  if (!process.env.FASTCA) throw new Error('Set FASTCA to the path of a built FastCA.');
  const folder = mkdtempSync(join(tmpdir(), 'fastca-'));
  const { strength, sizes } = problem;
  // FastCA numbers the values of all columns in one sequence.
  const offsets = offsetsOf(sizes);
  try {
    writeFileSync(join(folder, 'model'), `${strength} ${sizes.length} ${sizes.join(' ')}`);
    writeFileSync(join(folder, 'constraints'), formatConstraints(problem, offsets));
    writeFileSync(join(folder, 'first'), formatRows(first));
    const args = ['model', 'constraints', `${cutOff}`, `${SEED}`, 'first'];
    const run = spawnSync(resolve(process.env.FASTCA), args, { cwd: folder, encoding: 'utf8' });
    if (run.status !== 0) throw new Error(`FastCA failed: ${run.error ?? run.signal ?? run.stderr}`);

    const best = parseRows(readFileSync(join(folder, BEST_SUITE), 'utf8'));
    const [seconds] = parseRows(run.stdout).find(([, rows]) => rows === best.length)!;
    return { suite: best.map((row) => row.map((symbol, column) => symbol - offsets[column])), seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A CASA constraints file, with a clause for each forbidden combination. */
function formatConstraints(problem: Problem, offsets: Int32Array): string {
  const clauses = ruleFailures(problem).flatMap((tests) =>
    tests.reduce<string[][]>(
      (starts, { column, among }) =>
        starts.flatMap((start) => among.map((value) => [...start, `- ${offsets[column] + value}`])),
      [[]],
    ),
  );
  return [clauses.length, ...clauses.map((terms) => `${terms.length} ${terms.join(' ')}`)].join('\n');
}
