import { type Block, blocksOf } from './blocks.js';
import { FREE, type IndexRow, type Problem } from './problem.js';
import { PASS, type Rule, RuleBuilder, scopeOf } from './rule.js';

/**
 * A share of a problem that has no invalid values, which is all that a search has to know.
 * A row with an invalid value covers only combinations with that value, so no two parts can share a row.
 */
export interface Part {
  sizes: number[];
  rules: Rule[];
  /** A block of strength 0 is left out: it asks only that the part has a row. */
  blocks: Block[];
  inactiveValues: number[];
  /** Rows that must appear. They are the first rows of every array for this part. */
  required: IndexRow[];
  /** For each column, the problem's index of each value. */
  values: number[][];
  /** The column that holds the part's invalid value in every row, if it has one. */
  invalidColumn?: number;
}

/** The part for the wholly valid rows, then one for each invalid value. None has required rows yet. */
export function splitIntoParts(problem: Problem): Part[] {
  const blocks = blocksOf(problem);
  const validValues = problem.sizes.map((size, column) =>
    [...Array(size).keys()].filter((value) => !problem.invalidValues[column].includes(value)),
  );
  const hasInvalid = problem.invalidValues.some((values) => values.length > 0);
  const validRules = hasInvalid ? problem.rules.map((rule) => restrict(rule, validValues)) : problem.rules;
  const scopes = hasInvalid ? problem.rules.map(scopeOf) : [];
  const partFor = (values: number[][], invalidColumn?: number): Part => ({
    sizes: values.map((list) => list.length),
    // Rules can be large, so the parts share each one that does not read their invalid value.
    rules: problem.rules
      .map((rule, index) =>
        invalidColumn !== undefined && scopes[index].includes(invalidColumn)
          ? restrict(rule, values)
          : validRules[index],
      )
      .filter((rule) => rule.root !== PASS),
    blocks: invalidColumn === undefined ? blocks : blocksBeside(blocks, invalidColumn),
    inactiveValues: values.map((list, column) => list.indexOf(problem.inactiveValues[column])),
    required: [],
    values,
    invalidColumn,
  });
  const invalidParts = problem.invalidValues.flatMap((values, column) =>
    values.map((value) => partFor(validValues.with(column, [value]), column)),
  );
  return [partFor(validValues), ...invalidParts];
}

/** A problem's row in the part's terms, or nothing if it holds a value that the part lacks. */
export function intoPart({ values, invalidColumn }: Part, row: IndexRow): IndexRow | undefined {
  // Most rows belong to other parts, and one cell shows it.
  if (invalidColumn !== undefined && ![FREE, values[invalidColumn][0]].includes(row[invalidColumn]))
    return undefined;
  const own = row.map((value, column) =>
    values[column][value] === value ? value : values[column].indexOf(value),
  );
  return own.every((value, column) => value !== FREE || row[column] === FREE) ? own : undefined;
}

export function outOfPart({ values }: Part, row: IndexRow): IndexRow {
  return row.map((value, column) => values[column][value]);
}

/** Is every combination of one block asked for, and nothing else? Then algebra applies as it stands. */
export function isPlain({ rules, blocks, inactiveValues, required }: Part): boolean {
  return (
    rules.length === 0 &&
    required.length === 0 &&
    blocks.length === 1 &&
    blocks[0].except.length === 0 &&
    inactiveValues.every((value) => value === FREE)
  );
}

/** The most cells that one of the part's combinations has, and at least 1. */
export function highestStrength({ blocks }: Part): number {
  return Math.max(1, ...blocks.map((block) => block.strength));
}

/** The sizes of a block's columns. */
export function sizesIn({ sizes }: Pick<Part, 'sizes'>, { columns }: Block): number[] {
  return columns.map((column) => sizes[column]);
}

/** What is left of the column sets that hold `column`, once it is taken out of them. */
function blocksBeside(blocks: Block[], column: number): Block[] {
  return blocks
    .filter((block) => block.columns.includes(column) && block.strength > 1)
    .map((block) => ({
      columns: block.columns.filter((other) => other !== column),
      strength: block.strength - 1,
      except: block.except.filter((group) => group.includes(column)),
    }));
}

/** The rule on these values alone, numbered as they stand in their lists. */
function restrict({ root, nodes }: Rule, values: number[][]): Rule {
  const builder = new RuleBuilder();
  const targets: number[] = [];
  const moved = (target: number): number => (target < 0 ? target : targets[target]);
  for (const { column, next } of nodes) {
    const kept = values[column].map((value) => moved(next[value]));
    targets.push(builder.branch(column, kept));
  }
  return builder.finish(moved(root));
}
