// How the cost of a move, the use of a second thread and the memory grow. Further models to weigh may be named.
import { execFileSync } from 'node:child_process';
import { RuleChecker } from '../../packages/core/src/engine/constraints/rule-checker.js';
import { DenseTable } from '../../packages/core/src/engine/mpo/dense-table.js';
import { SingleMoves } from '../../packages/core/src/engine/mpo/tuned/single-moves.js';
import { countCombinations } from '../../packages/core/src/engine/problem/blocks.js';
import { toGrid } from '../../packages/core/src/engine/problem/grid.js';
import { splitIntoParts } from '../../packages/core/src/engine/problem/part.js';
import { solve } from '../../packages/core/src/engine/solve.js';
import type { SearchSettings } from '../../packages/core/src/engine/task.js';
import { Meter } from '../../packages/core/src/support/meter.js';
import { Random } from '../../packages/core/src/support/random.js';
import { LanePool } from '../../packages/core/src/threads/lane-pool.js';
import { readCases } from './cases.js';
import { median, printHeader, printRow } from './output.js';
import { CLI } from './tools.js';

const SETTINGS: SearchSettings = {
  effort: 'fast',
  seed: 'bench',
  method: 'tuned',
  onlyIpog: true,
  workers: 1,
  maxMemory: 4096,
};
const SECONDS = 4;
const LANES = 2;

function nanosecondsEach(act: () => void): number {
  const times = Array.from({ length: 9 }, () => {
    const began = performance.now();
    for (let i = 0; i < 10_000; i++) act();
    return (performance.now() - began) * 100;
  });
  return Math.round(median(times));
}

/** On a shrunk array with one more row taken out, as a search finds it. */
async function moveCosts(shape: string): Promise<[apply: number, choose: number]> {
  const { problem } = readCases([shape], 2)[0].table;
  const { sizes } = problem;
  const { rows } = await solve({ problem, settings: SETTINGS });
  const table = new DenseTable(
    splitIntoParts(problem)[0],
    undefined,
    toGrid(rows, sizes.length),
    new Meter(Infinity),
  );
  table.removeRow(rows.length - 1);
  const random = new Random('bench');
  const moves = new SingleMoves(table, new RuleChecker(sizes.length, []));
  const choose = nanosecondsEach(() => moves.find(random.below(table.missing.count), 0, -1000));
  const thereAndBack = nanosecondsEach(() => {
    const [row, column] = [random.below(rows.length - 1), random.below(sizes.length)];
    table.setCell(row, column, (rows[row][column] + 1) % sizes[column]);
    table.setCell(row, column, rows[row][column]);
  });
  return [Math.round(thereAndBack / 2), choose];
}

/** The peak of one whole command, in MB. */
function peakMemory(...args: string[]): number {
  const report = `process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;
  const output = execFileSync(
    process.execPath,
    ['--import', `data:text/javascript,${report}`, CLI, ...args],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  return (Number(output.trim().split('\n').at(-1)) * 1024) / 1e6;
}

const SHAPES = ['3^50', '3^500', '4^10', '40^10'];
printHeader('Pairwise', 'Applying a move (ns)', 'Choosing a move (ns)');
for (const shape of SHAPES) printRow(shape, ...(await moveCosts(shape)));

printHeader(`Work in ${SECONDS} s`, '1 worker', '2 workers', 'Ratio');
for (const [shape, strength] of [
  ['6^30', 2],
  ['4^5 3^10 2^20', 3],
] as const) {
  const { problem } = readCases([shape], strength)[0].table;
  const workBy = async (workers: number): Promise<number> => {
    const pool = new LanePool();
    const settings = { ...SETTINGS, workers, deadline: Date.now() + SECONDS * 1000 };
    return (await solve({ problem, settings }, undefined, pool).finally(() => pool.close())).work;
  };
  const [one, two] = [await workBy(1), await workBy(2)];
  printRow(
    `${shape}, strength ${strength}`,
    one.toExponential(2),
    two.toExponential(2),
    (two / one).toFixed(2),
  );
}

const idle = peakMemory('--version');
printHeader(
  `Memory above the idle ${idle.toFixed(0)} MB`,
  'Combinations',
  'MB',
  '32 bytes for each in each lane, + 50 MB',
);
for (const { name, source, table } of [...readCases(SHAPES, 2), ...readCases(process.argv.slice(2), 3)]) {
  const { sizes, strength } = table.problem;
  const combinations = countCombinations(sizes, Number(strength));
  const peak = peakMemory(
    'generate',
    source,
    '--strength',
    `${strength}`,
    '--workers',
    `${LANES}`,
    '--format',
    'nist',
  );
  const allowed = (32 * LANES * combinations) / 1e6 + 50;
  printRow(`${name}, strength ${strength}`, combinations, (peak - idle).toFixed(0), allowed.toFixed(0));
}
