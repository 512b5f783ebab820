import { existsSync, statSync } from 'node:fs';
import { CoverminError } from '../../support/covermin-error.js';
import { arrayName, type ArrayShape } from '../suites/nist-array.js';
import { readBytes } from '../text/read-bytes.js';
import { arraysInFolder } from './arrays-in-folder.js';
import { verifiedArray, type VerifiedArray } from './verified-array.js';

/** The smallest array in a folder that is large enough. It may be flat, or laid out as the repository is. */
export async function arrayFromFolder(folder: string, needed: ArrayShape): Promise<VerifiedArray> {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new CoverminError(
      'FETCH',
      `The source ${folder} is not a folder. Give a folder of arrays, or an http or https URL.`,
    );
  }
  const candidates = arraysInFolder(folder, needed.strength).filter(({ shape }) =>
    isLargeEnough(shape, needed),
  );
  const [nearest] = candidates.sort(
    (a, b) => a.shape.values - b.shape.values || a.shape.parameters - b.shape.parameters,
  );
  if (nearest) return verifiedArray(readBytes(nearest.path, 'suite'), nearest.path, nearest.shape);
  throw new CoverminError(
    'FETCH',
    `${folder} has neither ${arrayName(needed)} nor a larger array of that strength. Add one, or name another --source.`,
  );
}

function isLargeEnough(shape: ArrayShape, needed: ArrayShape): boolean {
  return (
    shape.strength === needed.strength &&
    shape.values >= needed.values &&
    shape.parameters >= needed.parameters
  );
}
