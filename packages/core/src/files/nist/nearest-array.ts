import { fileURLToPath } from 'node:url';
import { type Problem, type Start, activeSize, FREE, type IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { messageOf } from '../../support/wording.js';
import { numberedTable, shapeSizes } from '../models/shape.js';
import type { ArrayShape } from '../suites/nist-array.js';
import { arrayFromFolder } from './array-from-folder.js';
import { arrayFromUrl } from './array-from-url.js';
import { notInCatalogue } from './catalogue.js';
import type { DownloadOptions } from './download.js';
import type { VerifiedArray } from './verified-array.js';

const NIST_REPOSITORY = 'https://math.nist.gov/coveringarrays/ipof/cas';

export interface SourceOptions extends DownloadOptions {
  /** The URL of a mirror, or a folder. The default is NIST's own server. */
  source?: string;
}

/** The nearest array that is large enough, cut down to these sizes. Whatever goes wrong with it has the code `FETCH`. */
async function nearestArray(
  sizes: number[],
  strength: number,
  { source = NIST_REPOSITORY, ...options }: SourceOptions,
): Promise<VerifiedArray> {
  const needed = { strength, values: Math.max(...sizes), parameters: sizes.length };
  try {
    const array = await arrayFrom(source, needed, options);
    return { ...array, rows: cutDown(array.rows, sizes, strength) };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof CoverminError && error.code === 'FETCH') throw error;
    throw new CoverminError('FETCH', `The array cannot be used. ${messageOf(error)}`, { cause: error });
  }
}

function arrayFrom(source: string, needed: ArrayShape, options: DownloadOptions): Promise<VerifiedArray> {
  if (/^file:/i.test(source)) return arrayFromFolder(fileURLToPath(source), needed);
  if (/^https?:\/\//i.test(source) && URL.canParse(source))
    return arrayFromUrl(new URL(source), needed, options);
  return arrayFromFolder(source, needed);
}

/** Spare columns go, and spare values become free cells. A row left with too few cells to cover anything goes too. */
function cutDown(rows: IndexRow[], sizes: number[], strength: number): IndexRow[] {
  const least = Math.min(strength, sizes.length);
  return rows
    .map((row) => sizes.map((size, column) => (row[column] < size ? row[column] : FREE)))
    .filter((row) => row.reduce((filled, value) => filled + Number(value !== FREE), 0) >= least);
}

/** A first array from the NIST repository. It knows nothing of the rules: the engine mends the rows that break them. */
export async function nistStart(problem: Problem, options: SourceOptions = {}): Promise<Start> {
  if (problem.strength === 'all') throw notInCatalogue("strengths 2 to 6, not 'all'");
  const sizes = problem.sizes.map((_, column) => activeSize(problem, column));
  const { name, rows } = await nearestArray(sizes, problem.strength, options);
  return { name: `NIST ${name}`, rows };
}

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
