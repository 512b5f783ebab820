import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { findFlaws } from '../../packages/core/src/cache/assess-file.js';
import { formatCacheFile } from '../../packages/core/src/cache/cache-file.js';
import { keepRows } from '../../packages/core/src/cache/keep-rows.js';
import { parseCacheFile } from '../../packages/core/src/cache/read-cache-file.js';
import { isValidRow } from '../../packages/core/src/engine/constraints/broken-rules.js';
import { FREE, type IndexRow } from '../../packages/core/src/engine/problem/problem.js';
import { looksLikeActs, parseActs } from '../../packages/core/src/files/models/acts/parse-acts.js';
import { looksLikeXml, parseActsXml } from '../../packages/core/src/files/models/acts/parse-acts-xml.js';
import { parseCasa } from '../../packages/core/src/files/models/casa/parse-casa.js';
import { looksLikeDimacs } from '../../packages/core/src/files/models/dimacs/looks-like-dimacs.js';
import { parseDimacs } from '../../packages/core/src/files/models/dimacs/parse-dimacs.js';
import { parsePict } from '../../packages/core/src/files/models/pict/parse-pict.js';
import { writeSuite } from '../../packages/core/src/files/output/write-suite.js';
import { looksLikeSuite } from '../../packages/core/src/files/suites/is-suite-file.js';
import { openSuite, parseSuite } from '../../packages/core/src/files/suites/read-suite-file.js';
import { decodeText } from '../../packages/core/src/files/text/decode-text.js';
import { SourceFile } from '../../packages/core/src/files/text/source-file.js';
import { compileModel } from '../../packages/core/src/model/compile-model.js';
import type { ModelTable } from '../../packages/core/src/model/compiled-model.js';
import type { Random } from '../../packages/core/src/support/random.js';
import { damageBytes, mutate, pick } from './mutate.js';
import * as samples from './samples.js';

export interface Target {
  /** One input, damaged at random. */
  input(random: Random): Buffer;
  /** Reads it, and asserts what must hold of anything that it accepts. */
  read(bytes: Buffer, random: Random): unknown;
  /** What a refusal must say, so that the user can find the place. */
  refusal: RegExp;
}

const FILE = 'input';
const LOCATED = /^input(:\d+:\d+: | is | has the encoding|, unzipped)|^input:\d+:\d+: /m;
/** A model that is well formed may still allow no row, or need too much work. */
const LOCATED_OR_IMPOSSIBLE = new RegExp(`${LOCATED.source}|allows no row|input:\\d+|include\\[\\d+\\]`, 'm');

const mutantOf = (texts: string[]) => (random: Random) => mutate(pick(texts, random), random);
const open = (bytes: Buffer) => new SourceFile(FILE, decodeText(bytes, { file: FILE }));

async function readModel(bytes: Buffer, random: Random) {
  const source = open(bytes);
  looksLikeSuite(FILE, source.text);
  const caseSensitive = random.below(8) === 0;
  const parse = looksLikeXml(source) ? parseActsXml : looksLikeActs(source) ? parseActs : parsePict;
  const { table } = compileModel(parse(source, { caseSensitive }));
  const { sizes } = table.problem;
  const rows = Array.from({ length: Math.max(...sizes) }, (_, row) => sizes.map((size) => row % size));
  await assertReadsBack(table, rows, random);
}

function readCasa(bytes: Buffer) {
  const [model, constraints = ''] = open(bytes).text.split('\f');
  compileModel(parseCasa(new SourceFile(FILE, model), new SourceFile(FILE, constraints)));
}

async function readDimacs(bytes: Buffer, random: Random) {
  const source = open(bytes);
  looksLikeDimacs(source);
  const model = parseDimacs(source);
  const { table } = compileModel(model);
  assert.equal(table.parameters.length, Number(/^\s*p\s+cnf\s+(\d+)/m.exec(source.text)![1]));
  assert.equal(table.problem.rules.length, model.constraints!.length);
  await assertReadsBack(table, [table.problem.sizes.map(() => random.below(2))], random);
}

