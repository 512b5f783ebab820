import { expect, it } from 'vitest';
import { fuzzCase } from './fuzz-case.js';
import { TARGETS } from './targets.js';

it.each(Object.keys(TARGETS))(
  'the %s reader accepts or refuses damaged input, and never crashes',
  async (target) => {
    const outcomes = new Set<string>();
    for (let index = 0; index < 600; index++) {
      const replay = `npm run fuzz -- --target ${target} --seed quick --from ${index} --count 1`;
      const outcome = await fuzzCase(target, 'quick', index)
        .run()
        .catch((cause) => Promise.reject(new Error(`Replay it with: ${replay}`, { cause })));
      outcomes.add(outcome);
    }
    // A sample that no longer reads would leave all the code behind its first error untried.
    expect([...outcomes].sort()).toEqual(target === 'cache' ? ['accepted'] : ['accepted', 'refused']);
  },
);
