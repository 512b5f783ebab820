/** The variables of recent conflicts, latest first. A hard search decides these before all others. */
export class ConflictOrder {
  /** A list with links both ways, in which -1 is the end. */
  private readonly older: Int32Array;
  private readonly newer: Int32Array;
  private readonly isListed: Uint8Array;
  private latest = -1;
  private cursor = -1;

  /** Only the variables below this number are listed. */
  constructor(private readonly variables: number) {
    this.older = new Int32Array(variables);
    this.newer = new Int32Array(variables);
    this.isListed = new Uint8Array(variables);
  }

  clear(): void {
    for (; this.latest >= 0; this.latest = this.older[this.latest]) this.isListed[this.latest] = 0;
    this.cursor = -1;
  }

  bump(involved: number[]): void {
    const { older, newer } = this;
    for (let i = involved.length - 1; i >= 0; i--) {
      const variable = involved[i];
      if (variable >= this.variables || variable === this.latest) continue;
      if (this.isListed[variable]) {
        older[newer[variable]] = older[variable];
        if (older[variable] >= 0) newer[older[variable]] = newer[variable];
      }
      this.isListed[variable] = 1;
      older[variable] = this.latest;
      if (this.latest >= 0) newer[this.latest] = variable;
      this.latest = variable;
    }
  }

  /** To be called after going back on the trail. */
  rewind(): void {
    this.cursor = this.latest;
  }

  /** The latest variable that is open, or -1. */
  firstOpen(truth: Int8Array): number {
    while (this.cursor >= 0 && truth[2 * this.cursor] !== 0) this.cursor = this.older[this.cursor];
    return this.cursor;
  }
}
