import { extname } from 'node:path';
import { looksLikeNistArray, shapeOfArrayName } from './suite/nist-array.js';
import { isZip } from './suite/unzip.js';
import { decodeText } from './text/decode-text.js';
import { readBytes } from './text/read-bytes.js';

/** Does a file hold rows, rather than a model? */
export function isSuiteFile(path: string, { encoding }: { encoding?: string } = {}): boolean {
  if (/\.([cm]?[jt]s|ya?ml)$/i.test(path)) return false;
  const bytes = readBytes(path, 'suite');
  return isZip(bytes) || looksLikeSuite(path, decodeText(bytes, { file: path, encoding }));
}

export function looksLikeSuite(path: string, text: string): boolean {
  const extension = extname(path).toLowerCase();
  if (shapeOfArrayName(path) || ['.csv', '.tsv'].includes(extension)) return true;
  if (/^\s*(\[\s*\{\s*"|\{\s*"include"\s*:\s*\[)/.test(text)) return !/"parameters"\s*:\s*\{/.test(text);
  const lines = text.slice(0, 65_536).match(/\S[^\r\n]*/g) ?? [];
  // A CASA model is numbers too, but its second line holds just one.
  if (looksLikeNistArray(text))
    return lines.length > 3 && lines.slice(1, 4).every((line) => /\S\s+\S/.test(line));
  return (
    lines.length > 1 &&
    /^[^#:,]*\t[^:,]*$/.test(lines[0]!.trimEnd().slice(0, 1000)) &&
    extension !== '.pict' &&
    !/^(--|\[)/.test(lines[0]!)
  );
}
