import { plainProblem, type IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable, ValueInfo } from '../../model/compiled-model.js';
import { DEFAULT_STRENGTH } from '../../model/read-strengths.js';
import { LIMITS } from '../../support/limits.js';
import { formatNumber } from '../../support/wording.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, Span } from '../text/span.js';

/** Works out the parameters and values of a suite that came without its model. Values count in the order first met. */
export class TableInference {
  private readonly seen: Map<string, number>[];

  constructor(
    private readonly source: SourceFile,
    private readonly names: string[],
    header: Span,
  ) {
    if (names.length > LIMITS.parameters) {
      const figures = `${formatNumber(names.length)} columns, over the limit of ${formatNumber(LIMITS.parameters)}`;
      source.fail(header, `This suite has ${figures} parameters. Remove some.`, 'LIMIT');
    }
    this.seen = names.map(() => new Map());
  }

  /** A number for this spelling in this column. `finish` turns it into a value's index. */
  numberOf(column: number, spelling: string, row: Span): number {
    const seen = this.seen[column];
    const known = seen.get(spelling);
    if (known !== undefined) return known;
    if (seen.size === LIMITS.values) {
      const cause = `${quoted(this.names[column])} is over the limit of ${formatNumber(LIMITS.values)} values here.`;
      this.source.fail(
        row,
        `${cause} If it is an id or a note, remove the column, or give --model.`,
        'LIMIT',
      );
    }
    seen.set(spelling, seen.size);
    return seen.size - 1;
  }

  /** The table. `valuesOf` reads a column's spellings; those with one key become one value, in `rows` too. */
  finish(rows: IndexRow[], valuesOf: (spellings: string[]) => ValueInfo[]): ModelTable {
    if (rows.length === 0 && !this.source.hasProblems) {
      this.source.report(
        Span.START,
        'This suite has no rows, so its values are unknown. Add rows, or give --model.',
      );
    }
    this.source.throwIfProblems();
    const parameters = this.names.map((name, column) => {
      const read = valuesOf([...this.seen[column].keys()]);
      const values = [...new Map(read.map((value) => [value.key, value])).values()];
      if (values.length < read.length) {
        const indexes = read.map(({ key }) => values.findIndex((value) => value.key === key));
        for (const row of rows) row[column] = indexes[row[column]];
      }
      return { name, values };
    });
    const sizes = parameters.map(({ values }) => values.length);
    return { parameters, problem: plainProblem(sizes, Math.min(DEFAULT_STRENGTH, sizes.length)) };
  }
}
