import { checkCoverage } from '../engine/coverage/verifier.js';
import { agreesWith, FREE } from '../engine/problem/problem.js';
import { rowIds } from '../library/row-ids.js';
import type { ModelTable } from '../model/compiled-model.js';
import { plural } from '../support/wording.js';
import type { KeptRows } from './keep-rows.js';

/** What keeps the rows of a file from being the model's suite as they stand. No fingerprint is trusted for this. */
export function findFlaws(table: ModelTable, { rows, ids, dropped }: KeptRows): string[] {
  const { problem } = table;
  const { covered, possible } = checkCoverage(problem, rows);
  const whole = rows.filter((row) => !row.includes(FREE));
  const rightIds = whole.length === rows.length ? rowIds(table, rows, ids) : ids;
  const counts: [count: number, noun: string, nouns: string][] = [
    [dropped.unreadable, 'unreadable row', 'unreadable rows'],
    [dropped.unknownValue, 'row with an unknown value', 'rows with unknown values'],
    [dropped.forbidden, 'row that the model forbids', 'rows that the model forbids'],
    [rows.length - whole.length, 'row that lacks a parameter', 'rows that lack a parameter'],
    [rows.length - new Set(rows.map(String)).size, 'repeated row', 'repeated rows'],
    [ids.filter((id, index) => id !== rightIds[index]).length, 'unusable id', 'unusable ids'],
    [possible - covered, 'missing combination', 'missing combinations'],
    [
      problem.required.filter((partial) => !rows.some((row) => agreesWith(row, partial))).length,
      'missing row of include',
      'missing rows of include',
    ],
  ];
  return counts.filter(([count]) => count > 0).map((flaw) => plural(...flaw));
}
