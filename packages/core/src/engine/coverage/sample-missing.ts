import { scramble } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Block } from '../problem/blocks.js';
import { type Grid, rowsOf } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import { BlockScan } from './block-scan.js';
import { Possibilities } from './possibilities.js';
import type { Share } from './prefix-walk.js';

/** The possible combinations of one block that no row covers, or an even sample of them. */
export interface MissingSample {
  /** Of all, whether listed or not. */
  count: number;
  /** A column and a value for each cell of each listed combination. */
  cells: Int16Array;
  /** A combination is listed if its hash starts with so many zeros. So the sample does not depend on who found it. */
  zeros: number;
}

export interface SampleRequest {
  part: Part;
  block: Block;
  /** Whole, valid rows. */
  grid: Grid;
  /** No more are listed. */
  most: number;
}

/** Walks one share of the block's column sets. */
export function sampleMissing(
  { part, block, grid, most }: SampleRequest,
  meter: Meter,
  share: Share,
): MissingSample {
  const problem = { ...part, invalidValues: part.sizes.map(() => []), strength: block.strength, groups: [] };
  const possibilities = new Possibilities(problem, meter);
  const scan = new BlockScan(problem, block, rowsOf(grid), meter, share);
  const sampler = new Sampler(most);
  for (const gap of scan.gaps()) {
    const ends = scan.endsOf(gap);
    const prefix = gap.prefix.flat();
    for (const end of part.rules.length > 0 ? possibilities.endsAfter(gap.prefix, ends) : ends) {
      sampler.count++;
      sampler.offer(prefix.concat(end));
    }
  }
  return sampler.finish();
}

/** The sample that one share of everything would have given. */
export function joinSamples(samples: MissingSample[], { block, most }: SampleRequest): MissingSample {
  const length = 2 * block.strength;
  const sampler = new Sampler(most, Math.max(...samples.map(({ zeros }) => zeros)));
  for (const { count, cells } of samples) {
    sampler.count += count;
    for (let at = 0; at < cells.length; at += length) sampler.offer([...cells.subarray(at, at + length)]);
  }
  return sampler.finish();
}

class Sampler {
  count = 0;
  private listed: number[][] = [];

  constructor(
    private readonly most: number,
    private zeros: number = 0,
  ) {}

  offer(cells: number[]): void {
    if (!this.admits(cells)) return;
    this.listed.push(cells);
    while (this.listed.length > this.most) {
      this.zeros++;
      this.listed = this.listed.filter((each) => this.admits(each));
    }
  }

  finish(): MissingSample {
    const length = this.listed[0]?.length ?? 0;
    const cells = new Int16Array(this.listed.length * length);
    this.listed.sort(compareLists).forEach((each, index) => cells.set(each, index * length));
    return { count: this.count, cells, zeros: this.zeros };
  }

  private admits(cells: number[]): boolean {
    return (
      this.zeros === 0 || Math.clz32(cells.reduce((hash, number) => scramble(hash + number), 1)) >= this.zeros
    );
  }
}

function compareLists(a: number[], b: number[]): number {
  let at = 0;
  while (at < a.length - 1 && a[at] === b[at]) at++;
  return a[at] - b[at];
}
