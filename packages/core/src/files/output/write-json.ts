import type { IndexRow } from '../../engine/problem/problem.js';
import { type ValueInfo, type ModelTable, jsonOf } from '../../model/compiled-model.js';
import { INACTIVE_KEY } from '../../model/keys.js';
import { CoverminError } from '../../support/covermin-error.js';
import { plural } from '../../support/wording.js';
import { quoted } from '../text/span.js';
import { spellRows } from './spell-rows.js';

/** GitHub Actions refuses a workflow whose matrix has more. */
const MOST_MATRIX_JOBS = 256;

/** An array of row objects, one on each line. */
export function writeJson(table: ModelTable, rows: IndexRow[]): string {
  return rows.length === 0 ? '[]\n' : `[\n  ${rowObjects(table, rows, ' ', jsonOf).join(',\n  ')}\n]\n`;
}

/** A job matrix for `fromJSON`. It is one line, as `$GITHUB_OUTPUT` needs. */
export function writeGithubMatrix(table: ModelTable, rows: IndexRow[]): string {
  if (rows.length > MOST_MATRIX_JOBS) {
    throw new CoverminError(
      'LIMIT',
      `The suite has ${plural(rows.length, 'row')}, over GitHub's limit of ${MOST_MATRIX_JOBS} jobs in a matrix. ` +
        `Use --budget ${MOST_MATRIX_JOBS} for the best rows that fit, lower the strength, or use --format json and give each job several rows.`,
    );
  }
  const byLowerCase = new Map<string, string>();
  for (const { name } of table.parameters) {
    const twin = byLowerCase.get(name.toLowerCase());
    if (twin !== undefined) {
      const message = `GitHub ignores case in the keys of a matrix, so ${quoted(twin)} and ${quoted(name)} would clash. Rename one.`;
      throw new CoverminError('INVALID_MODEL', message);
    }
    byLowerCase.set(name.toLowerCase(), name);
  }
  return `{"include":[${rowObjects(table, rows, '', matrixValuesOf).join(',')}]}\n`;
}

/** A job takes its values as text, where the number 3.10 would arrive as 3.1. */
function matrixValuesOf(value: ValueInfo): unknown[] {
  return jsonOf(value).map((json, alias) => {
    const spelling = value.spellings?.[alias];
    return typeof json === 'number' && spelling !== undefined && spelling !== String(json) ? spelling : json;
  });
}

/** Joined from text, which keeps the columns in order and `__proto__` a name like any other. */
function rowObjects(
  { parameters }: ModelTable,
  rows: IndexRow[],
  space: string,
  formsOf: typeof jsonOf,
): string[] {
  const spellings = parameters.map(({ name, values }) =>
    values.map((value) =>
      value.key === INACTIVE_KEY
        ? ['']
        : formsOf(value).map((json) => `${JSON.stringify(name)}:${space}${JSON.stringify(json)}`),
    ),
  );
  const line = (properties: string[]): string =>
    `{${space}${properties.filter(Boolean).join(`,${space}`)}${space}}`;
  return spellRows(parameters, rows, spellings, { free: () => '', line });
}
