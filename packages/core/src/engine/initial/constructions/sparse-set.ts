/** A set of integers below a bound, to add to, remove from and draw from in constant time. */
export class SparseSet {
  size = 0;
  /** The first `size` are the members, in no order. */
  readonly items: Int32Array;
  private readonly places: Int32Array;

  constructor(bound: number) {
    this.items = new Int32Array(bound);
    this.places = new Int32Array(bound);
  }

  /** `item` is not a member. */
  add(item: number): void {
    this.places[item] = this.size;
    this.items[this.size++] = item;
  }

  /** `item` is a member. */
  remove(item: number): void {
    const last = this.items[--this.size];
    this.items[this.places[item]] = last;
    this.places[last] = this.places[item];
  }
}
