import { FAIL, PASS, RuleBuilder, scopeOf, type Rule, conjoin } from '../engine/problem/rule.js';
import { LIMITS } from '../support/limits.js';
import { formatNumber } from '../support/wording.js';
import type { Condition } from './condition-compiler.js';
import type { ModelProblems } from './model-problems.js';
import { isResult } from './parameter-info.js';
import type { Parameter } from './read-parameters.js';

/** Results that rules tie together, and those rules. */
interface Cluster {
  columns: number[];
  rules: Rule[];
}

/** For each result of a cluster, the one value that has fitted so far, or its open value once two have. */
type Verdict = number[];

/**
 * PICT's expected results. Each gets one more value, "open", and the rules that read results give way to rules that
 * put in a result the one value that fits the rest of the row, or "open" where several do.
 */
export function withOpenResults(
  conditions: Condition[],
  parameters: Parameter[],
  problems: ModelProblems,
): Condition[] {
  const isResultColumn = parameters.map(isResult);
  const clusters = new Set<Cluster>();
  isResultColumn.forEach((is, column) => is && clusters.add({ columns: [column], rules: [] }));
  if (clusters.size === 0) return conditions;

  const readsResult = (rule: Rule): boolean => rule.nodes.some(({ column }) => isResultColumn[column]);
  for (const rule of conditions.flatMap(({ rules }) => rules.filter(readsResult))) {
    const scope = scopeOf(rule);
    const tied = [...clusters].filter(({ columns }) => columns.some((column) => scope.includes(column)));
    for (const cluster of tied) clusters.delete(cluster);
    clusters.add({
      columns: tied.flatMap(({ columns }) => columns),
      rules: [...tied.flatMap(({ rules }) => rules), rule],
    });
  }
  return [
    ...conditions.map((condition) => ({
      ...condition,
      rules: condition.rules.filter((rule) => !readsResult(rule)),
    })),
    ...[...clusters].map(({ columns, rules }) => {
      const names = columns.map((column) => parameters[column].name).join(', ');
      const rule =
        decidingRule(
          conjoin(rules),
          columns,
          columns.map((column) => parameters[column].values.length),
        ) ??
        problems.fail(
          `The constraints on ${names} need more than ${formatNumber(LIMITS.expressionSteps)} steps to tabulate, which is the limit. Give the results fewer values, or let each constraint name just one.`,
          'LIMIT',
        );
      return { rules: [rule], describe: () => `the constraints on ${names}` };
    }),
  ];
}

/** Tries `rule` with each assignment of the results in turn, carrying the verdict along, and then checks the row against it. */
function decidingRule(rule: Rule, columns: number[], sizes: number[]): Rule | undefined {
  const verdictCount = sizes.reduce((product, size) => product * (size + 1), 1);
  const assignmentCount = sizes.reduce((product, size) => product * size, 1);
  if (verdictCount * assignmentCount * (rule.nodes.length + 1) > LIMITS.expressionSteps) return undefined;

  const builder = new RuleBuilder();
  const verdicts = allTuples(sizes.map((size) => size + 1));
  const indexOf = (verdict: Verdict): number =>
    verdict.reduce((index, value, at) => index * (sizes[at] + 1) + value, 0);
  const holds = (verdict: Verdict): number =>
    verdict.reduceRight(
      (rest, wanted, at) =>
        builder.branch(
          columns[at],
          Array.from({ length: sizes[at] + 1 }, (_, value) => (value === wanted ? rest : FAIL)),
        ),
      PASS,
    );
  const tryAssignment = (assignment: number[], fits: number, fails: number): number => {
    const copies: number[] = [];
    const moved = (target: number): number => (target >= 0 ? copies[target] : target === PASS ? fits : fails);
    for (const { column, next } of rule.nodes) {
      const at = columns.indexOf(column);
      copies.push(at < 0 ? builder.branch(column, next.map(moved)) : moved(next[assignment[at]]));
    }
    return moved(rule.root);
  };

  let afterVerdict = verdicts.map(holds);
  let afterNone = FAIL;
  for (const assignment of allTuples(sizes)) {
    const later = afterVerdict;
    const merged = (verdict: Verdict): Verdict =>
      verdict.map((value, at) => (value === assignment[at] ? value : sizes[at]));
    afterNone = tryAssignment(assignment, later[indexOf(assignment)], afterNone);
    afterVerdict = verdicts.map((verdict, index) =>
      tryAssignment(assignment, later[indexOf(merged(verdict))], later[index]),
    );
  }
  return builder.finish(afterNone);
}

/** In counting order, the last place changing fastest. */
function allTuples(sizes: number[]): number[][] {
  return sizes.reduce<number[][]>(
    (tuples, size) =>
      tuples.flatMap((tuple) => Array.from({ length: size }, (_, value) => [...tuple, value])),
    [[]],
  );
}
