import { expect, it } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { SAVED_AS } from '../config/files.js';
import { readModel, modelProblems, spelt, validRows, valuesOf } from './reading.js';

const CHECKOUT = `[System]
Name: Checkout

[Parameter]
-- a comment
payment (enum) : card, invoice
guest (boolean) : TRUE, FALSE
items (int) : -1, 7
`;

it('gives each value its type, and keeps its spelling', () => {
  const { table, valuesOf: rowOf } = readModel(`${CHECKOUT}code (enum): 1, 2\nuntyped: 3, 4`);
  expect(rowOf([0, 0, 0, 0, 0])).toEqual({ payment: 'card', guest: true, items: -1, code: '1', untyped: 3 });
  expect(valuesOf(table)[1]).toEqual(['guest', 'TRUE', 'FALSE']);
});

it('reads one constraint on each line, with bare values and a division that truncates', () => {
  const { table } = readModel(`${CHECKOUT}[Constraint]\nguest = true => payment != invoice\n  items / 2 = 3`);
  expect(validRows(table)).toEqual(['card TRUE 7', 'card FALSE 7', 'invoice FALSE 7']);
});

it('reads a relation as a group, and a test set as rows to keep', () => {
  const sections = '[Relation]\nR1 : (payment, guest, items, 3)\n[Test Set]\nitems, guest\n7, true\n-1, *';
  const { table } = readModel(CHECKOUT + sections);
  expect(table.problem.groups).toEqual([{ columns: [0, 1, 2], strength: 3 }]);
  expect(table.problem.required.map((row) => spelt(table, row))).toEqual(['* TRUE 7', '* * -1']);
});

it('is not mistaken for PICT, nor PICT for it', () => {
  expect(valuesOf(readModel('-- no [System]\n[parameters]\na (int): 1').table)).toEqual([['a', '1']]);
  expect(validRows(readModel('Parameter: 1, 2\nIF\n[Parameter]\n= 1 THEN [Parameter] = 2;').table)).toEqual([
    '2',
  ]);
});

it.each([
  ['size (int) : 1, two', '9:17', 'whole number'],
  ['size (enmu) : a', '9:7', 'Did you mean enum?'],
  ['size (enum) : a, , b', '9:17', 'A value is missing'],
  ['guest (enum) : a', '9:1', 'already on line 7'],
  ['items > 1', '9:1', 'under [Constraint]'],
  ['[Constrant]\nitems > 1', '9:1', 'Did you mean [Constraint]?'],
  ['[Relation]\nR1 : (payment, gest, 2)', '10:16', 'Did you mean guest?'],
  ['[Relation]\nR1 : payment, guest', '10:1', 'This is no relation'],
  ['[Constraint]\n  itmes > 1', '10:3', 'Did you mean items?'],
  ['[Constraint]\nitems > 1 & guest', '10:11', 'Write &&'],
  ['[Test Set]\npayment\ncrad', '11:1', 'Did you mean card?'],
  ['[Test Set]\npayment, guest\ncard', '11:1', '1 cell, not 2'],
])('refuses %j', (text, place, advice) => {
  const problems = modelProblems(CHECKOUT + text);
  expect(problems).toEqual([expect.stringContaining(advice)]);
  expect(problems[0].split(': ')[0]).toBe(place);
});

it('reports the problems of all sections at once', () => {
  const problems = modelProblems(
    `${CHECKOUT}x (int) : a\n[Constraint]\n(guest\nnobody = 1\n[Relation]\nR : (x, 2)`,
  );
  expect(problems.map((problem) => parseInt(problem))).toEqual([9, 11, 12, 14]);
});

it.each(Object.entries(SAVED_AS))('a model saved as %s is the same model', (_, save) => {
  const text = `${CHECKOUT}[Constraint]\nguest => items > 0\n`;
  expect(fingerprintOf(readModel(save(text)).table)).toBe(fingerprintOf(readModel(text).table));
});
