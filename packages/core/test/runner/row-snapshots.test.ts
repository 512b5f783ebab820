import { expect, it } from 'vitest';
import { strandedSnapshots } from '../../src/runner/row-snapshots.js';

it.each([
  ['the same title', 'k3f9x2 a=1', 'k3f9x2 a=1 > works 1', 0],
  ['a new parameter', 'k3f9x2 a=1, b=2', 'k3f9x2 a=1 1', 1],
  ['other ids and parameters', 'k3f9x2 b=1', 'p7d2m4 a=1 1', 1],
  ['other ids and titles of its own', 'k3f9x2 one/two', 'p7d2m4 one 1', 1],
  ['an ordinary test that starts like a row', 'k3f9x2 a=1', 'sha256 is stable 1', 0],
])('stranded snapshots, with %s', (_, title, name, count) => {
  const cases = [{ title, info: { id: title.slice(0, 6) } }];
  const lines = strandedSnapshots(cases, {
    prefix: 'suite > ',
    names: [`suite > ${name}`, `other > ${name}`],
  });
  expect(lines.filter((line) => line.startsWith('1 stored snapshot was not checked'))).toHaveLength(count);
  expect(lines.length > 0).toBe(count > 0);
});
