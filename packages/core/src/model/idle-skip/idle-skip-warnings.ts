import { newSolver } from '../../engine/constraints/solver.js';
import { FREE, type Cells, type IndexRow, type Problem } from '../../engine/problem/problem.js';
import { FAIL, PASS, type Rule, withEnds } from '../../engine/problem/rule.js';
import { Meter } from '../../support/meter.js';
import { type CompiledModel, describeBriefly } from '../compiled-model.js';
import type { Predicate } from '../expressions/predicate-runner.js';
import { readsUnknown } from '../expressions/strict-row.js';
import { printable } from '../keys.js';
import type { Parameter } from '../read-parameters.js';
import { describeMistaken } from './describe-mistaken.js';
import { findMistaken } from './find-mistaken.js';
import { readSkipSource, type SkipSource } from './skip-source.js';
import { SkipTrials } from './skip-trials.js';

/** About a tenth of a second. */
const SOLVER_WORK = 1e8;

type Model = Pick<CompiledModel, 'table' | 'explainImpossible'>;

/**
 * A warning for a `skip` that no valid row can match, given a suite in which none does. That alone is no mistake:
 * `os === 'linux' && !hasDocker` matches nothing where Docker is installed. So it takes a cause that can be named.
 */
export function idleSkipWarnings(
  skip: Predicate,
  parameters: Parameter[],
  model: Model,
  suite: IndexRow[],
): string[] {
  const trials = new SkipTrials(skip, parameters, suite);
  const { tabulation, matches, unknownName } = trials.tryAll();
  if (unknownName !== undefined) {
    const names = parameters.map(({ name }) => name);
    return [printable(`For some rows outside this suite, skip ${readsUnknown(unknownName, names)}`)];
  }
  const read = [...trials.columnsRead].map((column) => parameters[column]);
  if (read.length === 0 || tabulation.outcome !== 'table') return [];
  if (mayMatch(tabulation.rule, model.table.problem)) return [];

  const source = readSkipSource(skip);
  const cause =
    findMistaken(trials, source.literals).map(describeMistaken).join(' ') ||
    (matches.length > 0 ? describeForbidden(matches[0], model) : describeAlwaysFalse(read, source));
  return cause ? [printable(`skip matches no valid row, so it skips nothing. ${cause}`)] : [];
}

/** False only if it is proved. A valid row on which `skip` goes wrong may be one that it was meant for. */
function mayMatch(rule: Rule, problem: Problem): boolean {
  if (rule.root === FAIL) return false;
  const isNotFalse = withEnds(rule, (end) => (end === FAIL ? FAIL : PASS));
  const meter = new Meter(SOLVER_WORK);
  return (
    newSolver({ ...problem, rules: [...problem.rules, isNotFalse] }, meter).hasRowWithin(meter) !== false
  );
}

function describeForbidden(cells: Cells, { table, explainImpossible }: Model): string {
  const row = table.parameters.map(() => FREE);
  for (const [column, value] of cells) row[column] = value;
  return (
    `It is true only of rows that the model rules out: ${describeBriefly(table, cells)} ${explainImpossible(row)}. ` +
    'Correct skip, or remove it.'
  );
}

/**
 * Only for a function of the row alone. What stands behind a label may differ between machines too, as in
 * `!db.isInstalled`, so there the function has to compare with some text.
 */
function describeAlwaysFalse(
  read: Parameter[],
  { isSelfContained, literals }: SkipSource,
): string | undefined {
  const isSteady = read.every(({ values }) =>
    values.every(({ label, key }) => label === undefined && !key.includes('[Function ')),
  );
  if (!isSelfContained || !(isSteady || literals.some((literal) => typeof literal === 'string')))
    return undefined;
  return `It is false for every value of ${read.map(({ name }) => name).join(' and ')}. Correct skip, or remove it.`;
}
