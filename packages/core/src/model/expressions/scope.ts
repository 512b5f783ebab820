import type { Scalar } from './expression.js';

/** What an expression sees of a value. One that no literal can spell is a symbol, the same for equal data. */
export type Operand = Scalar | symbol;

/** A parameter as expressions see it. */
export interface Column {
  name: string;
  /** By value index: the value, or its label, and `undefined` for the inactive one. Empty if the parameter is at fault. */
  operands: Operand[];
  /** By value index, what messages call the values. */
  keys: string[];
  invalidValues: number[];
  labelled: boolean;
}

/** The parameters that an expression may name. */
export class Scope {
  readonly names: string[];
  private readonly exact: Map<string, number>;

  constructor(readonly columns: Column[]) {
    this.names = columns.map((column) => column.name);
    this.exact = new Map(this.names.map((name, index) => [name, index]));
  }

  find(name: string, ignoreCase: boolean = false): number | undefined {
    const exact = this.exact.get(name);
    if (exact !== undefined || !ignoreCase) return exact;
    const index = this.names.findIndex((known) => known.toLowerCase() === name.toLowerCase());
    return index < 0 ? undefined : index;
  }
}
