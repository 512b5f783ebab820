import { solverOf } from '../engine/constraints/solver.js';
import { missingValues } from '../engine/coverage/covered-values.js';
import { shortCombinations } from '../engine/coverage/short-combinations.js';
import { agreesWith, FREE } from '../engine/problem/problem.js';
import { rowIds } from '../library/row-ids.js';
import { type ModelTable, describeCells } from '../model/compiled-model.js';
import { printable } from '../model/keys.js';
import { plural, listSome } from '../support/wording.js';
import { checkRows } from '../threads/check-rows.js';
import { type KeptRows, keepRows } from './keep-rows.js';
import type { ParsedCacheFile, StoredSuite } from './read-cache-file.js';
import { budgetChange, changedSettings, type Recipe } from './recipe.js';

export interface FileState {
  /** What is wrong, as the end of a sentence about the file. Unset if it fits the model. */
  problem?: string;
  /** The rows to use or to build on. Unset if the suite must be made from scratch. */
  kept?: KeptRows;
  /** Do the rows fit a budget, although they were chosen for another model? */
  isForOlderModel?: boolean;
}

/**
 * How a cache file stands to a model. The rows decide whether it fits, and the fingerprint only whether to blame the
 * file or the model: it also changes when a constraint is put in other words, or a release lowers it differently.
 */
export function assessFile(table: ModelTable, recipe: Recipe, file: ParsedCacheFile | undefined): FileState {
  if (!file) return { problem: 'is missing' };
  // Of the two sides of a merge, one may have been made with the settings that won.
  const versions = file.versions.filter((version) => changedSettings(version, recipe).length === 0);
  if (versions.length === 0) {
    return { problem: `is out of date (${changedSettings(file.versions[0], recipe).join(', ')})` };
  }
  const kept = keepRows(table, versions);
  if (file.damage) return { problem: `is damaged (${file.damage})`, kept };

  const [stored] = versions;
  const isForOlderModel = stored.budget !== undefined && stored.fingerprint !== recipe.fingerprint;
  // Values that one model had no room for may fit in another.
  const valuesLeftOut = isForOlderModel ? 0 : stored.budget?.missingValues;
  const flaws = findFlaws(table, kept, recipe.budget, valuesLeftOut);
  if (flaws.length === 0 && stored.parameters?.length === recipe.parameters.length)
    return { kept, isForOlderModel };
  if (stored.budget && stored.budget.rows !== recipe.budget)
    return { problem: `is out of date (${budgetChange(stored, recipe)})`, kept };
  // Files of format 1 may lack these through no fault of theirs.
  const mayBeOlder = (): boolean => shortCombinations(table.problem).length > 0;
  if (stored.fingerprint === recipe.fingerprint && !mayBeOlder()) {
    return { problem: `is damaged (${flaws.join(', ') || 'it has an unknown parameter'})`, kept };
  }
  const changes = modelChanges(table, stored, kept);
  return { problem: `is out of date (${changes.join('; ') || flaws.join(', ')})`, kept };
}

/** The file does not hold the old model, but its rows show most of it: each value that had to be covered is in one. */
function modelChanges(table: ModelTable, { parameters: before = [] }: StoredSuite, kept: KeptRows): string[] {
  const solver = solverOf(table.problem);
  const names = table.parameters.map(({ name }) => name);
  const exempt = new Set(table.problem.exempt);
  const added: string[] = [];
  const removed: string[] = [];
  for (const [column, { name, values }] of table.parameters.entries()) {
    const stored = kept.storedKeys[column];
    if (stored.size === 0) continue;
    for (const [value, { key }] of values.entries()) {
      const isNew = !stored.has(key) && !exempt.has(column) && value !== table.problem.inactiveValues[column];
      if (isNew && solver.allows([[column, value]])) added.push(describeCells(table, [[column, value]]));
    }
    const keys = new Set(values.map(({ key }) => key));
    for (const key of stored) if (!keys.has(key)) removed.push(`${name}=${key}`);
  }
  return [
    ...listed('new parameter', without(names, before)),
    ...listed('removed parameter', without(before, names)),
    ...listed('new value', added),
    ...listed('removed value', removed),
    ...(kept.dropped.forbidden > 0 ? ['changed constraints'] : []),
  ];
}

function without(names: string[], others: string[]): string[] {
  const known = new Set(others);
  return names.filter((name) => !known.has(name));
}

function listed(noun: string, items: string[]): string[] {
  return items.length === 0 ? [] : [`${noun}${items.length > 1 ? 's' : ''} ${printable(listSome(items))}`];
}

/**
 * What keeps the rows of a file from being the model's suite as they stand. No fingerprint is trusted for this.
 * With `valuesLeftOut`, rows that fill the budget may miss any combinations, and so many values.
 */
export function findFlaws(
  table: ModelTable,
  { rows, ids, dropped }: KeptRows,
  budget: number = Infinity,
  valuesLeftOut?: number,
): string[] {
  const { problem } = table;
  const { covered, possible } = checkRows(problem, rows);
  const whole = rows.filter((row) => !row.includes(FREE));
  const rightIds = whole.length === rows.length ? rowIds(table, rows, ids) : ids;
  const counts: [count: number, noun: string, nouns: string][] = [
    [dropped.unreadable, 'unreadable row', 'unreadable rows'],
    [dropped.unknownValue, 'row with an unknown value', 'rows with unknown values'],
    [dropped.forbidden, 'row that the model forbids', 'rows that the model forbids'],
    [rows.length - whole.length, 'row that lacks a parameter', 'rows that lack a parameter'],
    [rows.length - new Set(rows.map(String)).size, 'repeated row', 'repeated rows'],
    [ids.filter((id, index) => id !== rightIds[index]).length, 'unusable id', 'unusable ids'],
    [rows.length - budget, 'row over the budget', 'rows over the budget'],
    valuesLeftOut === undefined || rows.length < budget
      ? [possible - covered, 'missing combination', 'missing combinations']
      : [missingValues(problem, rows).length - valuesLeftOut, 'missing value', 'missing values'],
    [
      problem.required.filter((partial) => !rows.some((row) => agreesWith(row, partial))).length,
      'missing row of include',
      'missing rows of include',
    ],
  ];
  return counts.filter(([count]) => count > 0).map((flaw) => plural(...flaw));
}
