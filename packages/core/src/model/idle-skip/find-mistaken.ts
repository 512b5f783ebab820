import type { Cells } from '../../engine/problem/problem.js';
import { distinctBy } from '../../support/objects.js';
import { sizeOf, type Parameter } from '../read-parameters.js';
import type { SkipTrials, StandIn } from './skip-trials.js';

const MOST_MATCHES_CHECKED = 50;

/** Something that `skip` compares a parameter with, and that is none of its values. */
export interface Mistaken {
  parameter: Parameter;
  standIn: StandIn;
}

/**
 * Finds what `skip` is waiting for, by giving it labels in place of values, and then the `literals` of its own text.
 * The few labels that it spells out go first, since all of them together may take more runs than a trial has.
 */
export function findMistaken(trials: SkipTrials, literals: StandIn[]): Mistaken[] {
  const choices: ((parameter: Parameter) => StandIn[])[] = [
    (parameter) => labelsOf(parameter).filter((label) => literals.includes(label)),
    labelsOf,
    () => literals,
  ];
  for (const choose of choices) {
    const standIns = trials.parameters.map((parameter) => {
      const values = new Set(parameter.values.map(({ value }) => value));
      return choose(parameter).filter((standIn) => !values.has(standIn));
    });
    const found = standIns.some((list) => list.length > 0) && fewestNeeded(trials, standIns);
    if (found) return found;
  }
  return [];
}

/** The label of `{ 404: 'Not found' }` is text, but its author may well compare with the number. */
function labelsOf({ values }: Parameter): StandIn[] {
  return values.flatMap(({ label }): StandIn[] => {
    if (label === undefined) return [];
    return String(Number(label)) === label ? [label, Number(label)] : [label];
  });
}

/** The fewest stand-ins that make `skip` true, where nothing else in their place would. */
function fewestNeeded(trials: SkipTrials, standIns: StandIn[][]): Mistaken[] | undefined {
  const { parameters } = trials;
  const standInAt = ([column, index]: Cells[number]): StandIn | undefined =>
    standIns[column][index - sizeOf(parameters[column])];
  const matches = trials
    .tryAll(standIns)
    .matches.map((cells) => ({ cells, odd: cells.filter((cell) => standInAt(cell) !== undefined) }))
    .filter(({ odd }) => odd.length > 0)
    .sort((a, b) => a.odd.length - b.odd.length);

  // `!db.isInstalled` is true of a label too, but no more than of any other text.
  const isNeeded = (cell: Cells[number], cells: Cells): boolean =>
    lookalikesOf(standInAt(cell)!).every((other) => {
      const [column] = cell;
      const swapped = standIns[column].map(() => other);
      return !trials.matches(cells, standIns.with(column, swapped));
    });
  return distinctBy(matches, ({ odd }) => odd.join(' '))
    .slice(0, MOST_MATCHES_CHECKED)
    .find(({ cells, odd }) => odd.every((cell) => isNeeded(cell, cells)))
    ?.odd.map((cell) => ({ parameter: parameters[cell[0]], standIn: standInAt(cell)! }));
}

/** What only a test of equality tells from the stand-in: the numbers around it, or other text of the same form. */
function lookalikesOf(standIn: StandIn): StandIn[] {
  if (typeof standIn === 'number') return [standIn - 0.5, standIn + 0.5];
  const next = (character: string): string =>
    String.fromCodePoint(character.codePointAt(0)! + ('zZ9'.includes(character) ? -1 : 1));
  return [standIn.replace(/[\p{L}\p{N}]/gu, next)];
}
