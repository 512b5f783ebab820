import { Meter } from '../../support/meter.js';
import { countLosses } from '../coverage/count-losses.js';
import type { Share } from '../coverage/prefix-walk.js';
import { sampleMissing } from '../coverage/sample-missing.js';
import { countCovered, tallyBlocks } from '../coverage/verifier.js';
import { type Grid, toRows } from '../problem/grid.js';
import type { Problem } from '../problem/problem.js';
import { Signals } from './signals.js';
import { timeWalk } from './time-walk.js';

interface Checked {
  problem: Problem;
  /** Valid rows. */
  grid: Grid;
}

/** The walks over all column sets, of which each thread can take a share. */
const WALKS = {
  covered: ({ problem, grid }: Checked, meter: Meter, share: Share) =>
    countCovered(problem, toRows(grid), meter, share),
  tally: ({ problem, grid }: Checked, meter: Meter, share: Share) =>
    tallyBlocks(problem, toRows(grid), meter, share),
  missing: sampleMissing,
  losses: countLosses,
  pace: timeWalk,
};

export type WalkName = keyof typeof WALKS;
export type WalkResult<Name extends WalkName> = ReturnType<(typeof WALKS)[Name]>;

/** What one thread is to walk. It can cross threads. */
export interface WalkOrder<Name extends WalkName = WalkName> {
  name: Name;
  input: Parameters<(typeof WALKS)[Name]>[0];
  share: Share;
  /** Present if an interruption or this deadline may cut the walk short. */
  stop?: { signals: SharedArrayBuffer; deadline: number };
}

/** `onProgress` is called about once a millisecond with the work done. */
export function runWalk<Name extends WalkName>(
  { name, input, share, stop }: WalkOrder<Name>,
  onProgress?: (work: number) => void,
): WalkResult<Name> {
  const signals = stop && new Signals(stop.signals);
  const meter: Meter = new Meter(Infinity, () => {
    onProgress?.(meter.spent);
    return signals?.interrupted || Date.now() >= (stop?.deadline ?? Infinity);
  });
  const walk: (input: never, meter: Meter, share: Share) => unknown = WALKS[name];
  return walk(input as never, meter, share) as WalkResult<Name>;
}
