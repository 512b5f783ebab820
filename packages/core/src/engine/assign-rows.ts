import { CoverminError } from '../support/covermin-error.js';
import type { Meter } from '../support/meter.js';
import { Solver } from './constraints/solver.js';
import { intoPart, type Part } from './problem/part.js';
import { FREE, type IndexRow, type Problem } from './problem/problem.js';

/** Adds each row to the required rows of the first part that can complete it. Returns where each went. */
export function assignRequired(
  parts: Part[],
  rows: IndexRow[],
  meter: Meter,
): { part: number; row: number }[] {
  const solvers: Solver[] = [];
  return rows.map((row, index) => {
    meter.spend(100 * row.length);
    for (const [number, part] of parts.entries()) {
      const own = intoPart(part, row);
      if (own && (solvers[number] ??= new Solver(part, meter)).complete(own)) {
        return { part: number, row: part.required.push(own) - 1 };
      }
    }
    throw new CoverminError(
      'UNSATISFIABLE',
      `No valid row holds required row ${index + 1}. Change it, or leave it out.`,
    );
  });
}

/** The rows of a first array, part by part. A row keeps its first invalid value, and loses any others. */
export function assignStart({ invalidValues }: Problem, parts: Part[], rows: IndexRow[]): IndexRow[][] {
  if (parts.length === 1) return [rows];
  const assigned: IndexRow[][] = parts.map(() => []);
  for (const row of rows) {
    const first = row.findIndex((value, column) => invalidValues[column].includes(value));
    const single = row.map((value, column) =>
      column !== first && invalidValues[column].includes(value) ? FREE : value,
    );
    const number = parts.findIndex((part) => intoPart(part, single));
    assigned[number].push(intoPart(parts[number], single)!);
  }
  return assigned;
}
