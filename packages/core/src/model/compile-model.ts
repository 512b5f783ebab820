import { limitInvalidValues } from '../engine/constraints/invalid-value-rules.js';
import { newSolver, solverOf } from '../engine/constraints/solver.js';
import { cellsOf, FREE, type IndexRow, plainProblem, type Problem } from '../engine/problem/problem.js';
import { PASS, type Rule, withEnds } from '../engine/problem/rule.js';
import { distinctBy, isPlainObject } from '../support/objects.js';
import { compileExclude } from './compile-exclude.js';
import { compileWhen } from './compile-when.js';
import { type CompiledModel, type ModelTable, describeBriefly } from './compiled-model.js';
import { ConditionCompiler, type Condition } from './condition-compiler.js';
import { explainImpossible, unsatisfiable } from './conflicts.js';
import { describeValue } from './describe-value.js';
import { doubtfulValues } from './doubtful-values.js';
import { FAULT } from './expressions/predicate-runner.js';
import { idleSkipWarnings } from './idle-skip/idle-skip-warnings.js';
import { checkFields, listOf, ModelProblems } from './model-problems.js';
import { namedColumns } from './named-columns.js';
import { withOpenResults } from './open-results.js';
import { OPTION_NAMES } from './options.js';
import { isResult, parameterInfo } from './parameter-info.js';
import { readExempt } from './read-exempt.js';
import { invalidValuesOf, readParameters, sizeOf, type Parameter } from './read-parameters.js';
import { readStrengths } from './read-strengths.js';
import { rowViews, type RowFunctions } from './row-views.js';
import { schemaWarnings } from './schemas/schema-warnings.js';
import { readSetupFunctions } from './setup-functions.js';
import { ValueFinder } from './value-finder.js';

export interface CompileOptions {
  /** What messages call the suite, config entry or file. */
  name?: string;
  /** Wins over the model's own. */
  strength?: number | 'all';
}

const FIELDS = [
  'parameters',
  'constraints',
  'groups',
  'exempt',
  'costly',
  'setup',
  'teardown',
  'when',
  'include',
  'exclude',
  'skip',
  'title',
  ...OPTION_NAMES,
];

/** Checks a user's model and reduces it to integers. All of its problems come in one error. */
export function compileModel(
  model: unknown,
  { name, strength: override }: CompileOptions = {},
): CompiledModel {
  const problems = new ModelProblems(name);
  checkShape(model, problems);
  const ofSchemas = schemaWarnings(model.parameters, problems);
  const parameters = readParameters(model, override, problems);
  const exempt = readExempt(model.exempt, parameters, problems);
  const costly = [...namedColumns(model.costly, 'costly', parameters, problems)].sort((a, b) => a - b);
  const { strength, base, groups } = readStrengths(model, override, parameters, exempt, problems);
  const functions = readRowFunctions(model, problems);
  const setupFunctions = readSetupFunctions(model, parameters, costly, problems);

  const domain = domainOf(parameters);
  const { conditions: written, warnings } = compileConditions(model, parameters, domain, problems);
  warnings.push(...ofSchemas, ...doubtfulValues(parameters));
  const finder = new ValueFinder(parameters, domain.inactiveValues);
  const included = readInclude(model.include, finder, problems);
  for (const condition of compileExclude(model.exclude, parameters, finder, problems))
    written.push(condition);
  problems.throwIfAny();

  const conditions = withOpenResults(written, parameters, problems);
  const infos = parameters.map(parameterInfo);
  let owners: Condition[] | undefined;
  const ownerOf = (rule: number): Condition =>
    (owners ??= conditions.flatMap((condition) => rulesOf([condition]).map(() => condition)))[rule];
  const problem: Problem = {
    ...domain,
    sizes: infos.map(({ values }) => values.length),
    inactiveValues: parameters.map((parameter, column) =>
      isResult(parameter) ? parameter.values.length : domain.inactiveValues[column],
    ),
    strength: base,
    groups,
    ...(exempt.size > 0 && { exempt: [...exempt].sort((a, b) => a - b) }),
    ...(costly.length > 0 && { costly }),
    rules: rulesOf(conditions),
    required: withoutImpliedRows(included),
    ...weightsOf(parameters, infos),
  };
  const table: ModelTable = { parameters: infos, problem };
  const explain = (row: IndexRow): string => explainImpossible(table, conditions, row);

  if (problem.rules.length > 0 || included.length > 0) {
    const solver = solverOf(problem);
    if (!solver.allows([])) throw unsatisfiable(name, domain, written);
    included.forEach((row, index) => {
      if (solver.complete(row)) return;
      problems.add(
        `include[${index}] (${describeBriefly(table, cellsOf(row))}) ${explain(row)}. Change the row, or remove it.`,
      );
    });
    problems.throwIfAny();
    if (alwaysHoldsInvalidValue(problem)) {
      warnings.push('The constraints put an invalid value in every row, so no valid combination is tested.');
    }
  }

  return {
    table,
    strength,
    warnings,
    describeRule: (index) => ownerOf(index).describe(),
    explainImpossible: explain,
    idleSkipWarnings: (suite) =>
      functions.skip
        ? idleSkipWarnings(functions.skip, parameters, { table, explainImpossible: explain }, suite)
        : [],
    setupFunctions,
    ...rowViews(name, parameters, table, functions),
  };
}

