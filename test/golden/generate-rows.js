// Prints the suites that fixtures/golden-rows.txt pins.
import { generate, invalid } from '@covermin/core';

const sized = (...sizes) =>
  Object.fromEntries(
    sizes.map((size, column) => [`p${column}`, Array.from({ length: size }, (_, value) => value)]),
  );

const MODELS = {
  mixed: { parameters: sized(5, 4, 4, 4, 3, 3, 3, 3, 2, 2) },
  'another seed': { parameters: sized(5, 4, 4, 4, 3, 3, 3, 3, 2, 2), seed: 'other' },
  uniform: { parameters: sized(...Array(16).fill(3)), effort: 'fast' },
  paper: { parameters: sized(3, 3, 3, 3, 3, 3, 3), method: 'paper', effort: 'fast' },
  'three-way': { parameters: sized(3, 3, 3, 2, 2, 2, 2, 2), strength: 3, effort: 'fast' },
  'every feature': {
    parameters: { ...sized(3, 3, 3, 2, 2), p5: [0, 1, invalid(9)] },
    constraints: ['p0 + p1 != 3', ({ p2, p3 }) => p2 !== 0 || p3 === 1],
    groups: [{ parameters: ['p2', 'p3', 'p5'], strength: 3 }],
    when: { p4: 'p0 > 0' },
    include: [{ p0: 2, p1: 2 }],
  },
};

for (const [name, model] of Object.entries(MODELS)) {
  const { rows, ids } = await generate(model);
  console.log(`# ${name}`);
  rows.forEach((row, at) =>
    console.log(
      ids[at],
      Object.values(row)
        .map((value) => value ?? '-')
        .join(''),
    ),
  );
}
