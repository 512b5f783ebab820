/** The 32-bit words that hold `bits` bits. */
export function wordsFor(bits: number): number {
  return Math.ceil(bits / 32);
}

export function hasBit(words: Int32Array, bit: number): boolean {
  return (words[bit >>> 5] & (1 << bit)) !== 0;
}

export function setBit(words: Int32Array, bit: number): void {
  words[bit >>> 5] |= 1 << bit;
}

export function clearBit(words: Int32Array, bit: number): void {
  words[bit >>> 5] &= ~(1 << bit);
}

/** The place of the lowest set bit of a word that is not zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countAllBits(words: Int32Array): number {
  return words.reduce((count, word) => count + countBits(word), 0);
}

/** Where each item starts when items of these sizes are laid end to end, and then the total. */
export function offsetsOf(sizes: readonly number[]): Int32Array {
  const offsets = new Int32Array(sizes.length + 1);
  sizes.forEach((size, index) => (offsets[index + 1] = offsets[index] + size));
  return offsets;
}

/** The `count` bits from `first` on, as one word. `count` is from 1 to 32. */
export function bitsAt(words: Int32Array, first: number, count: number): number {
  const at = first >>> 5;
  const shift = first & 31;
  const upper = shift + count > 32 ? words[at + 1] << (32 - shift) : 0;
  return ((words[at] >>> shift) | upper) & (-1 >>> (32 - count));
}

/** Inverts the bits from `first` on that are set in `bits`. */
export function toggleBits(words: Int32Array, first: number, bits: number): void {
  const at = first >>> 5;
  const shift = first & 31;
  words[at] ^= bits << shift;
  if (shift > 0 && bits >>> (32 - shift) !== 0) words[at + 1] ^= bits >>> (32 - shift);
}

/** Spreads a word's bits, so that close numbers give unrelated ones. */
export function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 15), 0x9e3779b1);
  const twice = Math.imul(once ^ (once >>> 13), 0x9e3779b1);
  return twice ^ (twice >>> 16);
}
