import { type Plan, smallest } from './plan.js';
import type { Planner } from './planner.js';
import { extraValues } from './recursive/extra-values.js';

/** How many of the largest columns may have values that the uniform array lacks. */
const MAX_OUTLIERS = 2;

export interface MixedPlan extends Plan {
  /** The values of the uniform array inside. */
  values: number;
}

/**
 * The smallest plan for columns of these sizes, which descend. It is a uniform array, with extra values for the
 * largest columns if that is cheaper than giving them to all. Smaller columns are left with surplus values.
 */
export function mixedPlan(sizes: number[], strength: number, planner: Planner): MixedPlan {
  const caps = new Set(sizes.slice(0, Math.min(strength, MAX_OUTLIERS + 1)));
  const plans = [...caps].map((values) => {
    const grown = sizes.map((size) => Math.min(size, values));
    let plan = planner.best({ strength, columns: sizes.length, values });
    for (let column = 0; sizes[column] > values; column++) {
      const others = mixedPlan(grown.toSpliced(column, 1), strength - 1, planner);
      plan = extraValues(plan, others, column, values, sizes[column]);
      grown[column] = sizes[column];
    }
    return { ...plan, values };
  });
  return smallest(plans)!;
}
