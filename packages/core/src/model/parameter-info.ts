import { isPlainObject } from '../support/objects.js';
import type { ParameterInfo, ValueInfo } from './compiled-model.js';
import { INACTIVE_KEY, keyOf } from './keys.js';
import type { Parameter, Value } from './read-parameters.js';

/** What a result is written as where the constraints leave it open. */
const OPEN_RESULT = '?';

export function isResult({ values }: Parameter): boolean {
  return values.some(({ notes }) => notes?.result);
}

/** A parameter as plain JSON: its keys, and how files write its values. */
export function parameterInfo(parameter: Parameter): ParameterInfo {
  const values = parameter.values.map((value) => valueInfo(value, parameter.values));
  if (isResult(parameter)) values.push({ key: INACTIVE_KEY, texts: [OPEN_RESULT] });
  else if (parameter.conditional) values.push({ key: INACTIVE_KEY, texts: [INACTIVE_KEY] });
  return { name: parameter.name, values };
}

function valueInfo({ key, label, value, invalid, notes, spelling }: Value, siblings: Value[]): ValueInfo {
  if (label !== undefined) return label === key && keyOf(label) !== key ? { key, json: [label] } : { key };
  if (notes?.names) {
    const { names } = notes;
    const json = [value, ...names.slice(1).map((alias) => aliasAsJson(alias, value, siblings))];
    const texts = names.map((name) => (invalid ? `~${name}` : name));
    return {
      key,
      texts,
      json,
      ...(names.some((name, at) => name !== String(json[at])) && { spellings: names }),
    };
  }
  if (spelling !== undefined) return { key, spellings: [spelling] };
  if (typeof value === 'string') {
    // Beside 1, the string '1' keeps its quotes. In JSON too if that cannot tell them apart, as with NaN or 1n.
    const twin =
      value === key
        ? undefined
        : siblings.find((other) => other.key === value || (other.value === value && other.key !== key));
    return twin
      ? { key, texts: [key], ...((twin.value === value || !survivesJson(twin.value)) && { json: [key] }) }
      : { key };
  }
  return typeof value === 'object' && value !== null && survivesJson(value)
    ? { key, json: [value] }
    : { key };
}

/** A number's alias is a number too, unless that would change a digit or make it another value. */
function aliasAsJson(alias: string, value: unknown, siblings: Value[]): number | string {
  const number = Number(alias);
  const isExact = String(number) === alias || /^-?\d{1,9}\.\d{1,6}$/.test(alias);
  const isOthers = number !== value && siblings.some((other) => other.value === number);
  return typeof value === 'number' && Number.isFinite(number) && isExact && !isOthers ? number : alias;
}

function survivesJson(data: unknown): boolean {
  if (Array.isArray(data) || isPlainObject(data)) return Object.values(data).every(survivesJson);
  return (
    data === null ||
    typeof data === 'string' ||
    typeof data === 'boolean' ||
    (Number.isFinite(data) && !Object.is(data, -0))
  );
}
