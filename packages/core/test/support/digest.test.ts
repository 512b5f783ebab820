import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as inBrowser from '../../src/support/node/digest.browser.js';
import * as inNode from '../../src/support/node/digest.js';

it("a browser's SHA-256 is Node's, around the ends of blocks and beyond ASCII", () => {
  const wordsOf = (digest: DataView) => Array.from({ length: 8 }, (_, at) => digest.getUint32(at * 4));
  const texts = [
    ...Array.from({ length: 200 }, (_, length) => 'x'.repeat(length)),
    ...fc.sample(fc.string({ unit: 'binary', size: 'medium' }), { seed: 1, numRuns: 100 }),
    'half a pair: \ud83d',
  ];
  for (const text of texts)
    expect(wordsOf(inBrowser.sha256(text)), text).toEqual(wordsOf(inNode.sha256(text)));
});
