import { FILE_OPTION_NAMES } from '../../config/option-rules.js';
import type { Cells } from '../../engine/problem/problem.js';
import { countSetups } from '../../engine/problem/setups.js';
import { shapeOfArrayName } from '../../files/suites/nist-array.js';
import { coveredShare, describeSize } from '../../library/describe-coverage.js';
import { describeImpossibleRow } from '../../library/given-rows.js';
import { type ModelTable, describeCells, jsonOf } from '../../model/compiled-model.js';
import { shellWord } from '../../support/node/command-text.js';
import { formatNumber, plural } from '../../support/wording.js';
import { checkRows } from '../../threads/check-rows.js';
import { ProgressDisplay } from '../../threads/progress-display.js';
import { contextOf, findModel } from '../context.js';
import { readExistingSuite, type ExistingSuite } from '../existing-suite.js';
import { flagText, type Flags } from '../flags.js';
import { EXIT, type ExitCode, note, usageError } from '../messages.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';

/** The counts are always exact, but a list of billions would help nobody. */
const MOST_LISTED = 100_000;

/** Its fields are those of `--format json`. */
interface Findings {
  complete: boolean;
  covered: number;
  possible: number;
  invalidRows: { line: number; problem: string }[];
  missing: Cells[];
}

/** `covermin verify <suite> --model <model>` */
export async function run(path: string, flags: Flags): Promise<ExitCode> {
  if (flags.model === undefined) {
    throw usageError(
      `verify needs the model to check against, as in: covermin verify ${path} --model model.pict`,
    );
  }
  if (flags.format !== undefined && flags.format !== 'table' && flags.format !== 'json') {
    throw usageError(`--format must be table or json for verify, not ${flags.format}.`);
  }
  const context = contextOf(flags);
  const model = findModel(flags.model, context);
  checkOutput(flags.out, [path, ...model.files, ...context.config.files]);
  const suite = await readExistingSuite(path, model, context);

  const findings = findingsOf(suite);
  const write = formatOf(flags, 'table') === 'json' ? asJson : asText;
  await writeOutput(write(suite.table, findings), flags.out);
  note(summaryOf(suite, findings));
  if (findings.complete) return EXIT.done;
  const { budget = Infinity } = suite.options;
  if (suite.rows.length >= budget) {
    note(`The model has a budget of ${plural(budget, 'row')}, which leaves no room for more.`);
  } else if (findings.invalidRows.length === 0) {
    // An array's name may have given the strength, which `generate` would not know.
    const strength = flags.strength ?? (shapeOfArrayName(path) && suite.options.strength);
    note(`To add the fewest rows: ${extendingCommand(flags.model, path, { ...flags, strength })}`);
  }
  return EXIT.checkFailed;
}

/** It reads the model as this command did. */
function extendingCommand(model: string, suite: string, flags: Flags): string {
  const given = (['strength', 'config', ...FILE_OPTION_NAMES] as const).flatMap((name) => {
    const value = flags[name];
    if (value === undefined) return [];
    return value === true ? [flagText(name)] : [flagText(name), shellWord(String(value))];
  });
  return ['covermin generate', shellWord(model), ...given, '--include', shellWord(suite)].join(' ');
}

function findingsOf({ path, table: { problem }, compiled, rows, lines, options }: ExistingSuite): Findings {
  const display = new ProgressDisplay(path);
  const { complete, covered, possible, ...check } = checkRows(problem, rows, options.workers, display.update);
  const missing = firstOf(check.missing, MOST_LISTED);
  display.close();
  const invalidRows = check.invalidRows.map((index) => ({
    line: lines[index],
    problem: describeImpossibleRow(compiled!, rows[index]),
  }));
  return { complete, covered, possible, invalidRows, missing };
}

function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

function asText(table: ModelTable, { invalidRows, missing }: Findings): string {
  return [
    ...invalidRows.map(({ line, problem }) => `invalid  line ${line}: ${problem}\n`),
    ...missing.map((cells) => `missing  ${describeCells(table, cells)}\n`),
  ].join('');
}

function asJson({ parameters }: ModelTable, findings: Findings): string {
  const missing = findings.missing.map((cells) =>
    Object.fromEntries(
      cells.map(([column, value]) => [parameters[column].name, jsonOf(parameters[column].values[value])[0]]),
    ),
  );
  return `${JSON.stringify({ ...findings, missing }, null, 2)}\n`;
}

function summaryOf({ path, table, rows }: ExistingSuite, findings: Findings): string {
  const { complete, covered, possible, invalidRows, missing } = findings;
  const size = describeSize({ rows: rows.length, setups: countSetups(table.problem, rows) });
  const listed =
    missing.length < possible - covered ? ` (the first ${formatNumber(missing.length)} are listed)` : '';
  const verdict = complete
    ? 'Complete, and every row is valid.'
    : `${formatNumber(possible - covered)} missing${listed}, ${plural(invalidRows.length, 'invalid row')}.`;
  return `${path}: ${size}, covering ${coveredShare(table.problem, covered, possible)}.\n${verdict}`;
}
