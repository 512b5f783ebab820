import { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { BlockScan } from '../coverage/block-scan.js';
import type { Part } from '../problem/part.js';

/** The first part of a trial is not counted, as the code is still being compiled. */
const MILLISECONDS = { warming: 50, timed: 100 };

/** Random rows to walk over. */
export interface Trial {
  part: Part;
  rowCount: number;
}

/** The work of a walk that this thread does in a millisecond. */
export function timeWalk({ part, rowCount }: Trial): number {
  const random = new Random('trial');
  const rows = Array.from({ length: rowCount }, () => part.sizes.map((size) => random.below(size)));
  const problem = { ...part, invalidValues: part.sizes.map(() => []) };
  const [block] = part.blocks.toSorted((a, b) => b.strength - a.strength);
  let began: number | undefined;
  let warm: { time: number; work: number } | undefined;
  const meter: Meter = new Meter(Infinity, () => {
    const time = Date.now();
    began ??= time;
    if (time >= began + MILLISECONDS.warming) warm ??= { time, work: meter.spent };
    return warm !== undefined && time >= warm.time + MILLISECONDS.timed;
  });
  while (!meter.exhausted) new BlockScan(problem, block, rows, meter).count();
  return (meter.spent - warm!.work) / (Date.now() - warm!.time);
}
