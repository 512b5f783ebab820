import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { checkCoverage } from '../../packages/core/src/engine/coverage/verifier.js';
import type { IndexRow, Problem } from '../../packages/core/src/engine/problem/problem.js';
import type { Case } from './cases.js';
import { shrinkWithFastCa } from './fastca.js';
import { parseRows } from './rows.js';

/** `rows` is absent if the tool gave no sound suite, and `fault` says why. */
export interface Outcome {
  rows?: number;
  suite?: IndexRow[];
  seconds: number;
  fault?: string;
}

export const CLI = 'packages/core/dist/cli.js';
const PEERS = ['pict', 'covertable2', 'covertable3'];
const EFFORTS = ['fast', 'balanced', 'thorough'];
const METHODS = ['tuned', 'paper'];

export function isCovermin(tool: string): boolean {
  return [...EFFORTS, ...METHODS].includes(tool.split('@')[0]);
}

/**
 * Runs a tool as a whole process, and verifies its suite. A tool is a peer, an effort or a method. A method,
 * `covertable3` and `fastca` may have seconds to search, as in `tuned@2`.
 */
export function runTool(tool: string, one: Case, timeout: number): Outcome {
  const { source, table } = one;
  const { problem } = table;
  const [name, limit] = tool.split('@');
  if (name === 'fastca') return runFastCa(one, Number(limit ?? timeout), timeout);
  if (name === 'covertable3' && !process.env.COVERTABLE)
    throw new Error('Set COVERTABLE to the folder of a built covertable 3.');
  const args = PEERS.includes(name)
    ? [fileURLToPath(new URL('run-peer.js', import.meta.url)), name, limit ?? '0']
    : [
        CLI,
        'generate',
        source,
        '--strength',
        `${problem.strength}`,
        '--format',
        'nist',
        ...flagsOf(name, limit),
      ];
  const began = performance.now();
  const run = spawnSync(process.execPath, args, {
    input: PEERS.includes(name) ? JSON.stringify(problem) : '',
    encoding: 'utf8',
    timeout: (timeout + Number(limit ?? 0)) * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - began) / 1000;
  const timedOut = (run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
  if (run.status !== 0) return { seconds, fault: timedOut ? 'no answer' : 'failed' };
  const [[first], ...suite] = parseRows(run.stdout);
  // The cut-off is our choice, so a peer is timed to its final size.
  return judge(problem, suite, PEERS.includes(name) ? seconds - first : seconds);
}

/** CAmpactor's copy of FastCA only shrinks a given suite. It gets PICT's, and PICT's time is added to its own. */
function runFastCa(one: Case, cutOff: number, timeout: number): Outcome {
  const first = runTool('pict', one, timeout);
  if (first.fault) return { seconds: first.seconds, fault: 'no first suite' };
  const { suite, seconds } = shrinkWithFastCa(one.table.problem, first.suite!, cutOff);
  return judge(one.table.problem, suite, first.seconds + seconds);
}

function judge(problem: Problem, suite: IndexRow[], seconds: number): Outcome {
  const { complete, invalidRows } = checkCoverage(problem, suite);
  if (complete) return { rows: suite.length, suite, seconds };
  return { suite, seconds, fault: invalidRows.length > 0 ? 'invalid' : 'incomplete' };
}

function flagsOf(name: string, seconds?: string): string[] {
  return [
    EFFORTS.includes(name) ? '--effort' : '--method',
    name,
    // The paper shrank greedy arrays. A construction would do most of the work for it.
    ...(name === 'paper' ? ['--initial', 'ipog'] : []),
    ...(seconds ? ['--time-limit', seconds] : []),
  ];
}
