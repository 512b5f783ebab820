import { power } from '../../support/exact-math.js';
import { readBuiltFile } from '../../support/node/built-file.js';

/** The inner loops of a walk over column sets, on one block of memory. All arguments but counts and sizes are offsets in `heap`. */
export interface MergeKernel {
  heap: Int32Array;
  /** Numbers each row's values on one more column, from 1. A row that has 0, or a free cell there, gets 0. */
  extend(codes: number, cells: number, count: number, size: number, into: number): void;
  /** Gives each code from 1 the OR of four words of its rows. Code 0 gets the bits that all of those have. */
  merge(codes: number, bits: number, count: number, seen: number, lastCode: number): void;
  /**
   * Finds the bits that a row shares with no other of its code, among those in the four words at `into`. It writes there,
   * for each row that has any, four words of them and the row's number, and tells how many words that makes.
   */
  findSole(codes: number, bits: number, count: number, seen: number, lastCode: number, into: number): number;
}

/** The little of WebAssembly that is used here. Node's types do not declare it. */
declare const WebAssembly: {
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Omit<MergeKernel, 'heap'> };
};

const WORDS_PER_PAGE = power(2, 14);

/** The WebAssembly SIMD kernel, or nothing where it cannot run: under `--jitless`, or a cap on address space. */
export function simdKernel(words: number): MergeKernel | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(words / WORDS_PER_PAGE) });
    const module = new WebAssembly.Module(readBuiltFile('merge-kernel'));
    return {
      ...new WebAssembly.Instance(module, { env: { memory } }).exports,
      heap: new Int32Array(memory.buffer),
    };
  } catch {
    return undefined;
  }
}

export class PlainKernel implements MergeKernel {
  readonly heap: Int32Array;

  constructor(words: number) {
    this.heap = new Int32Array(words);
  }

  extend(codes: number, cells: number, count: number, size: number, into: number): void {
    const { heap } = this;
    for (let row = 0; row < count; row++) {
      const before = heap[codes + row] - 1;
      const cell = heap[cells + row];
      heap[into + row] = (before | cell) < 0 ? 0 : before * size + cell + 1;
    }
  }

  merge(codes: number, bits: number, count: number, seen: number, lastCode: number): void {
    const { heap } = this;
    const end = seen + 4 * (lastCode + 1);
    heap.fill(0, seen, end);
    for (let row = 0, from = bits; row < count; row++, from += 4) {
      const at = seen + 4 * heap[codes + row];
      heap[at] |= heap[from];
      heap[at + 1] |= heap[from + 1];
      heap[at + 2] |= heap[from + 2];
      heap[at + 3] |= heap[from + 3];
    }
    for (let lane = 0; lane < 4; lane++) {
      let everywhere = -1;
      for (let at = seen + 4 + lane; at < end; at += 4) everywhere &= heap[at];
      heap[seen + lane] = everywhere;
    }
  }

  /** A code has four words of the bits seen once, and four of those seen twice or not wanted. */
  findSole(codes: number, bits: number, count: number, seen: number, lastCode: number, into: number): number {
    const { heap } = this;
    for (let lane = 0; lane < 4; lane++) {
      for (let code = 0; code <= lastCode; code++) {
        heap[seen + 8 * code + lane] = 0;
        heap[seen + 8 * code + 4 + lane] = code === 0 ? -1 : ~heap[into + lane];
      }
      for (let row = 0; row < count; row++) {
        const at = seen + 8 * heap[codes + row] + lane;
        heap[at + 4] |= heap[at] & heap[bits + 4 * row + lane];
        heap[at] |= heap[bits + 4 * row + lane];
      }
    }
    let end = into;
    for (let row = 0; row < count; row++) {
      const twice = seen + 8 * heap[codes + row] + 4;
      let any = 0;
      for (let lane = 0; lane < 4; lane++)
        any |= heap[end + lane] = heap[bits + 4 * row + lane] & ~heap[twice + lane];
      heap[end + 4] = row;
      if (any !== 0) end += 5;
    }
    return end - into;
  }
}
