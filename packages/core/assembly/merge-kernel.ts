// AssemblyScript: the verifier's two inner loops, four numbers at a step.
// src/coverage/merge-kernel.ts says what they do, and has the same in JavaScript. Offsets count 32-bit words.

function read(offset: i32): v128 {
  return v128.load((<usize>offset) << 2);
}

function write(offset: i32, value: v128): void {
  v128.store((<usize>offset) << 2, value);
}

export function extend(codes: i32, cells: i32, count: i32, size: i32, into: i32): void {
  const one = i32x4.splat(1);
  for (let row = 0; row < count; row += 4) {
    const before = i32x4.sub(read(codes + row), one);
    const cell = read(cells + row);
    const isFree = i32x4.shr_s(v128.or(before, cell), 31);
    const longer = i32x4.add(i32x4.add(i32x4.mul(before, i32x4.splat(size)), cell), one);
    write(into + row, v128.andnot(longer, isFree));
  }
}

export function merge(codes: i32, bits: i32, count: i32, seen: i32): void {
  for (let row = 0; row < count; row++) {
    const at = seen + 4 * load<i32>((<usize>(codes + row)) << 2);
    write(at, v128.or(read(at), read(bits + 4 * row)));
  }
}
