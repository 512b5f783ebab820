import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { CoverminError } from '../../support/covermin-error.js';
import { digest } from '../../support/node/digest.js';
import { writeAtomically } from '../../support/node/write-atomically.js';
import { messageOf } from '../../support/wording.js';
import { arrayName, type ArrayShape } from '../suites/nist-array.js';
import { readBytes } from '../text/read-bytes.js';
import { nearestInCatalogue } from './catalogue.js';
import { type Absence, download, shownUrl, type DownloadOptions } from './download.js';
import { verifiedArray, type VerifiedArray } from './verified-array.js';

/** The nearest array of the repository or a mirror. It is downloaded once, and kept if it is sound. */
export async function arrayFromUrl(
  source: URL,
  needed: ArrayShape,
  options: DownloadOptions,
): Promise<VerifiedArray> {
  const shape = nearestInCatalogue(needed);
  const copy = pathOfCopy(source, shape);
  try {
    return { ...(await verifiedArray(readBytes(copy, 'suite'), copy, shape)), cached: true };
  } catch (error) {
    // A copy that is absent or damaged is simply fetched again.
    if (!(error instanceof CoverminError)) throw error;
  }

  const urls = urlsOf(source, shape);
  const statuses = new Set<Absence>();
  for (const url of urls) {
    const bytes = await download(url, options);
    if (typeof bytes === 'number') {
      statuses.add(bytes);
      continue;
    }
    const array = await verifiedArray(bytes, shownUrl(url), shape);
    try {
      writeAtomically(copy, bytes);
    } catch (error) {
      array.warnings.push(
        `No copy of the array could be kept: ${messageOf(error)}. Set XDG_CACHE_HOME to a writable folder.`,
      );
    }
    return array;
  }
  throw new CoverminError(
    'FETCH',
    `There is no array at ${shownUrl(urls[0])} (${[...statuses].join(', ')}). ` +
      `Check that --source is the folder which holds t=2, t=3, …${statuses.has(403) ? ', and that you may read it' : ''}.`,
  );
}

/** The repository's own layout first. A mirror may have unzipped the files, or put them all in one folder. */
function urlsOf(source: URL, shape: ArrayShape): URL[] {
  const name = encodeURIComponent(arrayName(shape));
  const nested = `t=${shape.strength}/v=${shape.values}/${name}`;
  return [`${nested}.zip`, nested, `${name}.zip`, name].map((path) => {
    const url = new URL(source);
    url.pathname = `${source.pathname.replace(/\/$/, '')}/${path}`;
    return url;
  });
}

/** Each source has its own folder: two mirrors may hold different arrays, and the rows must not depend on history. */
function pathOfCopy(source: URL, shape: ArrayShape): string {
  const hash = digest(shownUrl(source).replace(/\/$/, ''), 12);
  return join(userCacheFolder(), 'nist', hash, arrayName(shape));
}

/** Where this user's downloads are kept, by the platform's convention. `XDG_CACHE_HOME` holds everywhere. */
function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'covermin');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'covermin', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'covermin');
}
