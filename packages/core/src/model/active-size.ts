import { FREE, type Problem } from '../engine/problem/problem.js';

/** The number of a column's values, without the inactive one. That is last, and is part of no combination. */
export function activeSize({ sizes, inactiveValues }: Problem, column: number): number {
  return sizes[column] - Number(inactiveValues[column] !== FREE);
}

/** The ways to combine the values, constraints aside. */
export function exhaustiveRows(problem: Problem): bigint {
  return problem.sizes.reduce((rows, _, column) => rows * BigInt(activeSize(problem, column)), 1n);
}
