import { expect, it } from 'vitest';
import { modelProblems, readModel, validRows, valuesOf } from './reading.js';

const parameter = (name, type, values, rest = '') =>
  `<Parameter name="${name}" type="${type}"><values>${values.map((value) => `<value>${value}</value>`).join('')}</values>${rest}</Parameter>`;
const system = (rest = '', first = 'road') => `<System name="Bike">
<Parameters>
${parameter('Frame', 1, [first, 'city'], '<invalidValues><invalidValue>none</invalidValue></invalidValues>')}
${parameter('Rack', 2, ['TRUE', 'FALSE'])}
${parameter('Gears', 0, [1, 3], '<basechoices><basechoice>3</basechoice></basechoices>')}
</Parameters>
${rest}
</System>`;
const constraint = (text) => `<Constraints><Constraint text="${text}"/></Constraints>`;

it('reads types, invalid values, relations and the default strength', () => {
  const members = ['Frame', 'Rack', 'Gears'].map((name) => `<Parameter name="${name}"/>`).join('');
  const {
    table,
    valuesOf: rowOf,
    warnings,
  } = readModel(
    system(
      `<Relations><Relation Strength="1" Default="true">${members}</Relation><Relation Strength="3" Default="false">${members}</Relation></Relations>`,
    ),
  );
  expect(rowOf([2, 0, 1])).toEqual({ Frame: 'none', Rack: true, Gears: 3 });
  expect(table.problem).toMatchObject({
    strength: 1,
    invalidValues: [[2], [], []],
    groups: [{ columns: [0, 1, 2], strength: 3 }],
  });
  expect(warnings).toEqual([]);
});

it('reads an escaped constraint', () => {
  const { table } = readModel(
    system(constraint('Frame = &quot;city&quot; &amp;&amp; (Gears &lt; 2 =&gt; !Rack)')),
  );
  expect(validRows(table)).toEqual(['city TRUE 3', 'city FALSE 1', 'city FALSE 3']);
});

it('reads the encoding that it declares, after a blank line too', () => {
  const bytes = Buffer.from(`\n<?xml version="1.0" encoding="ISO-8859-1"?>${system('', 'vélo')}`, 'latin1');
  expect(valuesOf(readModel(bytes).table)[0]).toContain('vélo');
});

it('says that a misspelt list is left out', () => {
  expect(readModel(system().replace(/invalidValues/g, 'invalid')).warnings).toEqual([
    expect.stringContaining('`invalid` is left out'),
  ]);
});

it('says that saved tests are left out', () => {
  expect(readModel(system('<Testset><Testcase/></Testset>')).warnings).toEqual([
    expect.stringMatching(/:7:10: .*left out/),
  ]);
});

it.each(
  [
    [system(constraint('Fram = 1')), /^7:14: There is no parameter Fram. Did you mean Frame/],
    [system(constraint('Rack &amp; Rack')), /^7:14: In `Rack & Rack`: .*&&/],
    [system('<Constraint text="!Rack"/>'), /^7:1: .*Did you mean Constraints/],
    [system('<Relations>'), /^8:1: This is not valid XML/],
    [
      `<!DOCTYPE System [<!ENTITY e "x">]>${system('', '&e;')}`,
      /^3:\d+: This is not valid XML: Named entity/,
    ],
    [`<System>${'<a>'.repeat(100_000)}`, /^1:1: .*too deeply/],
    ['<html></html>', /^1:1: .*no ACTS model/],
  ].map(([text, problem]) => ({ text, problem })),
)('refuses a file at its place: $problem', ({ text, problem }) => {
  expect(modelProblems(text)).toEqual([expect.stringMatching(problem)]);
});
