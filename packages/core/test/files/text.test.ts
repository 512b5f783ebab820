import { truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { decodeText, readTextFile } from '../../src/files/text/decode-text.js';
import { formatProblem } from '../../src/support/source-problem.js';
import { errorOf } from '../config/files.js';
import { readModel, fileWith, modelProblems } from './reading.js';

const decode = (bytes: Uint8Array | number[], encoding?: string) =>
  decodeText(Buffer.from(bytes), { file: 'a.txt', encoding });
const TEXT = 'Чай: 緑, café 😀\n';

describe('decodeText', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE without one', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE without one', Buffer.from(TEXT, 'utf16le').swap16()],
    ['a closing Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
  ])('reads %s', (_, bytes) => {
    expect(decode(bytes)).toBe(TEXT);
  });

  it('names the place, the cause and --encoding for bytes that are not UTF-8', () => {
    const { message } = errorOf(() => decode(Buffer.from('a: b\ncafé: c', 'latin1')));
    expect(message).toMatch(/^a\.txt:2:4: These bytes are not UTF-8.*--encoding/);
  });

  it('reads the part of windows-1252 that Latin-1 lacks', () => {
    expect(decode([0x80, 0x93, 0xe9], 'cp1252')).toBe('€“é');
  });

  it('applies the encoding only to a file that is not Unicode', () => {
    expect(decode([0x95, 0x5c], 'cp932')).toBe('表');
    expect(decode(Buffer.from('表'), 'cp932')).toBe('表');
  });

  it('refuses an unknown encoding, and bytes that do not fit the given one', () => {
    expect(errorOf(() => decode([97], 'klingon')).message).toContain('no encoding called "klingon"');
    expect(errorOf(() => decode([97, 0x81], 'shift_jis')).message).toContain('not SHIFT_JIS');
  });

  it.each([
    [[0x50, 0x4b, 3, 4, 20], 'workbook'],
    [[0xff, 0xfe, 0, 0, 97, 0, 0, 0], 'UTF-32'],
    [[0x1f, 0x8b, 8], 'gzip'],
    [[97, 0, 98, 99], 'NUL'],
  ])('says what a file is when it is not text: %j', (bytes, cause) => {
    expect(errorOf(() => decode(bytes)).message).toContain(cause);
  });
});

describe('readTextFile', () => {
  it('suggests a file with a similar name, and tells a folder from a file', () => {
    const folder = dirname(fileWith('', 'checkout.pict'));
    expect(errorOf(() => readTextFile(join(folder, 'chekout.pict'))).message).toContain(
      'Did you mean checkout.pict?',
    );
    expect(errorOf(() => readTextFile(folder)).message).toContain('is a folder');
  });

  it.each([
    ['model', 10_000_001, '10,000,001 bytes, over the limit of 10 MB'],
    ['suite', 200_000_001, '200,000,001 bytes, over the limit of 200 MB'],
  ] as const)('refuses a %s file that is one byte too large', (kind, size, figures) => {
    const path = fileWith('');
    truncateSync(path, size);
    expect(errorOf(() => readTextFile(path, { kind }))).toMatchObject({
      code: 'LIMIT',
      message: expect.stringContaining(figures),
    });
  });

  it('reads a model of exactly the limit', () => {
    expect(readModel('A: 1, 2\n'.padEnd(10_000_000, '#')).table.problem.sizes).toEqual([2]);
  });
});

describe('located problems', () => {
  it('underlines the place, allowing for wide characters', () => {
    const problem = {
      file: 'a.pict',
      line: 12,
      column: 5,
      length: 2,
      text: '表示: 通常, x',
      message: 'Wrong.',
    };
    expect(formatProblem(problem)).toBe('a.pict:12:5: Wrong.\n  12 | 表示: 通常, x\n     |       ^^^^');
  });

  it('shows only the nearby part of a long line, and no control characters', () => {
    const text = `${'a'.repeat(5000)}\x1b[31m${'b'.repeat(5000)}`;
    const shown = formatProblem({ file: 'f', line: 1, column: 5001, text, message: 'Wrong.' });
    expect(shown.length).toBeLessThan(250);
    expect(shown).not.toContain('\x1b');
  });

  it.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (end) => {
    expect(modelProblems(['A: 1', '', '  B'].join(end))).toEqual([expect.stringMatching(/^3:3: /)]);
  });

  it('counts the problems that it does not show', () => {
    const { message } = errorOf(() => readModel('A: 1, 2\n' + 'A: 1, 2\n'.repeat(5000)));
    expect(message).toMatch(/has 5,000 problems\.[^]*… and 4,950 more problems\.$/);
  });
});

it('tells a file of no known format so, at its first line', () => {
  const { code, message } = errorOf(() => readModel('\nDear all\nthe model follows tomorrow.\n'));
  expect(code).toBe('INVALID_FILE');
  expect(message).toMatch(/:2:1: This is no model in a format that covermin reads: .*ACTS, PICT/);
});
