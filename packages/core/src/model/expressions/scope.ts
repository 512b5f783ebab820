import { placeFinder } from '../../support/objects.js';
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
  /** By value index, the text of each numeral that a test is given as text. Unset if there is none. */
  numerals?: (string | undefined)[];
  invalidValues: number[];
  labelled: boolean;
}

/** The parameters that an expression may name. */
export class Scope {
  readonly names: string[];
  private readonly exact: Map<string, number>;
  private lowerCasePlace?: (name: string) => number;

  constructor(readonly columns: Column[]) {
    this.names = columns.map((column) => column.name);
    this.exact = new Map(this.names.map((name, index) => [name, index]));
  }

  find(name: string, ignoreCase: boolean = false): number | undefined {
    const exact = this.exact.get(name);
    if (exact !== undefined || !ignoreCase) return exact;
    this.lowerCasePlace ??= placeFinder(this.names.map((known) => known.toLowerCase()));
    const index = this.lowerCasePlace(name.toLowerCase());
    return index < 0 ? undefined : index;
  }
}

/** A set of types is a sum of these bits. */
export const NUMBER = 1;
export const TEXT = 2;
export const BOOLEAN = 4;
export const NULLISH = 8;
const DATA = 16;
/** A bigint that no number holds exactly. Like data, it is a symbol to expressions. */
export const HUGE = 32;
/** For what has been reported already, so that one mistake gives one message. */
export const UNKNOWN = 63;

const NAMES: [type: number, name: string][] = [
  [NUMBER, 'a number'],
  [TEXT, 'text'],
  [BOOLEAN, 'a boolean'],
  [DATA, 'an array or object'],
  [HUGE, 'a bigint past 2^53'],
];

export function typeOf(operand: Operand): number {
  if (typeof operand === 'number') return NUMBER;
  if (typeof operand === 'string') return TEXT;
  if (typeof operand === 'boolean') return BOOLEAN;
  if (typeof operand !== 'symbol') return NULLISH;
  return operand.description!.endsWith('n') ? HUGE : DATA;
}

export function typesOf(operands: readonly Operand[]): number {
  return operands.reduce((types: number, operand) => types | typeOf(operand), 0);
}

/** `a number or text`. */
export function describeTypes(types: number): string {
  const names = NAMES.filter(([type]) => types & type).map(([, name]) => name);
  return names.join(' or ') || 'null or undefined';
}
