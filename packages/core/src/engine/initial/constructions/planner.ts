import { isPrimePower, nextPrimePower } from './algebra/integers.js';
import { bush } from './direct/bush.js';
import { kleitmanSpencer } from './direct/kleitman-spencer.js';
import { macneish } from './direct/macneish.js';
import { nordstromRobinson } from './direct/nordstrom-robinson.js';
import { orthogonalPower } from './direct/orthogonal-power.js';
import { projection } from './direct/projection.js';
import { shiftRegister } from './direct/shift-register.js';
import { zeroSum } from './direct/zero-sum.js';
import { constantRows, narrowed, type Plan, type Shape, smallest } from './plan.js';
import { fusion } from './recursive/fusion.js';
import { raiseColumns, rootsOf } from './recursive/power.js';
import { asFactor, type Factor, orthogonalFactor, product } from './recursive/product.js';
import { rouxDoubling, rouxMultiple } from './recursive/roux.js';

/** The constructions that need a field with as many elements as there are values. */
const OVER_A_FIELD = [bush, orthogonalPower, shiftRegister];

/**
 * Works out the smallest array that formulas give, from nothing or from the arrays that searches have found.
 * It builds no rows and does no search.
 */
export class Planner {
  private readonly arrays: { shape: Shape; plan: Plan }[] = [];
  private readonly factors = new Map<number, Factor[]>();
  private readonly plans = new Map<string, Plan | undefined>();

  /** Makes an array available, whole or as an ingredient. */
  addArray(shape: Shape, plan: Plan): void {
    this.arrays.push({ shape, plan });
    this.plans.clear();
    if (shape.strength === 2) this.addFactor(shape.values, asFactor(plan, shape.columns, shape.values));
  }

  addFactor(values: number, factor: Factor): void {
    const others = this.factorsOn(values);
    const beats = (a: Factor, b: Factor): boolean => a.columns >= b.columns && a.rows <= b.rows;
    if (others.some((other) => beats(other, factor))) return;
    this.factors.set(values, [...others.filter((other) => !beats(factor, other)), factor]);
    this.plans.clear();
  }

  /** There is always a plan, as Bush's array is wide enough for some order, but it may be far too large to build. */
  best(shape: Shape): Plan {
    const key = `${shape.strength} ${shape.columns} ${shape.values}`;
    if (!this.plans.has(key)) this.plans.set(key, smallest(this.options(shape)));
    return this.plans.get(key)!;
  }

  /** The smallest array that covers the unequal pairs. */
  bestFactor(columns: number, values: number): Plan {
    const wide = this.factorsOn(values).filter((factor) => factor.columns >= columns);
    const whole = asFactor(this.best({ strength: 2, columns, values }), columns, values);
    return smallest([...wide.map((factor) => narrowed(factor, columns)), whole])!;
  }

  private factorsOn(values: number): Factor[] {
    return this.factors.get(values) ?? [orthogonalFactor(values)];
  }

  private options(shape: Shape): (Plan | undefined)[] {
    const { strength, columns, values } = shape;
    if (strength === 1 || values === 1) {
      return [{ name: 'constant rows', rows: values, build: () => constantRows(columns, values) }];
    }
    const optimal = bush(shape) ?? zeroSum(shape) ?? macneish(shape) ?? kleitmanSpencer(shape);
    if (optimal) return [optimal];
    return [
      ...this.found(shape),
      ...fieldOrders(shape).flatMap((order) =>
        OVER_A_FIELD.flatMap((construction) => construction({ ...shape, values: order }) ?? []).map((plan) =>
          fusion(plan, order, shape),
        ),
      ),
      projection(shape),
      nordstromRobinson(shape),
      ...(strength === 2 ? this.products(shape) : []),
      ...(strength === 3 ? this.rouxProducts(shape) : []),
      ...(strength > 2 ? this.powers(shape) : []),
    ];
  }

  private found({ strength, columns, values }: Shape): Plan[] {
    return this.arrays
      .filter(
        ({ shape }) => shape.strength === strength && shape.values === values && shape.columns >= columns,
      )
      .map(({ plan }) => narrowed(plan, columns));
  }

  private products(shape: Shape): Plan[] {
    const { columns, values } = shape;
    return this.factorsOn(values).map((factor) => {
      const baseColumns = Math.ceil(columns / factor.columns);
      if (baseColumns > 1) return product(this.best({ ...shape, columns: baseColumns }), factor, columns);
      const { name, rows, build } = narrowed(factor, columns);
      return { name, rows: rows + values, build: () => [...constantRows(columns, values), ...build()] };
    });
  }

  private powers(shape: Shape): Plan[] {
    return rootsOf(shape).map((root) =>
      raiseColumns(this.best({ ...shape, columns: root.order }), root, shape),
    );
  }

  private rouxProducts(shape: Shape): Plan[] {
    const multiply = (construction: typeof rouxDoubling, copies: number): Plan[] => {
      const part = { ...shape, columns: Math.ceil(shape.columns / copies) };
      if (part.columns < 3) return [];
      return [construction(this.best(part), this.best({ ...part, strength: 2 }), shape)];
    };
    const { values } = shape;
    return [
      ...multiply(rouxDoubling, 2),
      ...(values > 2 && isPrimePower(values) ? multiply(rouxMultiple, values) : []),
    ];
  }
}

/** The fields to try: the smallest with enough values, or with enough columns in one orthogonal array or in two. */
function fieldOrders({ columns, values }: Shape): number[] {
  const root = Math.sqrt(columns);
  const least = [values, Math.floor(root), Math.ceil(root), columns - 2, columns - 1];
  return [...new Set(least.map((order) => nextPrimePower(Math.max(order, values))))];
}
