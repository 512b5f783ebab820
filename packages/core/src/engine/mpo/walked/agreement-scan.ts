import { hasBit, lowestBit, setBit, wordsFor } from '../../../support/bits.js';
import type { ScannedRows } from '../../coverage/rare-scan.js';
import { type Block, isExcepted } from '../../problem/blocks.js';
import { highestStrength, type Part } from '../../problem/part.js';

/** Told the columns of a combination, in no order, and the only other row that covers it, or -1 if none does. */
export type RareVisitor = (columns: Int32Array, length: number, other: number) => void;

/**
 * Finds which combinations of one row at most one other row covers, from the rows alone.
 *
 * Each other row becomes an entry: its number, and then one bit for each column in which it agrees with the row. Columns
 * are taken from the top down, and each keeps only the entries with its bit. The last two columns are taken for all pairs at once.
 */
export class AgreementScan {
  /** Loop steps since the caller last set this to 0. */
  steps = 0;
  private readonly words: number;
  /** For each row and each binary digit of a value, that digit of all its cells. */
  private readonly digits: Int32Array;
  private readonly digitCount: number;
  /** For each number of columns taken, the entries that agree on them. */
  private readonly entries: Int32Array[];
  private readonly taken: Int32Array;
  /** The columns that may be taken, as bits. */
  private readonly open: Int32Array;
  private readonly once = new Int32Array(32);
  private readonly twice = new Int32Array(32);
  private block!: Block;
  private visit!: RareVisitor;

  /** `rows` may change, so long as `setCell` is told. */
  constructor(
    private readonly part: Part,
    private readonly rows: ScannedRows,
  ) {
    const { rowCount, width, cells } = rows;
    const strength = highestStrength(part);
    this.words = wordsFor(width);
    this.digitCount = 32 - Math.clz32(Math.max(...part.sizes) - 1);
    this.digits = new Int32Array(rowCount * this.digitCount * this.words);
    this.entries = Array.from(
      { length: strength + 1 },
      () => new Int32Array((rowCount + 1) * (this.words + 1)),
    );
    this.taken = new Int32Array(strength);
    this.open = new Int32Array(this.words);
    cells.forEach((value, cell) => this.setCell(Math.floor(cell / width), cell % width, value));
  }

  setCell(row: number, column: number, value: number): void {
    const { digits, digitCount, words } = this;
    for (let digit = 0; digit < digitCount; digit++) {
      const at = (row * digitCount + digit) * words + (column >>> 5);
      digits[at] = (digits[at] & ~(1 << column)) | (((value >>> digit) & 1) << column);
    }
  }

  /** Visits the row's rare combinations that the part asks for, and that have all of the `given` columns. */
  run(row: number, given: number[], visit: RareVisitor): void {
    const { blocks, inactiveValues } = this.part;
    const isActive = (column: number): boolean =>
      this.rows.cells[row * this.rows.width + column] !== inactiveValues[column];
    const isInside = ({ columns, strength }: Block): boolean =>
      given.length <= strength && given.every((column) => columns.includes(column) && isActive(column));
    const scanned = blocks.filter(isInside);
    if (scanned.length === 0) return;
    const end = this.listEntries(row, given);
    this.visit = visit;
    this.taken.set(given);
    for (this.block of scanned) {
      this.open.fill(0);
      for (const column of this.block.columns)
        if (isActive(column) && !given.includes(column)) setBit(this.open, column);
      this.take(given.length, this.rows.width, end);
    }
  }

