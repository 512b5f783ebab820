import { decodeText } from './decode-text.js';
import { type FileKind, readBytes } from './read-bytes.js';

/** The text of a file, however an editor saved it. `kind` chooses the size limit. */
export function readTextFile(
  path: string,
  { encoding, kind = 'model' }: { encoding?: string; kind?: FileKind } = {},
): string {
  return decodeText(readBytes(path, kind), { file: path, encoding });
}
