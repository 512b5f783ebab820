import { invalidColumns } from '../engine/constraints/broken-rules.js';
import type { Cells, IndexRow } from '../engine/problem/problem.js';
import { placesBySetup } from '../engine/problem/setups.js';
import { type CompiledModel, describeBriefly } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import type { PlannedRow } from './plan-run.js';
import type { RowCase, RowInfo, SetupRows } from './runner-host.js';
import { SharedSetup } from './shared-setup.js';

interface CasesBySetup {
  /** In the order of the plan. */
  cases: RowCase[];
  /** In the order to run them in. */
  grouped: RowCase[];
  setups: SetupRows[];
}

/** Makes a case of each planned row, and gives the rows with the same costly values one set-up. */
export function casesBySetup(compiled: CompiledModel, planned: PlannedRow[]): CasesBySetup {
  const cases = new Array<RowCase>(planned.length);
  const indexRows = planned.map(({ row }) => row);
  const groups = placesBySetup(compiled.table.problem, indexRows).map((places) => {
    const setup = setupOf(compiled, indexRows[places[0]]);
    for (const place of places) cases[place] = caseOf(compiled, planned[place], setup);
    return { setup, rows: places.map((place) => cases[place]) };
  });
  return {
    cases,
    grouped: groups.flatMap(({ rows }) => rows),
    setups: groups.filter((group): group is SetupRows => group.setup !== undefined),
  };
}

function setupOf({ table, setupFunctions }: CompiledModel, row: IndexRow): SharedSetup | undefined {
  if (!setupFunctions) return undefined;
  const cells: Cells | undefined = table.problem.costly?.map((column) => [column, row[column]]);
  return new SharedSetup(cells ? `set-up ${describeBriefly(table, cells)}` : 'set-up', setupFunctions, row);
}

function caseOf(
  compiled: CompiledModel,
  { row, id, skip, remark }: PlannedRow,
  setup?: SharedSetup,
): RowCase {
  const { parameters, problem } = compiled.table;
  const [invalid] = invalidColumns(problem, row);
  const getSetup = setup && compiled.setupFunctions?.setup ? (): unknown => setup.get() : refuseSetup;
  const info: RowInfo = { id, invalidParameter: parameters[invalid]?.name, getSetup };
  // A test that was written before there were set-ups may compare the whole of it, or keep it in a snapshot.
  if (getSetup === refuseSetup) Object.defineProperty(info, 'getSetup', { enumerable: false });
  return {
    title: `${id} ${compiled.titleOf(row)}${remark ? ` (${remark})` : ''}`,
    skip,
    info,
    values: () => compiled.valuesOf(row),
  };
}

function refuseSetup(): never {
  throw new CoverminError(
    'INVALID_MODEL',
    'getSetup() has nothing to give, as the model has no setup function. Add one to the model.',
  );
}
