import { FREE } from '../../engine/problem/problem.js';
import { DEFAULT_STRENGTH } from '../../model/read-strengths.js';
import { numberedTable } from '../models/shape.js';
import { decodeText } from '../text/decode-text.js';
import { readBytes } from '../text/read-bytes.js';
import { SourceFile } from '../text/source-file.js';
import { looksLikeJson } from './json-records.js';
import { looksLikeNistArray, parseNistArray, shapeOfArrayName } from './nist-array.js';
import { parseCsvSuite } from './parse-csv-suite.js';
import { parseJsonSuite } from './parse-json-suite.js';
import { refuseCacheFile } from './refuse-cache-file.js';
import type { SuiteOptions, SuiteRows } from './suite-file.js';
import { isZip, unzip } from './unzip.js';

export interface SuiteFile extends SuiteRows {
  warnings: string[];
}

/** Reads a CSV, TSV or JSON suite or a NIST array, zipped or not. The content tells which. */
export async function readSuiteFile(
  path: string,
  options: SuiteOptions & { encoding?: string } = {},
): Promise<SuiteFile> {
  return parseSuite(await openSuite(readBytes(path, 'suite'), path, options.encoding), options);
}

/** The text of a suite's bytes, which may be zipped. */
export async function openSuite(bytes: Uint8Array, path: string, encoding?: string): Promise<SourceFile> {
  // A workbook is a zip archive too, and is better told so.
  const unpacked =
    isZip(bytes) && !/\.(xls[xm]|ods|numbers|csv)$/i.test(path) ? await unzip(bytes, path) : bytes;
  return new SourceFile(path, decodeText(unpacked, { file: path, encoding }));
}

export async function parseSuite(source: SourceFile, options: SuiteOptions = {}): Promise<SuiteFile> {
  refuseCacheFile(source);
  const suite = await parserFor(source)(source, options);
  // A row that has lost all of its values asks for nothing, and must not cost a row.
  const asksForSomething = (_: unknown, index: number): boolean =>
    !options.partial || suite.format === 'nist' || suite.rows[index].some((value) => value !== FREE);
  const [rows, lines] = [suite.rows.filter(asksForSomething), suite.lines.filter(asksForSomething)];
  return { ...suite, rows, lines, warnings: source.warnings };
}

type SuiteParser = (source: SourceFile, options: SuiteOptions) => SuiteRows | Promise<SuiteRows>;

function parserFor({ path, text }: SourceFile): SuiteParser {
  if (looksLikeJson(text)) return parseJsonSuite;
  if (looksLikeNistArray(text) || shapeOfArrayName(path)) return parseNistSuite;
  return /\.json$/i.test(path) ? parseJsonSuite : parseCsvSuite;
}

function parseNistSuite(source: SourceFile, { table }: SuiteOptions): SuiteRows {
  const shape = shapeOfArrayName(source.path);
  const known = table?.problem.sizes ?? (shape && Array<number>(shape.parameters).fill(shape.values));
  const { rows, lines, sizes } = parseNistArray(source, known);
  const strength = shape?.strength;
  table ??= numberedTable(sizes, strength ?? DEFAULT_STRENGTH);
  return { table, rows, lines, format: 'nist', strength };
}
