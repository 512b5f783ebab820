import type { IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import type { OutputFormat } from './output-format.js';
import { spellRows } from './spell-rows.js';
import { writeAligned } from './write-aligned.js';
import { writeDelimited } from './write-delimited.js';
import { writeGithubMatrix, writeJson } from './write-json.js';
import { writePict } from './write-pict.js';

/** A suite as the text of a file. Rows may hold free cells. */
export async function writeSuite(table: ModelTable, rows: IndexRow[], format: OutputFormat): Promise<string> {
  switch (format) {
    case 'table':
    case 'markdown':
      return writeAligned(table, rows, format);
    case 'csv':
      return writeDelimited(table, rows, ',');
    case 'tsv':
      return writeDelimited(table, rows, '\t');
    case 'json':
      return writeJson(table, rows);
    case 'github-matrix':
      return writeGithubMatrix(table, rows);
    case 'pict':
      return writePict(table, rows);
    case 'nist':
      return writeNist(table, rows);
  }
}

function writeNist({ parameters }: ModelTable, rows: IndexRow[]): string {
  const spellings = parameters.map(({ values }) => values.map((_, value) => [String(value)]));
  const lines = spellRows(parameters, rows, spellings, {
    free: () => '-',
    line: (cells) => `${cells.join(' ')}\n`,
  });
  return `${rows.length}\n${lines.join('')}`;
}
