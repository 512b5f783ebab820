import { describe, expect, it } from 'vitest';
import { FAIL, PASS } from '../../src/engine/problem/rule.js';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { loadModel } from '../../src/library/load-model.js';
import { verify } from '../../src/library/verify.js';
import { compileModel } from '../../src/model/compile-model.js';
import { errorOf } from '../config/files.js';
import { allowedBy, refusalOf } from '../model/helpers.js';
import { fileWith, modelProblems, problemsIn, readModel } from './reading.js';

const PLAIN = 'p cnf 3 2\n1 -2 0\n2 3 0\n';
const namesIn = (text: string) => readModel(text).table.parameters.map(({ name }) => name);

describe('clauses', () => {
  it('become one chain each, over parameters that are true or false', () => {
    const { model, table } = readModel(PLAIN);
    expect(model.parameters).toEqual({ x1: [true, false], x2: [true, false], x3: [true, false] });
    expect(table.problem.rules).toHaveLength(2);
    expect(table.problem.rules[0]).toEqual({
      root: 1,
      nodes: [
        { column: 1, next: [FAIL, PASS] },
        { column: 0, next: [PASS, 0] },
      ],
    });
  });

  it.each([
    ['that span or share lines', 'p cnf 3 2\n1\nc between\n-2 0 2\n3\n0'],
    ["with SATLIB's ending", `${PLAIN}%\n0\n\n`],
    [
      'from Windows, with tabs',
      `\ufeffc\tmade\tthere\r\n${PLAIN.replaceAll(' ', '\t').replaceAll('\n', ' \r\n')}`,
    ],
    ['with repeated and opposite literals', 'p cnf 3 3\n1 -2 1 0\n3 1 -3 0\n2 +3 3 0\n'],
  ])('%s are read alike, without a warning', (_, text) => {
    const { table, warnings } = readModel(text);
    expect(table).toEqual(readModel(PLAIN).table);
    expect(warnings).toEqual([]);
  });

  it('are never cut short in silence, wherever the file ends', () => {
    const whole = 'p cnf 12 2\n1 -2 0\n2 3 12 0';
    for (let length = 0; length < whole.length; length++) {
      const read = () => readModelFile(fileWith(whole.slice(0, length), 'cut.cnf'));
      if (length < whole.indexOf('2 3') + 1) expect(read).toThrow(/cut\.cnf:[12]:\d+: /);
      else expect(read().warnings).toEqual([expect.stringContaining('may have been cut short')]);
    }
  });

  it('may move to a model with other values, or fail there at their line', () => {
    const { constraints } = readModel('p cnf 2 1\n1 -2 0').model;
    expect(allowedBy({ parameters: { x2: [false, true], x1: [false] }, constraints })).toEqual([
      'x2=false, x1=false',
    ]);
    expect(allowedBy({ parameters: { x2: [false, true], x1: [false, true] }, constraints })).not.toContain(
      'x2=true, x1=false',
    );
    expect(refusalOf({ parameters: { x1: [true, false] }, constraints }).message).toMatch(
      /:2:1: There is no parameter x2/,
    );
  });
});

describe('comments', () => {
  it.each([
    ['c 2 b\nc 1 __proto__', ['__proto__', 'b', 'x3']],
    ['c 1 A bool\nc 2$ _X2\nc 3 C nonbool "a b"', ['A', '_X2', 'C']],
    ['c 1 Shop\nc 2 Basic search\nc 3 64', ['Shop', 'Basic search', 'x3']],
    ['c 3 variables\nc 2 clauses were removed\nc 2024 edition\nc 1 -2 0\nc 3 0', ['x1', 'x2', 'x3']],
    ['c 1 is the root\nc 1 root\nc 1 root', ['root', 'x2', 'x3']],
    ['c 3 x1', ['x1_1', 'x2', 'x1']],
  ])('%j name the variables %j', (comments, names) => {
    expect(namesIn(`${comments}\n${PLAIN}`)).toEqual(names);
  });

  it('that give one name to several variables draw one warning', () => {
    const text = `c 1 a\nc 2 a\nc 3 a\n${PLAIN}`;
    expect(namesIn(text)).toEqual(['a', 'a_2', 'a_3']);
    expect(readModel(text).warnings).toEqual([
      'model.txt:2:1: Variable 1 is named `a` too, so this one is `a_2`. The same goes for 1 more name.',
    ]);
  });

  it('list the variables to cover, and only those are in titles and combinations', async () => {
    const model = await loadModel(
      fileWith(`c p show 1 0\nc ind is short for independent\n${PLAIN}c ind 3 0\n`, 'a.cnf'),
    );
    expect(model.exempt).toEqual(['x2']);
    expect(verify(model, [{ x1: true, x2: true, x3: true }])).toMatchObject({ covered: 1, possible: 3 });
    expect(compileModel({ ...model }).titleOf([0, 0, 1])).toBe('x1=true, x3=false');
  });
});

