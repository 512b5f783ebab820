// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- no import can bring in ambient modules
/// <reference path="./seedrandom.d.ts" />
import alea from 'seedrandom/lib/alea.js';
import xor128 from 'seedrandom/lib/xor128.js';

/** A reproducible stream of random numbers. */
export class Random {
  private readonly int32: () => number;

  /** Streams with different labels are independent. */
  constructor(...labels: (string | number)[]) {
    // xor128 is the quickest of seedrandom's generators, but mixes similar seeds poorly: alea spreads them first.
    const spread = alea(labels.join('/'));
    this.int32 = xor128(`${spread()}${spread()}`).int32;
  }

  /** A number in [0, 1). */
  fraction(): number {
    return (this.int32() >>> 0) / 4294967296;
  }

  /** An integer in [0, bound). */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = list[i];
      list[i] = list[j];
      list[j] = item;
    }
    return list;
  }

  /** So many different items of a list, which is reordered in place. */
  pickFrom<Item>(list: Item[], count: number): Item[] {
    for (let i = 0; i < count; i++) {
      const j = i + this.below(list.length - i);
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list.slice(0, count);
  }
}
