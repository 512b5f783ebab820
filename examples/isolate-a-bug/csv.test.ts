import { expect, test } from 'vitest';
import { read, write } from './csv.js';

// One row fails, because csv.ts has a bug. The README shows how to find it.
test.combinatorial(
  'round trip',
  {
    parameters: {
      field: { plain: 'tea', comma: '1,5', semicolon: 'a; b', quote: '5" disk', multiline: 'a\nb' },
      delimiter: { comma: ',', semicolon: ';', tab: '\t' },
      column: [0, 1, 2],
      lineEnding: { lf: '\n', crlf: '\r\n' },
      byteOrderMark: [false, true],
      finalLineEnding: [false, true],
    },
  },
  ({ field, column, ...dialect }) => {
    const records = [['x', 'y', 'z'], ['1', '2', '3'].with(column, field)];
    expect(read(write(records, dialect), dialect)).toEqual(records);
  },
);
