import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CoverminError } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { writeAtomically } from '../support/write-atomically.js';

/** Raise it when a reader's output changes. */
const VERSION = 2;

/** A file and its text, and which of the things that are made from it is meant. */
export interface Origin {
  path: string;
  text: string;
  product: 'code' | 'data' | 'config';
}

/**
 * What `make` gives, kept in `node_modules/.cache` for as long as the file's text stays the same.
 * Loading a parser or a compiler costs more than all the rest of a cache hit.
 */
export function remembered({ path, text, product }: Origin, make: () => string): string {
  const folder = cacheFolderFor(path);
  if (folder === undefined) return make();
  const file = join(folder, `${hash(resolve(path))}.${product}`);
  const header = `${VERSION} ${hash(text)}\n`;
  try {
    const kept = readFileSync(file, 'utf8');
    if (kept.startsWith(header)) return kept.slice(header.length);
  } catch {
    // Not made yet.
  }
  const made = make();
  try {
    writeAtomically(file, header + made);
  } catch {
    // A read-only project is only slower.
  }
  return made;
}

/** Stands for a number that JSON cannot hold, such as YAML's `.inf`. */
const NUMBER = 'covermin:number';

/** The same for data. The result is always a copy, and so is of this realm even if the parser is not. */
export function rememberedData(origin: Origin, read: () => unknown): unknown {
  const json = remembered(origin, () => toJson({ data: read() }, origin.path));
  const revive = (_: string, value: unknown): unknown =>
    NUMBER in Object(value) ? Number((value as { [NUMBER]: string })[NUMBER]) : value;
  return JSON.parse(json, json.includes(NUMBER) ? revive : undefined).data;
}

function toJson(data: unknown, path: string): string {
  const endless = (): CoverminError =>
    new CoverminError('LIMIT', `${path} is too large or too deep once its aliases are expanded. Use fewer.`);
  let size = 0;
  try {
    return JSON.stringify(data, (_, value: unknown) => {
      size += 2 + (typeof value === 'string' ? value.length : 0);
      if (size > LIMITS.modelFileBytes) throw endless();
      if (Object.is(value, -0)) return { [NUMBER]: '-0' };
      return typeof value === 'number' && !Number.isFinite(value) ? { [NUMBER]: String(value) } : value;
    });
  } catch {
    throw endless();
  }
}

function cacheFolderFor(path: string): string | undefined {
  for (let folder = dirname(resolve(path)); dirname(folder) !== folder; folder = dirname(folder)) {
    if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules', '.cache', 'covermin');
  }
  return undefined;
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
