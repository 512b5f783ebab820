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

function valueInfo({ key, label, value, invalid, notes }: Value, siblings: Value[]): ValueInfo {
  if (label !== undefined) return label === key && keyOf(label) !== key ? { key, json: [label] } : { key };
  if (notes?.names) {
    const aliases = notes.names
      .slice(1)
      .map((alias) => (typeof value === 'number' ? numberOrText(alias) : alias));
    return {
      key,
      texts: notes.names.map((name) => (invalid ? `~${name}` : name)),
      json: [value, ...aliases],
    };
  }
  // Beside 1, the string '1' keeps its quotes.
  if (typeof value === 'string')
    return value !== key && siblings.some((other) => other.key === value) ? { key, texts: [key] } : { key };
  return typeof value === 'object' && value !== null && survivesJson(value)
    ? { key, json: [value] }
    : { key };
}

function numberOrText(text: string): number | string {
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function survivesJson(data: unknown): boolean {
  if (typeof data === 'object') return data === null || Object.values(data).every(survivesJson);
  return typeof data === 'string' || typeof data === 'boolean' || Number.isFinite(data);
}
