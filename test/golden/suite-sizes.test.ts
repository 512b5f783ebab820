// `npm run golden:refresh` pins whatever rows the engine gives, so it would also pin a search that got worse. These
// sizes are written by hand. Lower one when the search improves, and raise one only with the reason in the commit.
import { generate, invalid } from '@covermin/core';
import { expect, it } from 'vitest';
import { Random } from '../../packages/core/src/support/random.js';

const sized = (...sizes) =>
  Object.fromEntries(sizes.map((size, column) => [`p${column}`, [...Array(size).keys()]]));
const uniform = (size, count) => ({ parameters: sized(...Array(count).fill(size)) });

/** A model with so many parameters of 2 to `most` values, and so many banned pairs. */
function drawn(seed, count, most, bans) {
  const random = new Random(seed);
  const sizes = Array.from({ length: count }, () => 2 + random.below(most - 1));
  const differs = (column) => `p${column} != ${random.below(sizes[column])}`;
  const ban = () =>
    random
      .shuffle([...sizes.keys()])
      .slice(0, 2)
      .map(differs)
      .join(' || ');
  return { parameters: sized(...sizes), constraints: Array.from({ length: bans }, ban) };
}

const withInvalid = { ...uniform(3, 12).parameters, p0: [0, 1, 2, invalid(3)] };
const CASES = [
  ['a product', 35, { ...uniform(4, 30), effort: 'fast' }],
  ['group starters', 46, uniform(6, 9)],
  ['uniform at strength 3', 59, { ...uniform(3, 16), strength: 3, effort: 'fast' }],
  ['an everyday model', 25, { parameters: sized(5, 5, 5, 4, 4, 4, 4, 3, 3, 3) }],
  ['many small parameters', 18, { ...drawn(1, 60, 3, 0), effort: 'fast' }],
  ['a few bans', 21, { ...drawn(2, 25, 4, 8), effort: 'fast' }],
  ['many bans', 20, drawn(3, 20, 4, 30)],
  ['three-way with bans', 48, { ...drawn(4, 12, 3, 6), strength: 3, effort: 'fast' }],
  ['four-way', 136, { ...drawn(5, 9, 3, 2), strength: 4, effort: 'fast' }],
  [
    'when and a group',
    27,
    {
      ...uniform(3, 10),
      when: { p1: 'p0 > 0', p2: 'p1 == 1' },
      groups: [{ parameters: ['p4', 'p5', 'p6', 'p7'], strength: 3 }],
    },
  ],
  ['an invalid value', 18, { parameters: withInvalid }],
  ["the paper's method", 22, { ...drawn(6, 16, 4, 4), method: 'paper', effort: 'fast' }],
] as const;

it.each(CASES)('%s takes at most %i rows', async (_, most, model) => {
  const { rows } = await generate(model);
  expect(rows.length).toBeLessThanOrEqual(most);
});
