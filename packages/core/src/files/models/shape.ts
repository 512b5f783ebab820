import { plainProblem } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import type { Model } from '../../model/model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { formatNumber } from '../../support/wording.js';
import { quoted } from '../text/span.js';

const EXAMPLE = '"3^4 2^2" is four parameters of 3 values and two of 2.';

/** Is the text meant as a shape, such as `3^4 2^2`, rather than as a name or a path? It may still be malformed. */
export function isShape(text: string): boolean {
  return /^[\s\d,^*x×-]+$/.test(text) && /\d/.test(text) && /[\^\s,]/.test(text.trim());
}

/** The number of values of each parameter of a shape. A size without a `^` counts once. */
export function shapeSizes(shape: string): number[] {
  const sizes: number[] = [];
  for (const term of shape.match(/[^\s,]+/g) ?? ['']) {
    const match = /^(\d+)(?:\^(\d+))?$/.exec(term);
    const [size, count] = [Number(match?.[1]), Number(match?.[2] ?? 1)];
    const problem = `The shape ${quoted(shape)} has`;
    if (!(size > 0 && count > 0)) {
      const message = `${problem} the term ${quoted(term)}. Write values^parameters, both from 1: ${EXAMPLE}`;
      throw new CoverminError('INVALID_MODEL', message);
    }
    if (size > LIMITS.values) {
      const figures = `${formatNumber(size)} values, over the limit of ${formatNumber(LIMITS.values)}`;
      throw new CoverminError('LIMIT', `${problem} a parameter of ${figures}. Use fewer values.`);
    }
    if (sizes.length + count > LIMITS.parameters) {
      const figures = `${formatNumber(sizes.length + count)} parameters, over the limit of ${formatNumber(LIMITS.parameters)}`;
      throw new CoverminError('LIMIT', `${problem} ${figures}. Split it into smaller models.`);
    }
    sizes.push(...Array<number>(count).fill(size));
  }
  return sizes;
}

export function parseShape(shape: string): Model {
  return numberedModel(shapeSizes(shape));
}

/** Shapes, CASA models and NIST arrays all have parameters `p0`, `p1`, … with values 0, 1, …. */
export function numberedName(column: number): string {
  return `p${column}`;
}

export function numberedModel(sizes: number[]): Model {
  return { parameters: Object.fromEntries(sizes.map((size, column) => [numberedName(column), upTo(size)])) };
}

/** What {@link numberedModel} compiles to. */
export function numberedTable(sizes: number[], strength: number): ModelTable {
  return {
    parameters: sizes.map((size, column) => ({
      name: numberedName(column),
      values: upTo(size).map((value) => ({ key: String(value) })),
    })),
    problem: plainProblem(sizes, Math.min(strength, sizes.length)),
  };
}

function upTo(size: number): number[] {
  return Array.from({ length: size }, (_, value) => value);
}
