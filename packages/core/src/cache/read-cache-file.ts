import { existsSync } from 'node:fs';
import { decodeText } from '../files/text/decode-text.js';
import { readBytes } from '../files/text/read-bytes.js';
import { FORMAT } from './cache-file.js';
import { parseCacheFile, type ParsedCacheFile } from './parse-cache-file.js';

export interface CacheFile extends ParsedCacheFile {
  bytes: Buffer;
  /** Set if a later release wrote the file, in which case the rest means nothing. */
  newerFormat?: number;
}

/** The cache file at a path, if there is one. It throws only if the file cannot be opened. */
export function readCacheFile(path: string): CacheFile | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = readBytes(path, 'suite');
  const parsed = parseCacheFile(textOf(bytes, path));
  const newer = parsed.versions.find(({ format = FORMAT }) => format > FORMAT);
  return { ...parsed, bytes, newerFormat: newer?.format };
}

function textOf(bytes: Buffer, path: string): string {
  try {
    return decodeText(bytes, { file: path });
  } catch {
    // A crash can leave zeros or stray bytes in a file whose other rows are good.
    return bytes.toString();
  }
}
