import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { messageOf } from '../../support/wording.js';
import { tooLarge } from '../text/read-bytes.js';

/** Deflate expands at most a thousandfold, so one step makes at most 16 MB. */
const STEP = 16_384;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** The one file in a zip archive. It is measured as it grows, since an archive may understate its size. */
export async function unzip(archive: Uint8Array, name: string): Promise<Buffer> {
  const { Unzip, UnzipInflate } = await import('fflate');
  const unzipped = `${name}, unzipped,`;
  const chunks: Uint8Array[] = [];
  let size = 0;
  let files = 0;
  let whole = false;
  let failure: unknown;

  const reader = new Unzip((file) => {
    if (file.name.endsWith('/') || file.name.startsWith('__MACOSX/')) return;
    if (++files > 1) {
      throw new CoverminError(
        'INVALID_FILE',
        `${name} holds more than one file. Unzip it, and name the one to read.`,
      );
    }
    if ((file.originalSize ?? 0) > LIMITS.suiteFileBytes)
      throw tooLarge(unzipped, 'suite', file.originalSize);
    file.ondata = (error, chunk, last) => {
      if (error) return void (failure ??= error);
      chunks.push(chunk);
      size += chunk.length;
      whole = last;
    };
    file.start();
  });
  reader.register(UnzipInflate);

  try {
    for (let at = 0; at < archive.length && !failure; at += STEP) {
      reader.push(archive.subarray(at, at + STEP), at + STEP >= archive.length);
      if (size > LIMITS.suiteFileBytes) throw tooLarge(unzipped, 'suite');
    }
  } catch (error) {
    if (error instanceof CoverminError) throw error;
    failure ??= error;
  }
  if (whole && !failure) return Buffer.concat(chunks);
  const cause = failure ? messageOf(failure) : 'no whole file is in it';
  throw new CoverminError('INVALID_FILE', `${name} is a damaged zip archive (${cause}). Get it again.`);
}
