import type { Expression } from './expression.js';
import { BOOLEAN, type Column, describeTypes, type Operand, TEXT } from './scope.js';
import type { Term } from './term.js';

/** A term, the types that it may have, and the parameter that it is, if it is just one. */
export interface Typed {
  term: Term;
  types: number;
  parameter?: Column;
}

export function condition(term: Term): Typed {
  return { term, types: BOOLEAN };
}

/** Beside one of its numerals in quotes, a parameter is its text. That tells `"8.10"` from `"8.1"`. */
export function bySpelling(typed: Typed, other: Expression): Typed {
  const { term, parameter } = typed;
  const isQuoted = other.kind === 'literal' && typeof other.value === 'string';
  if (!isQuoted || term.kind !== 'column' || !parameter?.numerals?.includes(other.value as string))
    return typed;
  const operands = term.operands.map((operand, value) => parameter.numerals![value] ?? operand);
  return { term: { ...term, operands }, types: TEXT, parameter: { ...parameter, operands } };
}

export function operandsOf({ term }: Typed): readonly Operand[] {
  return term.kind === 'column' ? term.operands : term.kind === 'constant' ? [term.value] : [];
}

export function describe({ types, parameter }: Typed): string {
  return `${parameter?.name ?? 'this'} is ${describeTypes(types)}`;
}

export function labelHint({ parameter }: Typed): string {
  return parameter?.labelled
    ? `An expression sees the labels of ${parameter.name}; a predicate sees its values.`
    : '';
}