const suiteTable = compileModel(samples.SUITE_MODEL).table;

async function readSuite(bytes: Buffer, random: Random) {
  const options = pick([{}, { table: suiteTable }, { table: suiteTable, partial: true }], random);
  await readRows(bytes, random, options);
}

async function readRows(bytes: Buffer, random: Random, options = {}) {
  const { table, rows, lines } = await parseSuite(await openSuite(bytes, FILE), options);
  const { sizes } = table.problem;
  assert.equal(lines.length, rows.length);
  for (const row of rows) {
    assert.ok(
      row.length === sizes.length && row.every((value, column) => value >= FREE && value < sizes[column]),
    );
  }
  await assertReadsBack(
    table,
    rows.slice(0, 20).filter((row) => !row.includes(FREE)),
    random,
  );
}

async function assertReadsBack(table: ModelTable, rows: IndexRow[], random: Random) {
  const text = await writeSuite(table, rows, pick(['csv', 'tsv'] as const, random));
  try {
    assert.deepEqual((await parseSuite(open(Buffer.from(text)), { table })).rows, rows);
  } catch (cause) {
    throw new Error(`This output does not read back:\n${text.slice(0, 500)}`, { cause });
  }
}

const cacheTable = compileModel(samples.CACHE_MODEL).table;
const cacheFile = formatCacheFile(
  {
    format: 1,
    owner: { file: 'a.test.ts', suite: 'a' },
    fingerprint: 'abc',
    settings: { seed: 'covermin', effort: 'balanced', method: 'tuned', initial: 'auto' },
    strength: 2,
    combinations: 11,
    parameters: cacheTable.parameters.map(({ name }) => name),
  },
  cacheTable,
  {
    rows: ['000', '011', '010', '101', '100'].map((row) => [...row].map(Number)),
    ids: ['aaaaa1', 'bbbbb2', 'ccccc3', 'ddddd4', 'eeeee5'],
  },
);

function readCache(bytes: Buffer) {
  const kept = keepRows(cacheTable, parseCacheFile(bytes.toString()).versions);
  findFlaws(cacheTable, kept);
  assert.ok(kept.rows.every((row) => row.includes(FREE) || isValidRow(cacheTable.problem, row)));
}

const archives = samples.NIST.map((text) =>
  zipSync({ 'array.txt': [Buffer.from(text), { mtime: '2020-01-01T12:00' }] }),
);

export const TARGETS: Record<string, Target> = {
  pict: { input: mutantOf(samples.PICT), read: readModel, refusal: LOCATED_OR_IMPOSSIBLE },
  acts: { input: mutantOf(samples.ACTS), read: readModel, refusal: LOCATED_OR_IMPOSSIBLE },
  xml: { input: mutantOf(samples.ACTS_XML), read: readModel, refusal: LOCATED_OR_IMPOSSIBLE },
  casa: { input: mutantOf(samples.CASA), read: readCasa, refusal: LOCATED_OR_IMPOSSIBLE },
  dimacs: { input: mutantOf(samples.DIMACS), read: readDimacs, refusal: LOCATED_OR_IMPOSSIBLE },
  nist: { input: mutantOf(samples.NIST), read: readRows, refusal: LOCATED },
  zip: {
    input: (random) => damageBytes(Buffer.from(pick(archives, random)), random),
    read: readRows,
    refusal: /^input/,
  },
  csv: { input: mutantOf(samples.CSV), read: readSuite, refusal: LOCATED },
  json: { input: mutantOf(samples.JSON_SUITES), read: readSuite, refusal: LOCATED },
  expression: {
    input: mutantOf(samples.EXPRESSIONS),
    read: (bytes) =>
      compileModel({ parameters: samples.EXPRESSION_PARAMETERS, constraints: [bytes.toString()] }),
    refusal: /constraints\[0\]/,
  },
  // The cache reader refuses nothing: it keeps what it can.
  cache: { input: mutantOf([cacheFile]), read: readCache, refusal: /(?!)/ },
};
