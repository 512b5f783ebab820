import { extname } from 'node:path';
import { looksLikeDimacs } from '../models/dimacs/looks-like-dimacs.js';
import { decodeText } from '../text/decode-text.js';
import { readBytes } from '../text/read-bytes.js';
import { looksLikeNistArray, shapeOfArrayName } from './nist-array.js';
import { isZip } from './unzip.js';

const SAMPLE_LENGTH = 65_536;

/** Does a file hold rows, rather than a model? */
export function isSuiteFile(path: string, { encoding }: { encoding?: string } = {}): boolean {
  if (/\.([cm]?[jt]s|ya?ml)$/i.test(path)) return false;
  const bytes = readBytes(path, 'suite');
  return isZip(bytes) || looksLikeSuite(path, decodeText(bytes, { file: path, encoding }));
}

export function looksLikeSuite(path: string, text: string): boolean {
  const extension = extname(path).toLowerCase();
  if (shapeOfArrayName(path) || extension === '.csv' || extension === '.tsv') return true;
  if (looksLikeDimacs({ path, text })) return false;
  if (/^\s*(\[\s*(\[\s*)?\{\s*"|\{\s*"include"\s*:\s*\[)/.test(text))
    return !/"parameters"\s*:\s*\{/.test(text);
  const [first = '', ...others] = text.slice(0, SAMPLE_LENGTH).match(/\S[^\r\n]*/g) ?? [];
  if (looksLikeNistArray(text)) {
    // A CASA model is numbers too, but has at most one long line after its first.
    return extension !== '.model' && others.filter((line) => /\S\s+\S/.test(line)).length > 1;
  }
  // PICT's own output: a header of names between tabs, which no model starts with.
  return extension !== '.pict' && first.trimEnd().includes('\t') && !/^(#|--|\[)|[:,]/.test(first);
}
