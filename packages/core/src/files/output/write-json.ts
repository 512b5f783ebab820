import type { IndexRow } from '../../engine/problem/problem.js';
import { type ModelTable, jsonOf } from '../../model/compiled-model.js';
import { INACTIVE_KEY } from '../../model/keys.js';
import { CoverminError } from '../../support/covermin-error.js';
import { plural } from '../../support/wording.js';
import { spellRows } from './spell-rows.js';

/** GitHub Actions refuses a workflow whose matrix has more. */
const MOST_MATRIX_JOBS = 256;

/** An array of row objects, one on each line. */
export function writeJson(table: ModelTable, rows: IndexRow[]): string {
  return rows.length === 0 ? '[]\n' : `[\n  ${rowObjects(table, rows, ' ').join(',\n  ')}\n]\n`;
}

/** A job matrix for `fromJSON`. It is one line, as `$GITHUB_OUTPUT` needs. */
export function writeGithubMatrix(table: ModelTable, rows: IndexRow[]): string {
  if (rows.length > MOST_MATRIX_JOBS) {
    throw new CoverminError(
      'LIMIT',
      `The suite has ${plural(rows.length, 'row')}, over GitHub's limit of ${MOST_MATRIX_JOBS} jobs in a matrix. ` +
        'Lower the strength, or use --format json and give each job several rows.',
    );
  }
  return `{"include":[${rowObjects(table, rows, '').join(',')}]}\n`;
}

/** Joined from text, which keeps the columns in order and `__proto__` a name like any other. */
function rowObjects({ parameters }: ModelTable, rows: IndexRow[], space: string): string[] {
  const spellings = parameters.map(({ name, values }) =>
    values.map((value) =>
      value.key === INACTIVE_KEY
        ? ['']
        : jsonOf(value).map((json) => `${JSON.stringify(name)}:${space}${JSON.stringify(json)}`),
    ),
  );
  const line = (properties: string[]): string =>
    `{${space}${properties.filter(Boolean).join(`,${space}`)}${space}}`;
  return spellRows(parameters, rows, spellings, { free: () => '', line });
}
