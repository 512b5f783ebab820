import { lowestBit } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { type Grid, rowsOf } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import { WORK } from '../work-costs.js';
import { PrefixWalk, type Share } from './prefix-walk.js';

/**
 * The redundancy detector without a table. For each cell it counts the combinations that hold it and that only its row
 * covers, so a cell with none is redundant. It gives nothing if the meter runs out.
 */
export function countLosses(
  { part, grid }: { part: Part; grid: Grid },
  meter: Meter,
  share: Share,
): Int32Array | undefined {
  const losses = new Int32Array(grid.cells.length);
  for (const block of part.blocks) {
    const walk = new PrefixWalk(part, block, rowsOf(grid), share);
    while (walk.next()) {
      for (let quad = walk.firstWord >>> 2; 4 * quad < walk.words; quad++) {
        addLosses(walk, block.columns, quad, grid, losses);
        if (!meter.spend(WORK.coverage.findSole(grid.rowCount, walk.codeCount))) return undefined;
      }
    }
  }
  return losses;
}

function addLosses(walk: PrefixWalk, columns: number[], quad: number, grid: Grid, losses: Int32Array): void {
  const { merger, prefix, placeOf } = walk;
  const { sole } = merger;
  for (let lane = 0; lane < 4; lane++) sole[lane] = walk.askedIn(4 * quad + lane);
  const end = merger.findSole(prefix.length, quad, grid.rowCount, walk.codeCount);
  for (let at = 0; at < end; at += 5) {
    const offset = sole[at + 4] * grid.width;
    let count = 0;
    for (let lane = 0; lane < 4; lane++) {
      for (let bits = sole[at + lane]; bits !== 0; bits &= bits - 1, count++)
        losses[offset + columns[placeOf[128 * quad + 32 * lane + lowestBit(bits)]]]++;
    }
    for (let j = 0; j < prefix.length; j++) losses[offset + columns[prefix[j]]] += count;
  }
}
