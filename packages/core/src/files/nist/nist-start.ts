import type { Problem } from '../../engine/problem/problem.js';
import type { Start } from '../../engine/problem/start.js';
import { activeSize } from '../../model/active-size.js';
import { notInCatalogue } from './catalogue.js';
import { nearestArray, type SourceOptions } from './nearest-array.js';

/** A first array from the NIST repository. It knows nothing of the rules: the engine mends the rows that break them. */
export async function nistStart(problem: Problem, options: SourceOptions = {}): Promise<Start> {
  if (problem.strength === 'all') throw notInCatalogue("strengths 2 to 6, not 'all'");
  const sizes = problem.sizes.map((_, column) => activeSize(problem, column));
  const { name, rows } = await nearestArray(sizes, problem.strength, options);
  return { name: `NIST ${name}`, rows };
}
