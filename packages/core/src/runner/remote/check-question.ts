import { FREE } from '../../engine/problem/problem.js';
import { FAIL } from '../../engine/problem/rule.js';
import type { ParameterInfo } from '../../model/compiled-model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { isRecord } from '../../support/objects.js';
import type { PageQuestion } from './protocol.js';

/** Says whether a value is right. In a list, `index` is its place. */
type Test = (value: unknown, index: number) => boolean;

const isText: Test = (value) => typeof value === 'string';
const optional =
  (test: Test): Test =>
  (value, index) =>
    value === undefined || test(value, index);
const between = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
const listOf = (list: unknown, test: Test, length?: number): list is unknown[] =>
  Array.isArray(list) && list.length === (length ?? list.length) && list.every(test);

/** Throws unless a question has the shape that the engine and the cache rely on. Options are checked as any model's. */
export function checkQuestion(question: unknown): asserts question is PageQuestion {
  const { step, compiled } = checkFields(question, 'question', {
    step: (step) => step === 'model' || step === 'settings' || step === 'rows',
    name: isText,
    suitePath: (names) => listOf(names, isText),
    source: optional(isText),
    collection: isText,
  });
  checkFields(question, 'question', step === 'model' ? { source: isText } : { own: isRecord });
  if (step !== 'rows') return;

  const { table } = checkFields(compiled, 'model', {
    strength: (strength) => strength === 'all' || between(strength, 1, LIMITS.strength),
  });
  const { parameters, problem } = checkFields(table, 'table', {
    parameters: (list) =>
      isDistinct(list, 'name', (parameter) => isDistinct(parameter.values, 'key', hasTexts)),
  });
  checkProblem(
    problem,
    (parameters as ParameterInfo[]).map(({ values }) => values.length),
  );
}

function checkProblem(problem: unknown, sizes: number[]): void {
  const isColumn = (column: unknown): boolean => between(column, 0, sizes.length - 1);
  const isColumns = (list: unknown): list is number[] =>
    listOf(list, isColumn) && (list as number[]).every((column, at, all) => at === 0 || column > all[at - 1]);
  const eachColumn = (list: unknown, test: Test): boolean => listOf(list, test, sizes.length);
  const isRow = (row: unknown): boolean =>
    eachColumn(row, (value, column) => between(value, FREE, sizes[column] - 1));
  // A node points only at earlier nodes, so that no rule goes round in a circle.
  const isNode: Test = (node, at) =>
    isRecord(node) &&
    isColumn(node.column) &&
    listOf(node.next, (target) => between(target, FAIL, at - 1), sizes[node.column as number]);
  const isRule: Test = (rule) =>
    isRecord(rule) && listOf(rule.nodes, isNode) && between(rule.root, FAIL, rule.nodes.length - 1);
  const isGroup: Test = (group) =>
    isRecord(group) && isColumns(group.columns) && between(group.strength, 1, group.columns.length);
  const isInvalidValues: Test = (values, column) =>
    listOf(values, (value) => between(value, 0, sizes[column] - 1));

  checkFields(problem, 'table', {
    sizes: (list) => eachColumn(list, (size, column) => size === sizes[column]),
    strength: (strength) => strength === 'all' || between(strength, 1, sizes.length),
    groups: (groups) => listOf(groups, isGroup),
    exempt: optional(isColumns),
    costly: optional(isColumns),
    rules: (rules) => listOf(rules, isRule),
    invalidValues: (lists) => eachColumn(lists, isInvalidValues),
    inactiveValues: isRow,
    required: (rows) => listOf(rows, isRow),
    weights: optional((lists) =>
      eachColumn(lists, (weights, column) => listOf(weights, Number.isFinite, sizes[column])),
    ),
  });
}

/** Is it a list of one or more objects that pass `test`, each with a text of its own under `key`? */
function isDistinct(list: unknown, key: string, test: (item: Record<string, unknown>) => boolean): boolean {
  if (!listOf(list, (item) => isRecord(item) && typeof item[key] === 'string' && test(item))) return false;
  return list.length > 0 && new Set(list.map((item) => Object(item)[key])).size === list.length;
}

function hasTexts({ texts = [], spellings = [], json = [] }: Record<string, unknown>): boolean {
  return listOf(texts, isText) && listOf(spellings, isText) && Array.isArray(json);
}

function checkFields(holder: unknown, subject: string, tests: Record<string, Test>): Record<string, unknown> {
  const fields = isRecord(holder) ? holder : {};
  const wrong = Object.keys(tests).find((field) => !tests[field](fields[field], 0));
  if (wrong === undefined) return fields;
  throw new CoverminError(
    'INTERNAL',
    `The browser sent a malformed ${subject}: its "${wrong}" field is missing or wrong. No file was written. ` +
      'Check that the project has only one version of covermin.',
  );
}
