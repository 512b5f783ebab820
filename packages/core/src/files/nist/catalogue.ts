import { CoverminError } from '../../support/covermin-error.js';
import { formatNumber } from '../../support/wording.js';
import type { ArrayShape } from '../suites/nist-array.js';

/** The most parameters that the repository has an array for, by strength and then by number of values. */
const MOST_PARAMETERS: Record<number, Record<number, number> | undefined> = {
  2: { 2: 2000, 3: 2000, 4: 2000, 5: 2000, 6: 2000 },
  3: { 2: 2000, 3: 2000, 4: 2000, 5: 1971, 6: 1306 },
  4: { 2: 909, 3: 500, 4: 308, 5: 208, 6: 163 },
  5: { 2: 191, 3: 116, 4: 81, 5: 61, 6: 46 },
  6: { 2: 86, 3: 51, 4: 36, 5: 25 },
};

/** The smallest array of the NIST repository that is large enough. */
export function nearestInCatalogue(needed: ArrayShape): ArrayShape {
  const { strength } = needed;
  const values = Math.max(needed.values, 2);
  const parameters = Math.max(needed.parameters, strength + 1);
  const byValues = MOST_PARAMETERS[strength];
  if (!byValues) throw notInCatalogue(`strengths 2 to 6, not ${strength}`);
  const most: number | undefined = byValues[values];
  if (most === undefined) {
    throw notInCatalogue(
      `up to ${Object.keys(byValues).at(-1)} values at strength ${strength}, not ${values}`,
    );
  }
  if (parameters > most) {
    throw notInCatalogue(
      `up to ${formatNumber(most)} parameters of ${values} values at strength ${strength}, not ${formatNumber(parameters)}`,
    );
  }
  return { strength, values, parameters };
}

export function notInCatalogue(range: string): CoverminError {
  return new CoverminError(
    'FETCH',
    `The NIST repository has arrays for ${range}. \`covermin generate\` builds a suite without it.`,
  );
}
