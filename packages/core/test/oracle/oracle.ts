// What a model means, worked out by listing every row. It imports nothing from the product.
import type { Formula, Sketch, Sum } from './sketch.js';

/** A value index for each parameter. One past the last is "inactive". */
export type Choice = number[];

export function holds(sketch: Sketch, formula: Formula, choiceOf: (parameter: number) => number): boolean {
  const test = (part: Formula) => holds(sketch, part, choiceOf);
  const compute = (sum: Sum): number => {
    if (typeof sum === 'number') return sum;
    if ('parameter' in sum)
      return Number(sketch.parameters[sum.parameter].values[choiceOf(sum.parameter)]?.value);
    const [a, b] = [compute(sum.left), compute(sum.right)];
    return { '+': a + b, '-': a - b, '*': a * b, '/': a / (b + 0), '%': a % b }[sum.operator];
  };
  switch (formula.kind) {
    case 'is':
      return choiceOf(formula.parameter) === formula.value;
    case 'not':
      return !test(formula.operand);
    case 'and':
      return test(formula.left) && test(formula.right);
    case 'or':
      return test(formula.left) || test(formula.right);
    case 'implies':
      return !test(formula.left) || test(formula.right);
    case 'compare': {
      const [a, b] = [compute(formula.left), compute(formula.right)];
      return { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b, '==': a === b, '!=': a !== b }[
        formula.operator
      ];
    }
  }
}

export class Oracle {
  readonly everyRow: Choice[];
  readonly validRows: Choice[];
  /** The combinations that a complete suite covers, as `0=2 3=1`. */
  readonly possible: Set<string>;
  private readonly covered: number[];
  private readonly strength: number;
  private readonly parameterSets: number[][];
  private readonly cutShort: Map<string, number[]>;

  constructor(private readonly sketch: Sketch) {
    this.covered = [...sketch.parameters.keys()].filter((parameter) => !sketch.exempt.includes(parameter));
    const count = this.covered.length;
    this.strength = sketch.strength === 'all' ? count : Math.min(sketch.strength, count);
    const sets = Array.from({ length: 2 ** count }, (_, bits) =>
      this.covered.filter((_, place) => bits & (1 << place)),
    );
    this.parameterSets = sets.filter((set) => this.isAskedFor(set));
    this.everyRow = sketch.parameters.reduce<Choice[]>(
      (rows, { values }, parameter) => {
        const size = values.length + Number(sketch.when.some((entry) => entry.parameter === parameter));
        return rows.flatMap((row) => Array.from({ length: size }, (_, value) => [...row, value]));
      },
      [[]],
    );
    this.validRows = this.everyRow.filter((row) => this.isValid(row));
    this.cutShort = this.combinationsCutShort(sets);
    this.possible = this.coveredBy(this.validRows);
  }

  isValid(row: Choice): boolean {
    const { sketch } = this;
    const passes = (formula: Formula) => holds(sketch, formula, (parameter) => row[parameter]);
    return (
      this.invalidParameters(row).length <= 1 &&
      sketch.constraints.every(({ formula }) => passes(formula)) &&
      !sketch.exclude.some((cells) =>
        cells.every(({ parameter, values }) => values.includes(row[parameter])),
      ) &&
      sketch.when.every(
        ({ parameter, condition }) => passes(condition.formula) === this.isActive(row, parameter),
      )
    );
  }

  coveredBy(rows: Choice[]): Set<string> {
    return new Set(rows.filter((row) => this.isValid(row)).flatMap((row) => this.combinationsIn(row)));
  }

  /** Is there a complete suite of this many rows? It tries them all, so it is for the smallest models. */
  hasSuiteOf(size: number): boolean {
    const covers = this.validRows.map(
      (row) => new Set([...this.combinationsIn(row), ...this.includesIn(row)]),
    );
    const search = (left: string[], rows: number): boolean =>
      left.length === 0 ||
      (rows > 0 &&
        covers.some(
          (cover) =>
            cover.has(left[0]) &&
            search(
              left.filter((need) => !cover.has(need)),
              rows - 1,
            ),
        ));
    return search([...this.possible, ...this.sketch.include.map((_, index) => `include ${index}`)], size);
  }

  /** `include 0`, … for each entry of `include` that the row has. */
  includesIn(row: Choice): string[] {
    return this.sketch.include.flatMap((cells, index) =>
      cells.every((value, parameter) => value === undefined || value === row[parameter])
        ? [`include ${index}`]
        : [],
    );
  }

  private combinationsIn(row: Choice): string[] {
    const active = this.covered.filter((parameter) => this.isActive(row, parameter));
    const short = [...this.cutShort].filter(([name, set]) => nameOf(set, row) === name).map(([, set]) => set);
    const sets = [...this.parameterSets, ...short].filter((set) => this.covers(row, set));
    // A row too short for the strength is needed whole, or its values could be lost.
    if (active.length < this.strength)
      return [...sets.map((set) => nameOf(set, row)), `whole ${nameOf(active, row)}`];
    return sets.map((set) => nameOf(set, row));
  }

  private covers(row: Choice, set: number[]): boolean {
    return (
      set.every((parameter) => this.isActive(row, parameter)) &&
      this.invalidParameters(row).every((parameter) => set.includes(parameter))
    );
  }

  /** Values of fewer of a group's members than its strength, which no row covers with one member more. */
  private combinationsCutShort(sets: number[][]): Map<string, number[]> {
    const groups = this.sketch.strength === 'all' ? [] : this.sketch.groups;
    const lowest = Math.min(this.strength, ...groups.map(({ strength }) => strength));
    const found = new Map<string, number[]>();
    for (const { parameters, strength } of groups) {
      for (const set of sets) {
        if (set.length <= lowest || set.length >= strength || this.isAskedFor(set)) continue;
        if (!set.every((parameter) => parameters.includes(parameter))) continue;
        const rows = this.validRows.filter((row) => this.covers(row, set));
        const others = parameters.filter((parameter) => !set.includes(parameter));
        const longer = rows.filter((row) => others.some((other) => this.isActive(row, other)));
        const extended = new Set(longer.map((row) => nameOf(set, row)));
        for (const row of rows) if (!extended.has(nameOf(set, row))) found.set(nameOf(set, row), set);
      }
    }
    return found;
  }

  private isAskedFor(set: number[]): boolean {
    const groups = this.sketch.strength === 'all' ? [] : this.sketch.groups;
    const around = groups.filter((group) => set.every((parameter) => group.parameters.includes(parameter)));
    if (around.some((group) => group.strength === set.length)) return true;
    return set.length === this.strength && !around.some((group) => group.strength < set.length);
  }

  private isActive(row: Choice, parameter: number): boolean {
    return row[parameter] < this.sketch.parameters[parameter].values.length;
  }

  private invalidParameters(row: Choice): number[] {
    return [...row.keys()].filter(
      (parameter) => this.sketch.parameters[parameter].values[row[parameter]]?.invalid,
    );
  }
}

function nameOf(set: number[], row: Choice): string {
  return set.map((parameter) => `${parameter}=${row[parameter]}`).join(' ');
}
