import { showValue } from '../config/check-options.js';
import { readEnvironment, type Environment } from '../config/read-environment.js';
import { invalidColumns } from '../engine/constraints/broken-rules.js';
import { isRowId } from '../library/row-ids.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { printable } from '../model/keys.js';
import { subjectOf } from '../model/model-problems.js';
import { CoverminError } from '../support/covermin-error.js';
import { overallOutcome } from './diagnosis/outcome.js';
import { loadSuite, type SuiteCall } from './load-suite.js';
import { planIsolation } from './plan-isolation.js';
import { planSuite } from './plan-suite.js';
import type { PlannedRow } from './run-plan.js';
import type { RowCase, RunnerHost } from './runner-host.js';
import { skipCost } from './skip-cost.js';

/**
 * Carries out one call of `describe.combinatorial` or `test.combinatorial`. The host runs `body`, which is only
 * checked here. Whatever is wrong is thrown before anything is registered, so a suite is whole or its file fails.
 */
export function registerSuite(host: RunnerHost, name: unknown, model: unknown, body: unknown): void {
  if (typeof name !== 'string') throw usageError('first argument must be the name of the suite', name);
  const label = printable([...host.suitePath, name].join(' > '));
  try {
    if (typeof body !== 'function') throw usageError('third argument must be a function', body);
    register({ host, name, label, environment: checkedEnvironment() }, model);
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    const named = naming(label, error);
    // The frames inside the core would push the user's own line off the end of the stack.
    if (named.code !== 'INTERNAL') Error.captureStackTrace(named, registerSuite);
    throw named;
  }
}

function register(call: SuiteCall, model: unknown): void {
  const { host, name, label, environment } = call;
  const say = (lines: string[]): void => {
    if (lines.length > 0) host.print(`covermin: ${label}: ${lines.join('\n  ')}`);
  };

  const suite = loadSuite(call, model);
  for (const message of suite.messages) say([message]);
  const { compiled, ids } = suite;
  const rows = suite.rows.map((row, index): PlannedRow => ({
    row,
    id: ids[index],
    skip: compiled.skips(row),
  }));
  say(skipCost(compiled.table, rows));

  const isolated = rows.find(({ id, skip }) => id === environment.isolate && !skip);
  const plan = isolated ? planIsolation(suite, rows, isolated) : planSuite(call, suite, rows);
  const cases = plan.rows.map((planned) => caseOf(compiled, planned));
  host.defineSuite(name, () => {
    host.afterRows((outcomesOf) => say(plan.conclude(cases.map((each) => overallOutcome(outcomesOf(each))))));
    for (const each of cases) host.defineRow(each);
  });
}

function caseOf(compiled: CompiledModel, { row, id, skip, remark }: PlannedRow): RowCase {
  const { parameters, problem } = compiled.table;
  const [invalid] = invalidColumns(problem, row);
  return {
    title: `${id} ${compiled.titleOf(row)}${remark ? ` (${remark})` : ''}`,
    skip,
    // A literal would belong to this file's realm, and `Object` belongs to the test's.
    info: Object.assign(Object(), { id, invalidParameter: parameters[invalid]?.name }),
    values: () => compiled.valuesOf(row),
  };
}

function checkedEnvironment(): Environment {
  const environment = readEnvironment();
  const { isolate } = environment;
  if (isolate === undefined || isRowId(isolate)) return environment;
  throw new CoverminError(
    'INVALID_CONFIG',
    `COVERMIN_ISOLATE must be the id that starts a row's title, such as k3f9x2, not ${showValue(isolate)}.`,
  );
}

function usageError(rule: string, given: unknown): CoverminError {
  return new CoverminError(
    'INVALID_MODEL',
    `The ${rule}, not ${showValue(given)}. Write combinatorial(name, model, body).`,
  );
}

/** The error, sure to say which suite it is about. */
function naming(label: string, error: CoverminError): CoverminError {
  const { code, message, cause } = error;
  if ([`${label}:`, subjectOf(label)].some((start) => message.startsWith(start))) return error;
  return new CoverminError(code, `${label}: ${message}`, cause === undefined ? {} : { cause });
}
