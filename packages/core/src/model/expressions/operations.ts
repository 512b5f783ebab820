import type { ArithmeticOperator, ComparisonOperator } from './expression.js';
import type { Operation } from './term.js';

/** Only two numbers or two strings have an order. An inactive parameter is neither less nor greater than anything. */
function ordering(holds: (left: number | string, right: number | string) => boolean): Operation {
  return (left, right) =>
    (typeof left === 'number' || typeof left === 'string') &&
    typeof right === typeof left &&
    holds(left, right as typeof left);
}

function numeric(compute: (left: number, right: number) => number): Operation {
  return (left, right) =>
    typeof left === 'number' && typeof right === 'number' ? compute(left, right) : NaN;
}

export const COMPARISONS: Record<ComparisonOperator, Operation> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': ordering((left, right) => left < right),
  '<=': ordering((left, right) => left <= right),
  '>': ordering((left, right) => left > right),
  '>=': ordering((left, right) => left >= right),
};

export const ARITHMETIC: Record<ArithmeticOperator, Operation> = {
  '+': numeric((left, right) => left + right),
  '-': numeric((left, right) => left - right),
  '*': numeric((left, right) => left * right),
  '/': numeric((left, right) => left / right),
  '%': numeric((left, right) => left % right),
};

export const TRUNCATING_DIVISION: Operation = numeric((left, right) => Math.trunc(left / right));
