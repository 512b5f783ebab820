import { type Column, Scope, type Operand } from './expressions/scope.js';
import { invalidValuesOf, type Parameter, type Value } from './read-parameters.js';

/** The parameters as expressions see them. */
export function scopeOfParameters(parameters: Parameter[]): Scope {
  return new Scope(
    parameters.map((parameter) => {
      const { name, values, conditional } = parameter;
      return {
        name,
        operands: [...values.map(operandOf), ...(conditional && values.length > 0 ? [undefined] : [])],
        keys: values.map(({ key }) => key),
        numerals: numeralsOf(values),
        invalidValues: invalidValuesOf(parameter),
        labelled: values[0]?.label !== undefined,
      };
    }),
  );
}

function numeralsOf(values: Value[]): Column['numerals'] {
  const numerals = values.map(({ value, notes }) =>
    notes?.numeralKey === undefined ? undefined : String(value),
  );
  return numerals.some((text) => text !== undefined) ? numerals : undefined;
}

function operandOf({ label, value, key, notes }: Value): Operand {
  if (label !== undefined) return label;
  if (notes?.numeralKey !== undefined) return Number(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : Symbol.for(key);
  return Object(value) === value ? Symbol.for(key) : (value as Operand);
}
