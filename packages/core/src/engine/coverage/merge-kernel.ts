import { power } from '../../support/exact-math.js';
import { readBuiltFile } from '../../support/node/built-file.js';

/** The verifier's two inner loops, on one block of memory. All arguments but counts and sizes are offsets in `heap`. */
export interface MergeKernel {
  heap: Int32Array;
  /** Numbers each row's values on one more column, from 1. A row that has 0, or a free cell there, gets 0. */
  extend(codes: number, cells: number, count: number, size: number, into: number): void;
  /** ORs four words of each row into the four words at its code. */
  merge(codes: number, bits: number, count: number, seen: number): void;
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

  merge(codes: number, bits: number, count: number, seen: number): void {
    const { heap } = this;
    for (let row = 0, from = bits; row < count; row++, from += 4) {
      const at = seen + 4 * heap[codes + row];
      heap[at] |= heap[from];
      heap[at + 1] |= heap[from + 1];
      heap[at + 2] |= heap[from + 2];
      heap[at + 3] |= heap[from + 3];
    }
  }
}
