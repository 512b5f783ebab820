import type { ModelTable } from '../../model/compiled-model.js';
import { numberedTable, shapeSizes } from '../models/shape.js';
import { nearestArray, type SourceOptions } from './nearest-array.js';
import type { VerifiedArray } from './verified-array.js';

export interface FetchedArray extends VerifiedArray {
  table: ModelTable;
}

/** A verified array for a shape such as `3^12`, from the NIST repository. It may hold free cells. */
export async function fetchArray(
  shape: string,
  { strength, ...options }: SourceOptions & { strength: number },
): Promise<FetchedArray> {
  const sizes = shapeSizes(shape);
  return { ...(await nearestArray(sizes, strength, options)), table: numberedTable(sizes, strength) };
}
