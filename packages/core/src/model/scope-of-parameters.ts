import { haveSameFunctions } from './built-ins.js';
import { type Column, Scope, type Operand } from './expressions/scope.js';
import { keyOf } from './keys.js';
import { invalidValuesOf, type Parameter, type Value } from './read-parameters.js';

/** The parameters as expressions see them. */
export function scopeOfParameters(parameters: Parameter[]): Scope {
  const symbolOf = symbolMaker();
  return new Scope(
    parameters.map((parameter) => {
      const { name, values, conditional } = parameter;
      return {
        name,
        operands: [
          ...values.map((value) => operandOf(value, symbolOf)),
          ...(conditional && values.length > 0 ? [undefined] : []),
        ],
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

/** Equal values get one symbol, in whichever parameter. Different functions of one name do not. */
function symbolMaker(): (value: Value) => symbol {
  const byKey = new Map<string, { value: unknown; symbol: symbol }[]>();
  return ({ key, value }) => {
    const known = byKey.get(key) ?? [];
    const same = known.find((other) => keyOf(value) === key && haveSameFunctions(value, other.value));
    if (same) return same.symbol;
    const symbol = known.length === 0 ? Symbol.for(key) : Symbol(key);
    byKey.set(key, [...known, { value, symbol }]);
    return symbol;
  };
}

function operandOf(entry: Value, symbolOf: (value: Value) => symbol): Operand {
  const { label, value, key, notes } = entry;
  if (label !== undefined) return label;
  if (notes?.numeralKey !== undefined) return Number(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : Symbol.for(key);
  return Object(value) === value ? symbolOf(entry) : (value as Operand);
}
