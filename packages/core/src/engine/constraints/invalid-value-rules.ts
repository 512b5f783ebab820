import { FAIL, PASS, type Rule, RuleBuilder } from '../problem/rule.js';

/** Rules under which a row holds at most `most` invalid values. */
export function limitInvalidValues(sizes: number[], invalidValues: number[][], most: 0 | 1): Rule[] {
  const columns = [...invalidValues.keys()].filter((column) => invalidValues[column].length > 0);
  const branch = (builder: RuleBuilder, column: number, ifInvalid: number, otherwise: number): number =>
    builder.branch(
      column,
      Array.from({ length: sizes[column] }, (_, value) =>
        invalidValues[column].includes(value) ? ifInvalid : otherwise,
      ),
    );

  if (most === 0) {
    return columns.map((column) => {
      const builder = new RuleBuilder();
      return builder.finish(branch(builder, column, FAIL, PASS));
    });
  }
  if (columns.length < 2) return [];
  const builder = new RuleBuilder();
  let noneLeft = PASS;
  let oneLeft = PASS;
  for (const column of columns) {
    oneLeft = branch(builder, column, noneLeft, oneLeft);
    noneLeft = branch(builder, column, FAIL, noneLeft);
  }
  return [builder.finish(oneLeft)];
}