function checkShape(model: unknown, problems: ModelProblems): asserts model is Record<string, unknown> {
  if (!isPlainObject(model)) {
    problems.fail(
      `It is ${describeValue(model)}. Give an object such as { parameters: { os: ['linux', 'macos'] } }.`,
    );
  }
  const fields = Object.values(model);
  if (model.parameters === undefined && fields.some(Array.isArray) && !fields.some(isPlainObject)) {
    problems.fail(
      'It has no parameters field. Put the names and their values in one: { parameters: { … } }.',
    );
  }
  checkFields(model, FIELDS, 'A model', problems);
}

function readInclude(include: unknown, finder: ValueFinder, problems: ModelProblems): IndexRow[] {
  return listOf(include, 'include', problems).map((given, index) => {
    const found = finder.find(given, 'include');
    for (const problem of found.problems) problems.add(`include[${index}] ${problem}`);
    return found.row;
  });
}

function alwaysHoldsInvalidValue({ sizes, rules, invalidValues }: Problem): boolean {
  const bans = limitInvalidValues(sizes, invalidValues, 0);
  return bans.length > 0 && !newSolver({ sizes, rules: [...rules, ...bans] }).allows([]);
}

/** The parameters alone, with no rule between them. */
function domainOf(parameters: Parameter[]): Problem {
  return {
    ...plainProblem(parameters.map(sizeOf), 1),
    invalidValues: parameters.map(invalidValuesOf),
    inactiveValues: parameters.map(({ conditional, values }) => (conditional ? values.length : FREE)),
  };
}

function compileConditions(
  model: { when?: unknown; constraints?: unknown },
  parameters: Parameter[],
  domain: Problem,
  problems: ModelProblems,
): { conditions: Condition[]; warnings: string[] } {
  const compiler = new ConditionCompiler(parameters, problems);
  const switches = compileWhen(model.when, parameters, compiler, problems);
  if (parameters.every(({ values }) => values.length > 0))
    compiler.restrictTo({ ...domain, rules: rulesOf(switches) });
  const constraints = listOf(model.constraints, 'constraints', problems).map((given, index) => {
    const condition = compiler.compile(given, `constraints[${index}]`);
    return typeof given === 'function'
      ? { ...condition, rules: condition.rules.map(withoutFaults) }
      : condition;
  });
  return { conditions: [...constraints, ...switches], warnings: compiler.warnings };
}

/** Where a predicate goes wrong it forbids nothing. If a row can get there, that is reported. */
function withoutFaults(rule: Rule): Rule {
  const hasFaults = rule.nodes.some(({ next }) => next.includes(FAULT)) || rule.root === FAULT;
  return hasFaults ? withEnds(rule, (end) => (end === FAULT ? PASS : end)) : rule;
}

function rulesOf(conditions: Condition[]): Rule[] {
  return conditions.flatMap(({ rules }) => rules).filter(({ root }) => root !== PASS);
}

function readRowFunctions(model: Record<string, unknown>, problems: ModelProblems): RowFunctions {
  for (const field of ['skip', 'title']) {
    if (model[field] === undefined || typeof model[field] === 'function') continue;
    problems.add(`${field} is ${describeValue(model[field])}. Give a function of the row.`);
  }
  return model;
}

function weightsOf(parameters: Parameter[], infos: ModelTable['parameters']): Pick<Problem, 'weights'> {
  if (!parameters.some(({ values }) => values.some(({ notes }) => (notes?.weight ?? 1) !== 1))) return {};
  return {
    weights: infos.map(({ values }, column) =>
      values.map((_, index) => parameters[column].values[index]?.notes?.weight ?? 1),
    ),
  };
}

/** The rows that no other row implies, in order. A row implies each whose given cells it has; of equal rows the first stays. */
function withoutImpliedRows(rows: IndexRow[]): IndexRow[] {
  const distinct = distinctBy(rows, String);
  return distinct.filter((row) => {
    if (!row.includes(FREE)) return true;
    const cells = cellsOf(row);
    return !distinct.some(
      (other) => other !== row && cells.every(([column, value]) => other[column] === value),
    );
  });
}
