import { existsSync } from 'node:fs';
import { decodeText } from '../files/text/decode-text.js';
import { readBytes } from '../files/text/read-bytes.js';
import { isRecord } from '../support/objects.js';
import { FORMAT, type Header } from './cache-file.js';

/** What could be read of one version of a cache file. */
export interface StoredSuite extends Partial<Header> {
  rows: [id: string, cells: unknown][];
}

export interface ParsedCacheFile {
  /** One, or the two sides of a merge conflict. */
  versions: StoredSuite[];
  /** Why the file is not whole, if it is not. */
  damage?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const hasTexts = (value: unknown, ...fields: string[]): boolean =>
  isRecord(value) && fields.every((field) => isText(value[field]));

const FIELD_CHECKS: Record<keyof Header, (value: unknown) => boolean> = {
  format: (value) => typeof value === 'number' && value >= 1,
  owner: (value) => hasTexts(value, 'file', 'suite') || hasTexts(value, 'config', 'model'),
  fingerprint: isText,
  settings: (value) => hasTexts(value, 'seed', 'effort', 'method', 'initial'),
  strength: (value) => value === 'all' || Number.isInteger(value),
  costlyParameters: (value) => Array.isArray(value) && value.every(isText),
  budget: (value) => isRecord(value) && Number.isInteger(value.rows) && Number.isInteger(value.missingValues),
  combinations: (value) => typeof value === 'number',
  parameters: (value) => Array.isArray(value) && value.every(isText) && new Set(value).size === value.length,
};

const OPTIONAL_FIELDS = ['costlyParameters', 'budget'];

const CONFLICT_MARKER = /^(<{7}|\|{7}|={7}|>{7})[^\r\n]*/m;
const ROW_START = /"[a-z][a-z0-9]{5}"\s*:\s*\[/g;

// No array of the format holds an array, nor any object of the header an object, so patterns can find them.
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const ARRAY = String.raw`\[[^"[\]]*(?:${STRING}[^"[\]]*)*\]`;
const OBJECT = String.raw`\{[^"[{}]*(?:${STRING}[^"[{}]*)*\}`;
const ENTRY = new RegExp(String.raw`"([^"\\\n]{0,64})"\s*:\s*(${ARRAY}|${OBJECT}|${STRING}|[\d.]+)`, 'g');

/** Reads as much of a cache file as can be read. It never throws. */
export function parseCacheFile(text: string): ParsedCacheFile {
  const json = parseJson(text);
  if (json === undefined && CONFLICT_MARKER.test(text)) {
    return { versions: sidesOfConflict(text).map(salvage), damage: 'it holds merge markers' };
  }
  if (json === undefined) return { versions: [salvage(text)], damage: 'it is not valid JSON' };

  const fields = isRecord(json) ? json : {};
  if (!isRecord(fields.rows)) {
    return { versions: [{ ...salvage(text), ...headerOf(fields) }], damage: 'it has no list of rows' };
  }
  const stored = { ...headerOf(fields), rows: Object.entries(fields.rows) };
  // Of two rows with one id, JSON.parse drops the first without a word.
  if ((text.match(ROW_START)?.length ?? 0) > stored.rows.length) {
    return { versions: [{ ...stored, rows: salvage(text).rows }], damage: 'it repeats an id' };
  }
  const unreadable = Object.keys(FIELD_CHECKS).find(
    (field) => !(field in stored) && (field in fields || !OPTIONAL_FIELDS.includes(field)),
  );
  return { versions: [stored], damage: unreadable && `its "${unreadable}" field is missing or wrong` };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function headerOf(fields: Record<string, unknown>): Partial<Header> {
  const readable = Object.entries(FIELD_CHECKS).filter(([field, isRight]) => isRight(fields[field]));
  return Object.fromEntries(readable.map(([field]) => [field, fields[field]]));
}

/** The file as each branch had it. The common ancestor, which git's diff3 style adds, is left out. */
function sidesOfConflict(text: string): string[] {
  const [before, ...parts] = text.split(CONFLICT_MARKER);
  let [ours, theirs] = [before, before];
  for (let at = 0; at < parts.length; at += 2) {
    const [marker, lines] = [parts[at][0], parts[at + 1]];
    if (marker === '<' || marker === '>') ours += lines;
    if (marker === '=' || marker === '>') theirs += lines;
  }
  return [ours, theirs];
}

/** The fields and rows that are whole in a text that is not. */
function salvage(text: string): StoredSuite {
  const fields: Record<string, unknown> = {};
  const rows: StoredSuite['rows'] = [];
  for (const [, name, value] of text.matchAll(ENTRY)) {
    if (Object.hasOwn(FIELD_CHECKS, name)) fields[name] ??= parseJson(value);
    else if (value.startsWith('[')) rows.push([name, parseJson(value)]);
  }
  return { ...headerOf(fields), rows };
}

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