  /** Gives the end of the entries of the other rows that agree on the given columns. */
  private listEntries(row: number, given: number[]): number {
    const { digits, digitCount, words } = this;
    const { rowSets, rowBits, cells, width } = this.rows;
    const entries = this.entries[given.length];
    const starts = given.map((column) => rowSets.startOf(column, cells[row * width + column]));
    const length = digitCount * words;
    let end = 0;
    for (let rowWord = 0; rowWord < rowSets.words; rowWord++) {
      let others = rowBits[rowWord] & ~(rowWord === row >>> 5 ? 1 << row : 0);
      for (let j = 0; j < starts.length; j++) others &= rowSets.bits[starts[j] + rowWord];
      for (; others !== 0; others &= others - 1) {
        const other = 32 * rowWord + lowestBit(others);
        entries[end++] = other;
        for (let word = 0; word < words; word++) {
          let differences = 0;
          for (let at = word; at < length; at += words)
            differences |= digits[row * length + at] ^ digits[other * length + at];
          entries[end++] = ~differences;
        }
      }
    }
    this.steps += end * (1 + digitCount);
    return end;
  }

  /** Takes each way of completing the first `count` columns with those below `limit`. */
  private take(count: number, limit: number, end: number): void {
    const { open, taken } = this;
    const { strength } = this.block;
    const stride = 1 + this.words;
    const entries = this.entries[count];
    if (count === strength - 2) return this.takePairs(entries, limit, end);
    if (count === strength) return end > stride ? undefined : this.report(end === 0 ? -1 : entries[0]);
    const kept = this.entries[count + 1];
    for (let column = strength - count - 1; column < limit; column++) {
      if (!hasBit(open, column)) continue;
      const last = 1 + (column >>> 5);
      let keptEnd = 0;
      for (let at = 0; at < end; at += stride) {
        kept[keptEnd] = entries[at];
        const bits = (kept[keptEnd + last] = entries[at + last]);
        for (let word = 1; word < last; word++) kept[keptEnd + word] = entries[at + word];
        keptEnd += stride & -((bits >>> column) & 1);
      }
      this.steps += 10 + (end / stride) * last;
      taken[count] = column;
      this.take(count + 1, column, keptEnd);
    }
  }

  /** For each upper column of one word, it gathers the lower columns of another that it has met once and twice. */
  private takePairs(entries: Int32Array, limit: number, end: number): void {
    const { open, once, twice } = this;
    const stride = 1 + this.words;
    for (let high = 0; 32 * high < limit; high++) {
      const uppers = open[high] & (high === limit >>> 5 ? ~(-1 << limit) : -1);
      for (let low = 0; low <= high && uppers !== 0; low++) {
        let steps = 20;
        for (let at = 1; at < end; at += stride, steps += 3) {
          const lowers = entries[at + low];
          for (let bits = entries[at + high] & uppers; bits !== 0; bits &= bits - 1, steps++) {
            const upper = lowestBit(bits);
            twice[upper] |= once[upper] & lowers;
            once[upper] |= lowers;
          }
        }
        this.steps += steps;
        for (let bits = uppers; bits !== 0; bits &= bits - 1) {
          const upper = lowestBit(bits);
          const rare = open[low] & ~twice[upper] & (low === high ? ~(-1 << upper) : -1);
          if (rare !== 0) this.reportPairs(entries, 32 * high + upper, low, rare, once[upper]);
          once[upper] = twice[upper] = 0;
        }
      }
    }
  }

  /** `rare` and `held` are columns of the word `low`: those to report, and those that some entry has beside `upper`. */
  private reportPairs(entries: Int32Array, upper: number, low: number, rare: number, held: number): void {
    const { words, taken } = this;
    const { strength } = this.block;
    taken[strength - 2] = upper;
    for (let rest = rare; rest !== 0; rest &= rest - 1) {
      const lower = (taken[strength - 1] = 32 * low + lowestBit(rest));
      let other = -1;
      for (let at = 1; other < 0 && (held >>> lower) & 1; at += 1 + words, this.steps++)
        if ((entries[at + (upper >>> 5)] >>> upper) & (entries[at + low] >>> lower) & 1)
          other = entries[at - 1];
      this.report(other);
    }
  }

  private report(other: number): void {
    const { block, taken } = this;
    if (block.except.length === 0 || !isExcepted(block, [...taken.subarray(0, block.strength)]))
      this.visit(taken, block.strength, other);
  }
}
