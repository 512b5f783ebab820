import { countColumnSets, largestProduct } from '../problem/blocks.js';
import { FREE } from '../problem/problem.js';
import { type MergeKernel, PlainKernel, simdKernel } from './merge-kernel.js';

/** With fewer merges of a row than this, loading the SIMD kernel takes longer than it saves. */
const LEAST_MERGES_FOR_SIMD = 2e5;

/**
 * Holds each row as a bit vector with one bit for each of its values, and ORs together the rows that agree on some
 * columns. It works on quads: four words at a time.
 */
export class RowMerger {
  /** After `merge`, four words for each code from 1. Those of code 0 have the bits that no code lacks. */
  readonly merged: Int32Array;
  /** Before `findSole`, the four words of bits that matter. After it, five for each find: such bits, and their row. */
  readonly sole: Int32Array;
  private readonly kernel: MergeKernel;
  /** The rows, rounded up to whole quads. */
  private readonly stride: number;
  /** The heap holds the cells, column by column, and then these. */
  private readonly codesAt: number;
  private readonly bitsAt: number;
  private readonly soleAt: number;
  private readonly mergedAt: number;

  /** `longest` is the most columns on which rows will have to agree. */
  constructor(
    private readonly sizes: number[],
    rowCount: number,
    longest: number,
    quads: number,
  ) {
    this.stride = 4 * Math.ceil(rowCount / 4);
    this.codesAt = sizes.length * this.stride;
    this.bitsAt = this.codesAt + (longest + 1) * this.stride;
    this.soleAt = this.bitsAt + 4 * quads * this.stride;
    this.mergedAt = this.soleAt + 5 * this.stride + 4;
    const words = this.mergedAt + 8 * (largestProduct(sizes, longest) + 1);
    const isLarge = rowCount * countColumnSets(sizes.length, longest) >= LEAST_MERGES_FOR_SIMD;
    this.kernel = (isLarge && simdKernel(words)) || new PlainKernel(words);
    this.kernel.heap.fill(FREE, 0, this.codesAt).fill(1, this.codesAt, this.codesAt + this.stride);
    this.sole = this.kernel.heap.subarray(this.soleAt, this.mergedAt);
    this.merged = this.kernel.heap.subarray(this.mergedAt);
  }

  /** A cell that is not set stays free. `bit` stands for this value at this place. */
  setCell(row: number, place: number, value: number, bit: number): void {
    this.kernel.heap[place * this.stride + row] = value;
    this.kernel.heap[this.wordAt(row, bit >>> 5)] |= 1 << bit;
  }

  /** Makes `place` follow the first `length` columns to agree on. */
  extend(length: number, place: number): void {
    const { stride } = this;
    const codes = this.codesAt + length * stride;
    this.kernel.extend(codes, place * stride, stride, this.sizes[place], codes + stride);
  }

  /** Merges one quad of the first `rowCount` rows by their codes, from 1, on the first `length` columns. */
  merge(length: number, quad: number, rowCount: number, codeCount: number): void {
    const codes = this.codesAt + length * this.stride;
    this.kernel.merge(codes, this.wordAt(0, 4 * quad), rowCount, this.mergedAt, codeCount);
  }

  /** Finds the bits of one quad that a row shares with none of the same code. Tells where they end in `sole`. */
  findSole(length: number, quad: number, rowCount: number, codeCount: number): number {
    const codes = this.codesAt + length * this.stride;
    return this.kernel.findSole(
      codes,
      this.wordAt(0, 4 * quad),
      rowCount,
      this.mergedAt,
      codeCount,
      this.soleAt,
    );
  }

  /** Adds some bits of one word of a further row to the last merge. */
  mergeWord(length: number, row: number, word: number, mask: number): void {
    const { heap } = this.kernel;
    this.merged[4 * heap[this.codesAt + length * this.stride + row] + (word & 3)] |=
      heap[this.wordAt(row, word)] & mask;
  }

  private wordAt(row: number, word: number): number {
    return this.bitsAt + 4 * ((word >>> 2) * this.stride + row) + (word & 3);
  }
}
