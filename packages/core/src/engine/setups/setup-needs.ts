import { validRows } from '../constraints/valid-rows.js';
import type { Possibilities } from '../coverage/possibilities.js';
import type { Cells, IndexRow, Problem } from '../problem/problem.js';
import { setupKey } from '../problem/setups.js';
import { cheapColumns } from './costly-problem.js';

/** Where a model allows more set-ups than this, only those of the given rows are considered. */
const MOST_LISTED = 2_500;

/** The set-ups to choose from, and what is known to need one of them. A set-up is its place in `rows`. */
export class SetupNeeds {
  /** A row with each set-up. */
  readonly rows: IndexRow[] = [];
  private readonly places = new Map<string, number>();
  private readonly hostLists = new Map<string, number[]>();

  constructor(
    private readonly problem: Problem,
    private readonly possibilities: Possibilities,
    given: IndexRow[],
  ) {
    const all: IndexRow[] = [];
    for (const row of validRows({ ...problem, exempt: cheapColumns(problem) }, possibilities.solver))
      if (all.push(row) > MOST_LISTED) break;
    for (const row of all.length <= MOST_LISTED ? all : given) {
      const key = setupKey(problem, row);
      if (!this.places.has(key)) this.places.set(key, this.rows.push(row) - 1);
    }
  }

  /** For each need, the set-ups that can serve it. */
  get lists(): number[][] {
    return [...this.hostLists.values()];
  }

  setupsOf(rows: IndexRow[]): number[] {
    return [...new Set(rows.map((row) => this.places.get(setupKey(this.problem, row))!))];
  }

  /** Notes that some row must cover a combination, and gives the set-ups in which one can. */
  addCombination(cells: Cells): number[] {
    return this.add((setup) => this.canCover(setup, cells));
  }

  /** Notes that some row must hold these cells, beside an invalid value or not. */
  addRow(cells: Cells): void {
    this.add((setup) => {
      const joined = this.joined(setup, cells);
      return joined !== undefined && this.possibilities.solver.allows(joined);
    });
  }

  canCover(setup: number, cells: Cells): boolean {
    const joined = this.joined(setup, cells);
    if (!joined) return false;
    const { costly, invalidValues } = this.problem;
    // A row with an invalid value covers only combinations that hold it.
    const hidden = costly!.some(
      (own) =>
        invalidValues[own].includes(this.rows[setup][own]) && !cells.some(([column]) => column === own),
    );
    return !hidden && this.possibilities.has(joined);
  }

  private add(canServe: (setup: number) => boolean): number[] {
    const hosts = [...this.rows.keys()].filter(canServe);
    this.hostLists.set(hosts.join(), hosts);
    return hosts;
  }

  /** The cells with those of the set-up, unless they differ in a column. */
  private joined(setup: number, cells: Cells): Cells | undefined {
    const costly = this.problem.costly!;
    const row = this.rows[setup];
    if (cells.some(([column, value]) => row[column] !== value && costly.includes(column))) return undefined;
    const others = cells.filter(([column]) => !costly.includes(column));
    return costly.map((column): Cells[number] => [column, row[column]]).concat(others);
  }
}
