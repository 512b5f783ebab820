import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadModel } from '../../src/library/load-model.js';
import { SAVED_AS } from '../config/files.js';
import { fileWith, readModel, readSuite, rejectionOf } from './reading.js';

const CACHE = readFileSync(join(import.meta.dirname, '../cache/fixtures/format-1.json'), 'utf8');
const conflict = (lines: string) => `<<<<<<< HEAD\n${lines}=======\n${lines}>>>>>>> theirs\n`;
const withOwner = (owner: string) => CACHE.replace(/"owner": .*/, () => `"owner": ${owner},`);

/** The one message that the readers of models and of suites both give. */
async function messageFor(content: string | Buffer): Promise<string> {
  const errors = [
    await rejectionOf(loadModel(fileWith(content, 'rows.json'))),
    await rejectionOf(readSuite(content, {}, 'rows.json')),
  ];
  expect(errors.map(({ code }) => code)).toEqual(['INVALID_FILE', 'INVALID_FILE']);
  const [ofModel, ofSuite] = errors.map(({ message }) => message.replace(/^.*rows\.json /, ''));
  expect(ofSuite).toBe(ofModel);
  return ofModel;
}

test.each(
  Object.entries<(text: string) => string | Buffer>({
    'as it was written': (text) => text,
    ...SAVED_AS,
    'on one line': (text) => JSON.stringify(JSON.parse(text)),
    'with sorted fields': (text) =>
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).sort())),
    'cut short': (text) => text.slice(0, text.indexOf('"rows"')),
    'of a later format': (text) => text.replace('"format": 1', '"format": 2'),
    'with a conflict in its rows': (text) => text.replace(/^ {4}".*\n/m, conflict),
    'with a conflict in its header': (text) => text.replace(/.*"format".*\n.*\n/, conflict),
    'as one conflict, with CRLF': (text) => conflict(text).replaceAll('\n', '\r\n'),
  }),
)('a cache file is known %s', async (_, change) => {
  expect(await messageFor(change(CACHE))).toMatch(
    /^is a cache file, not a model or a suite file\. It keeps the rows of the suite "shop > checkout" in a\.test\.js/,
  );
});

test.each([
  ['{ "config": "gone.json", "model": "a {b}" }', /npx covermin report ['"]a \{b\}['"]\n/],
  ['{ "config": "gone.json", "model": "-x" }', 'npx covermin generate --format csv -- -x'],
  ['{ "config": 1 }', 'It keeps the rows of a suite, and'],
  ['{ "config" }', 'It keeps the rows of a suite, and'],
])('the owner %s', async (owner, advice) => {
  expect(await messageFor(withOwner(owner))).toMatch(advice);
});

test('a model and a suite may use the same words', async () => {
  const row = { format: 1, fingerprint: 'a' };
  const model = { budget: 5, parameters: { format: [1], fingerprint: ['a'] }, include: [row] };
  expect(readModel(JSON.stringify(model)).table.parameters).toHaveLength(2);
  expect((await readSuite(JSON.stringify([row]))).rows).toHaveLength(1);
});