describe('a refusal names the cause and the line', () => {
  it.each([
    ['p cnf 3 3\n1 0\n2 0', /^1:1: .*3 clauses, but the file has 2. It may have been cut short/],
    ['p cnf 3 1\n1 0\n2 0', /^1:1: .*1 clause, but the file has 2/],
    ['p cnf 3 1\n1 -4 0', /^2:3: .*3 variables, and `-4` is none/],
    ['p cnf 3 2\n1 0\n0', /^3:1: .*empty clause/],
    ['p cnf 3 1\n1 2.5 0', /^2:3: `2.5` is no literal/],
    ['p cnf 3\n1 0', /^1:1: .*not the header of a plain CNF/],
    ['p edge 3 1\ne 1 2', /^1:1: .*not the header of a plain CNF/],
    ['p cnf 0 0', /^1:1: .*no variable/],
    ['p cnf 20001 0', /^1:1: .*20,001 variables, over the limit of 20,000/],
    ['p wcnf 3 1 10\n10 1 0', /^1:1: .*weighted clauses/],
    ['p cnf 3 1\na 1 0\n1 0', /^2:1: .*quantifiers/],
    ['p cnf 3 1\nx1 2 0', /^2:1: .*XOR clauses/],
    [PLAIN + PLAIN, /^4:1: .*second header/],
    [`${PLAIN}%\n1 0`, /^5:1: .*after the %/],
    [`c 1 a\nc 1 b\n${PLAIN}`, /^2:1: .*already named `a` on line 1/],
    [`${PLAIN}c p show 1 2`, /^4:13: .*does not end with 0/],
    [`c ind 1 4 0\n${PLAIN}`, /^1:9: .*`4` is none/],
    [`c p show 0\n${PLAIN}`, /^1:1: .*nothing to cover/],
  ])('%j', (text, problem) => {
    expect(modelProblems(text)).toEqual([expect.stringMatching(problem)]);
  });

  it('for a file that only its extension marks', () => {
    const error = errorOf(() => readModelFile(fileWith('c no header\n1 2 0', 'a.dimacs')));
    expect(problemsIn(error)).toEqual([expect.stringMatching(/^2:1: The header must come before/)]);
  });
});

describe('a file of many clauses that allows no row', () => {
  /** x1 implies x2, and so on up to x300. The two clauses before that chain are on lines 2 and 3. */
  const chainWith = (first: string, second: string) =>
    [
      'p cnf 300 301',
      first,
      second,
      ...Array.from({ length: 299 }, (_, at) => `-${at + 1} ${at + 2} 0`),
    ].join('\n');
  const listed = ({ message }: Error) =>
    [...message.matchAll(/model\.txt:(\d+ .*)/g)].map((match) => match[1]);

  it('has a small conflict named in full', () => {
    const error = errorOf(() => readModel(chainWith('100 0', '-102 0')));
    expect(error.code).toBe('UNSATISFIABLE');
    expect(error.message).toContain('These constraints conflict');
    expect(listed(error)).toEqual(['2 `x100`', '3 `!x102`', '103 `!x100 || x101`', '104 `!x101 || x102`']);
  });

  it('has the end of a large one named', () => {
    const error = errorOf(() => readModel(chainWith('1 0', '-250 0')));
    expect(error.message).toContain('these are the last of them');
    expect(listed(error)).toHaveLength(20);
    expect(listed(error).at(-1)).toBe('252 `!x249 || x250`');
  });
});
