import { checkCoverage } from '../../engine/coverage/verifier.js';
import { countCombinations } from '../../engine/problem/blocks.js';
import { plainProblem, type IndexRow } from '../../engine/problem/problem.js';
import { CoverminError } from '../../support/covermin-error.js';
import { Random } from '../../support/random.js';
import { formatNumber, plural } from '../../support/wording.js';
import { arrayName, parseNistArray, type ArrayShape } from '../suites/nist-array.js';
import { openSuite } from '../suites/read-suite-file.js';

export interface VerifiedArray {
  name: string;
  rows: IndexRow[];
  /** The path or URL that it was read from. */
  origin: string;
  /** Is that the copy of an earlier download? */
  cached: boolean;
  warnings: string[];
}

/** The repository's largest arrays have over 10^11 combinations, which take minutes. A suite made from one is checked in full. */
const MOST_CHECKED = 1e10;

/** Reads an array, and checks that it covers what its shape promises: past `mostChecked` combinations, in a sample of its columns. */
export async function verifiedArray(
  bytes: Uint8Array,
  origin: string,
  shape: ArrayShape,
  mostChecked: number = MOST_CHECKED,
): Promise<VerifiedArray> {
  const name = arrayName(shape);
  const sizes = Array<number>(shape.parameters).fill(shape.values);
  const { rows } = parseNistArray(await openSuite(bytes, origin), sizes);

  const checked = [...sizes];
  while (checked.length > shape.strength && countCombinations(checked, shape.strength) > mostChecked)
    checked.pop();
  const isWhole = checked.length === sizes.length;
  const problem = plainProblem(checked, Math.min(shape.strength, checked.length));
  const { covered, possible } = checkCoverage(problem, isWhole ? rows : sampleColumns(rows, checked.length));
  if (covered < possible) {
    const gap = `${formatNumber(possible - covered)} of ${plural(possible, 'combination')}`;
    throw new CoverminError(
      'FETCH',
      `${origin} is no covering array: it misses ${gap}. Name another --source.`,
    );
  }
  const warning = `${name} has too many combinations to check them all, so ${checked.length} of its columns were checked.`;
  return { name, rows, origin, cached: false, warnings: isWhole ? [] : [warning] };
}

function sampleColumns(rows: IndexRow[], count: number): IndexRow[] {
  const columns = new Random('columns').shuffle([...rows[0].keys()]).slice(0, count);
  return rows.map((row) => columns.map((column) => row[column]));
}
