import { type Plan, tabulate } from '../plan.js';

/**
 * Gives one column the values from `from` up to `to`. Each stands beside a copy of `others`, an array on all the
 * other columns whose strength is one less.
 */
export function extraValues(base: Plan, others: Plan, column: number, from: number, to: number): Plan {
  if (to === from) return base;
  return {
    name: base.name,
    rows: base.rows + (to - from) * others.rows,
    build() {
      const rows = others.build();
      const added = tabulate(to - from, (extra) => rows.map((row) => row.toSpliced(column, 0, from + extra)));
      return base.build().concat(added.flat());
    },
  };
}
