// What `budget` and `costly` gain: costs.js [models or folders]. The second table is of the models in bench/costly.
import { readdirSync } from 'node:fs';
import { countCovered } from '../../packages/core/src/engine/coverage/verifier.js';
import type { Problem } from '../../packages/core/src/engine/problem/problem.js';
import { countSetups } from '../../packages/core/src/engine/problem/setups.js';
import { solve } from '../../packages/core/src/engine/solve.js';
import type { Solution } from '../../packages/core/src/engine/task.js';
import { type Case, readCases } from './cases.js';
import { mean, printHeader, printRow } from './output.js';
import { runTool } from './tools.js';

const SETTINGS = {
  effort: 'balanced',
  seed: 'covermin',
  method: 'tuned',
  onlyIpog: false,
  workers: 1,
  maxMemory: 4096,
} as const;

function suiteOf(problem: Problem, budget?: number): Promise<Solution> {
  return solve({ problem, settings: { ...SETTINGS, budget } });
}

/** A complete suite has its best rows first, so its first half is what cutting it short would give. */
async function compareWithPrefix(cases: Case[]): Promise<void> {
  printHeader('Model', 'Half the rows', 'Pairs', 'First half', 'Budget');
  const shares: [prefix: number, budget: number][] = [];
  for (const { name, table } of cases) {
    const { rows, stats } = await suiteOf(table.problem);
    const half = Math.floor(rows.length / 2);
    const prefix = countCovered(table.problem, rows.slice(0, half));
    const { combinations } = (await suiteOf(table.problem, half)).stats;
    printRow(name, half, stats.combinations, prefix, combinations);
    shares.push([prefix / stats.combinations, combinations / stats.combinations]);
  }
  const [prefix, budget] = [0, 1].map((side) => (100 * mean(shares.map((pair) => pair[side]))).toFixed(1));
  printRow('Mean share', '', '', `${prefix}%`, `${budget}%`);
}

function compareWithSubModels(cases: Case[]): void {
  printHeader('Set-ups (rows)', 'costly', "PICT's sub-model", 'PICT without');
  for (const each of cases) {
    const { problem } = each.table;
    const plain = { ...each, table: { ...each.table, problem: { ...problem, costly: undefined } } };
    const outcomes = [runTool('balanced', each, 60), runTool('pict', each, 60), runTool('pict', plain, 60)];
    printRow(
      each.name,
      ...outcomes.map(({ suite, fault }) =>
        suite ? `${countSetups(problem, suite)} (${suite.length}${fault ? `, ${fault}` : ''})` : fault!,
      ),
    );
  }
}

if (process.argv.length > 2) await compareWithPrefix(readCases(process.argv.slice(2), 2));
compareWithSubModels(
  readCases(
    readdirSync('bench/costly').map((file) => `bench/costly/${file}`),
    2,
  ),
);
