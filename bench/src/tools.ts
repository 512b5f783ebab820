import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { checkCoverage } from '../../packages/core/src/engine/coverage/verifier.js';
import type { IndexRow } from '../../packages/core/src/engine/problem/problem.js';
import type { Case } from './cases.js';

/** `rows` is absent if the tool gave no sound suite, and `fault` says why. */
export interface Outcome {
  rows?: number;
  suite?: IndexRow[];
  seconds: number;
  fault?: string;
}

export const CLI = 'packages/core/dist/cli.js';
const PEERS = ['pict', 'covertable'];
const EFFORTS = ['fast', 'balanced', 'thorough'];

/**
 * Runs a tool as a whole process, and verifies its suite. A tool is a peer, an effort, `paper`, or a method with a
 * time limit, such as `tuned@2`.
 */
export function runTool(tool: string, { source, table }: Case, timeout: number): Outcome {
  const { problem } = table;
  const args = PEERS.includes(tool)
    ? [fileURLToPath(new URL('run-peer.js', import.meta.url)), tool]
    : [CLI, 'generate', source, '--strength', `${problem.strength}`, '--format', 'nist', ...flagsOf(tool)];
  const began = performance.now();
  const run = spawnSync(process.execPath, args, {
    input: PEERS.includes(tool) ? JSON.stringify(problem) : '',
    encoding: 'utf8',
    timeout: (timeout + Number(tool.split('@')[1] ?? 0)) * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0) return { seconds, fault: run.signal ? 'no answer' : 'failed' };

  const lines = run.stdout.trim().split('\n').slice(1);
  const rows: IndexRow[] = lines.map((line) => line.trim().split(' ').map(Number));
  const { complete, invalidRows } = checkCoverage(problem, rows);
  if (complete) return { rows: rows.length, suite: rows, seconds };
  return { suite: rows, seconds, fault: invalidRows.length > 0 ? 'invalid' : 'incomplete' };
}

function flagsOf(tool: string): string[] {
  const [name, seconds] = tool.split('@');
  return [
    EFFORTS.includes(name) ? '--effort' : '--method',
    name,
    ...(seconds ? ['--time-limit', seconds] : []),
  ];
}
