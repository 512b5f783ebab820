import { validRows } from '../../src/engine/constraints/valid-rows.js';
import type { Problem } from '../../src/engine/problem/problem.js';
import { solve } from '../../src/engine/solve.js';
import type { Task } from '../../src/engine/task.js';
import { compileModel, type CompileOptions } from '../../src/model/compile-model.js';
import { CoverminError } from '../../src/support/covermin-error.js';

/** The error that compiling a model gives. */
export function refusalOf(model: unknown, options?: CompileOptions): CoverminError {
  try {
    compileModel(model, options);
  } catch (error) {
    if (error instanceof CoverminError) return error;
    throw error;
  }
  throw new Error('The model was accepted.');
}

/** The title of every row that a model allows. */
export function allowedBy(model: unknown): string[] {
  const compiled = compileModel(model);
  return [...validRows(compiled.table.problem)].map(compiled.titleOf);
}

/** `p0`, `p1`, …, each with the values 0, 1, …. */
export function uniform(count: number, size: number): Record<string, number[]> {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`p${index}`, [...Array(size).keys()]]),
  );
}

export function solveQuickly(
  problem: Problem,
  method: 'tuned' | 'paper' = 'tuned',
  more: Partial<Task> = {},
) {
  return solve({
    ...more,
    problem,
    settings: { effort: 'fast', seed: 'test', method, onlyIpog: false, workers: 1, maxMemory: 4096 },
  });
}
