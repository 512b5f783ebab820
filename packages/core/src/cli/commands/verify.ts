import { checkCoverage } from '../../coverage/verifier.js';
import { describeImpossibleRow } from '../../generation/impossible-rows.js';
import type { ModelTable } from '../../model/compiled-model.js';
import { describeCells } from '../../model/describe-cells.js';
import { jsonOf } from '../../model/spelling.js';
import type { Cells } from '../../problem/problem.js';
import { shellWord } from '../../support/command-text.js';
import { formatNumber, plural } from '../../support/wording.js';
import { contextOf, findModel } from '../context.js';
import { readExistingSuite } from '../existing-suite.js';
import { EXIT, type ExitCode } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { note, usageError } from '../messages.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';
import { combinations, percent } from '../summary.js';

/** The counts are always exact, but a list of billions would help nobody. */
const MOST_LISTED = 100_000;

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
  const { table, compiled, rows, lines } = await readExistingSuite(path, model, context);

  const { complete, covered, possible, ...check } = checkCoverage(table.problem, rows);
  const missing = firstOf(check.missing, MOST_LISTED);
  const invalidRows = check.invalidRows.map((index) => ({
    line: lines[index],
    problem: describeImpossibleRow(compiled!, rows[index]),
  }));
  const output =
    formatOf(flags, 'table') === 'json'
      ? [
          JSON.stringify(
            { complete, covered, possible, invalidRows, missing: toJson(table, missing) },
            null,
            2,
          ),
        ]
      : [
          ...invalidRows.map(({ line, problem }) => `invalid  line ${line}: ${problem}`),
          ...missing.map((cells) => `missing  ${describeCells(table, cells)}`),
        ];
  await writeOutput(output.map((line) => `${line}\n`).join(''), flags.out);

  // Rounded down, so that only a whole suite shows 100%.
  const share = percent(Math.floor((covered / possible) * 1000) / 1000);
  const total = combinations(table.problem, possible, 'possible ');
  note(`${path}: ${plural(rows.length, 'row')}, covering ${formatNumber(covered)} of ${total} (${share}).`);
  if (complete) {
    note('Complete, and every row is valid.');
    return EXIT.done;
  }
  const listed =
    missing.length < possible - covered ? ` (the first ${formatNumber(missing.length)} are listed)` : '';
  note(`${formatNumber(possible - covered)} missing${listed}, ${plural(invalidRows.length, 'invalid row')}.`);
  if (invalidRows.length === 0)
    note(`To add the fewest rows: covermin generate ${shellWord(flags.model)} --include ${shellWord(path)}`);
  return EXIT.checkFailed;
}

function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

function toJson({ parameters }: ModelTable, missing: Cells[]): Record<string, unknown>[] {
  return missing.map((cells) =>
    Object.fromEntries(
      cells.map(([column, value]) => [parameters[column].name, jsonOf(parameters[column].values[value])[0]]),
    ),
  );
}
