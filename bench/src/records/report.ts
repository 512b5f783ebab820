import { formatNumber } from '../../../packages/core/src/support/wording.js';
import { printHeader, printRow } from '../output.js';
import { commandFor, type Result, servingArray } from './results.js';
import { type Entry, familyOf } from './shapes.js';

/** Prints a table of the families, and one of the arrays that are below the best known sizes. */
export function report(entries: Entry[], results: Result[]): void {
  const served = entries.flatMap((entry) => {
    const array = servingArray(results, entry);
    return array ? [{ entry, array }] : [];
  });
  const belowBest = served.filter(({ entry, array }) => array.rows < (entry.best ?? 0));

  printHeader('Family', 'Shapes', 'Tried', 'Runs', 'Beaten', 'Below the best known');
  const printCounts = (title: string, isIn: (shape: Entry | Result) => boolean): void => {
    const tried = served.filter(({ entry }) => isIn(entry));
    const beaten = tried.filter(({ entry, array }) => array.rows < entry.published);
    const lists = [
      entries.filter(isIn),
      tried,
      results.filter(isIn),
      beaten,
      tried.filter((each) => belowBest.includes(each)),
    ];
    printRow(title, ...lists.map(({ length }) => length));
  };
  const families = [...new Set(entries.map(familyOf))];
  for (const family of families) printCounts(family, (shape) => familyOf(shape) === family);
  printCounts('All', (shape) => families.includes(familyOf(shape)));
  if (belowBest.length === 0) return;

  printHeader('Command', 'Rows', 'For k', 'Best known there');
  for (const array of new Set(belowBest.map((each) => each.array))) {
    const own = belowBest.filter((each) => each.array === array).map(({ entry }) => entry);
    printRow(
      `\`covermin ${commandFor(array)
        .join(' ')
        .replace(/\S+\^\S+/, '"$&"')}\``,
      formatNumber(array.rows),
      span(own.map(({ columns }) => columns)),
      span(own.map(({ best }) => best!)),
    );
  }
}

function span(numbers: number[]): string {
  return [...new Set([Math.min(...numbers), Math.max(...numbers)])].map(formatNumber).join(' to ');
}
