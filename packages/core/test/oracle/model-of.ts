import { fresh, invalid } from '../../src/model/markers.js';
import type { Model } from '../../src/model/model.js';
import { holds, type Choice } from './oracle.js';
import type { Formula, Sketch, SketchCondition, SketchParameter, SketchValue, Sum } from './sketch.js';

const labelOf = (index: number) => `label ${index}`;

/** The sketch as a user would write it. */
export function modelOf(sketch: Sketch): Model {
  const { parameters } = sketch;
  const nameOf = (parameter: number) => parameters[parameter].name;
  return {
    parameters: Object.fromEntries(parameters.map((parameter) => [parameter.name, valuesOf(parameter)])),
    strength: sketch.strength,
    constraints: sketch.constraints.map((condition) => constraintOf(sketch, condition)),
    when: Object.fromEntries(
      sketch.when.map(({ parameter, condition }) => [nameOf(parameter), constraintOf(sketch, condition)]),
    ),
    groups: sketch.groups.map((group) => ({ ...group, parameters: group.parameters.map(nameOf) })),
    exempt: sketch.exempt.map(nameOf),
    include: sketch.include.map((cells) =>
      Object.fromEntries(
        cells.flatMap((value, parameter) =>
          value === undefined ? [] : [[nameOf(parameter), writtenAs(parameters[parameter], value)]],
        ),
      ),
    ),
    exclude: sketch.exclude.map((cells) =>
      Object.fromEntries(
        cells.map(({ parameter, values, listed }) => {
          const written = values.map((value) => writtenAs(parameters[parameter], value));
          return [nameOf(parameter), listed || values.length > 1 ? written : written[0]];
        }),
      ),
    ),
  };
}

/** The choice behind a row that a test received. */
export function choiceOf(sketch: Sketch, row: Record<string, unknown>): Choice {
  return sketch.parameters.map((parameter) => indexOf(parameter, row[parameter.name]));
}

/** A row as `verify` takes it, with labels for labelled values. */
export function rowOf(sketch: Sketch, choice: Choice): Record<string, unknown> {
  return Object.fromEntries(
    sketch.parameters.map((parameter, index) => [parameter.name, writtenAs(parameter, choice[index])]),
  );
}

function indexOf({ name, values }: SketchParameter, received: unknown): number {
  if (received === undefined) return values.length;
  const index = values.findIndex(({ value, fresh }) => (fresh ? Object(received).made : received) === value);
  if (index < 0) throw new Error(`${name} received ${String(received)}`);
  return index;
}

function writtenAs({ labelled, values }: SketchParameter, index: number) {
  return !(index in values) ? undefined : labelled ? labelOf(index) : values[index].value;
}

function valuesOf({ labelled, values }: SketchParameter) {
  const marked = (entry: SketchValue) => {
    const value = entry.fresh ? fresh(() => ({ made: entry.value })) : entry.value;
    return entry.invalid ? invalid(value) : value;
  };
  return labelled
    ? Object.fromEntries(values.map((entry, index) => [labelOf(index), marked(entry)]))
    : values.map(marked);
}

function constraintOf(sketch: Sketch, { formula, style }: SketchCondition) {
  if (style === 'string') return textOf(sketch, formula);
  const mentioned = [...JSON.stringify(formula).matchAll(/"parameter":(\d+)/g)].map((match) =>
    Number(match[1]),
  );
  return (row: Record<string, unknown>) => {
    const read = (parameter: number) =>
      indexOf(sketch.parameters[parameter], row[sketch.parameters[parameter].name]);
    if (style === 'eager') mentioned.forEach(read);
    return holds(sketch, formula, read);
  };
}

function textOf(sketch: Sketch, formula: Formula): string {
  const reference = (parameter: number) => {
    const { name } = sketch.parameters[parameter];
    return /^\w+$/.test(name) ? name : `[${name}]`;
  };
  const sumText = (sum: Sum): string => {
    if (typeof sum === 'number') return String(sum);
    return 'parameter' in sum
      ? reference(sum.parameter)
      : `(${sumText(sum.left)} ${sum.operator} ${sumText(sum.right)})`;
  };
  switch (formula.kind) {
    case 'is':
      return `${reference(formula.parameter)} == ${JSON.stringify(writtenAs(sketch.parameters[formula.parameter], formula.value))}`;
    case 'not':
      return `!(${textOf(sketch, formula.operand)})`;
    case 'compare':
      // Adding 0 makes both sides arithmetic, where an inactive parameter is NaN and any number may be named.
      return `${sumText(formula.left)} + 0 ${formula.operator} 0 + ${sumText(formula.right)}`;
    default:
      return `(${textOf(sketch, formula.left)} ${{ and: '&&', or: '||', implies: '=>' }[formula.kind]} ${textOf(sketch, formula.right)})`;
  }
}
