import { expect, it } from 'vitest';
import { contextParameter, takesDone } from '../../src/runner/context-parameter.js';

it.each([
  ['() => {}', ''],
  ['(row) => use(row, { database })', ''],
  ['row => use(row, { database })', ''],
  ['async row => use(row, { database })', ''],
  ['(row,) => {}', ''],
  ['(row, context) => {}', 'context'],
  ['({ a, b: [c, d] }, { database, id }) => {}', '{ database, id }'],
  ['async function body({ a = pick(1, 2) }, { user: { name } }) {}', '{ user: { name } }'],
  ['body(row, { database }) {}', '{ database }'],
  ['(row /* (a, b */, // one, two)\n { database }) => {}', '{ database }'],
  ['({ url = "http://host/a,b)" }, { database }) => {}', '{ database }'],
  ["({ 'size, in cm': size, 'it\\'s (': b }, { database }) => {}", '{ database }'],
])('finds the second parameter of %s', (source, expected) => {
  expect(contextParameter(source)).toBe(expected);
});

it.each([
  ['(row, done) => later(done)', true],
  ['(row, finish) => later(() => finish())', true],
  ['(row, info) => check(row, info)', false],
  ['(row, info) => { const logger = { info(message) {} }; logger.info(info.id); }', false],
  ['(row, log) => use({ log(message) {} }, log)', false],
  ['(row, about) => { { const about = () => {}; about(); } use(about.id); }', false],
  ['(row, { id }) => id', false],
])('%s takes a done callback: %s', (source, expected) => {
  expect(takesDone(source)).toBe(expected);
});
