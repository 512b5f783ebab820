// AssemblyScript: the inner loops of a walk over column sets, four numbers at a step.
// src/engine/coverage/merge-kernel.ts says what they do, and has the same in JavaScript. Offsets count 32-bit words.

function word(offset: i32): i32 {
  return load<i32>((<usize>offset) << 2);
}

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

export function merge(codes: i32, bits: i32, count: i32, seen: i32, lastCode: i32): void {
  for (let code = 1; code <= lastCode; code++) write(seen + 4 * code, i32x4.splat(0));
  for (let row = 0; row < count; row++) {
    const at = seen + 4 * word(codes + row);
    write(at, v128.or(read(at), read(bits + 4 * row)));
  }
  let everywhere = i32x4.splat(-1);
  for (let code = 1; code <= lastCode; code++) everywhere = v128.and(everywhere, read(seen + 4 * code));
  write(seen, everywhere);
}

export function findSole(codes: i32, bits: i32, count: i32, seen: i32, lastCode: i32, into: i32): i32 {
  const unwanted = v128.not(read(into));
  for (let code = 0; code <= lastCode; code++) {
    write(seen + 8 * code, i32x4.splat(0));
    write(seen + 8 * code + 4, code == 0 ? i32x4.splat(-1) : unwanted);
  }
  for (let row = 0; row < count; row++) {
    const at = seen + 8 * word(codes + row);
    const own = read(bits + 4 * row);
    const once = read(at);
    write(at + 4, v128.or(read(at + 4), v128.and(once, own)));
    write(at, v128.or(once, own));
  }
  let end = into;
  for (let row = 0; row < count; row++) {
    const sole = v128.andnot(read(bits + 4 * row), read(seen + 8 * word(codes + row) + 4));
    if (!v128.any_true(sole)) continue;
    write(end, sole);
    store<i32>((<usize>(end + 4)) << 2, row);
    end += 5;
  }
  return end - into;
}
