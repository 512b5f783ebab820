import { byId, count, covers, data, element } from './shared.js';

/** Rows come a page at a time, so that a suite of any size opens at once. */
const PAGE_SIZE = Math.max(20, Math.min(200, Math.floor(10_000 / data.parameters.length)));

const cellTexts = data.parameters.map(({ name, keys }) => keys.map((key) => `${name}=${key}`));

/** The two `[column, value]` cells chosen in the table of values, if any. */
let chosenPair;
let matching = [];
let shownCount = 0;

export function showRowsWith(pair) {
  chosenPair = pair;
  byId('pair-filter').hidden = !pair;
  if (pair) {
    byId('pair-filter').textContent =
      `${pair.map(([column, value]) => cellTexts[column][value]).join(', ')} ✕`;
    byId('filter').value = '';
    byId('faulty').checked = false;
  }
  filterRows();
}

/** A term that is exactly some `name=value` means just that cell; any other may stand anywhere in a cell or an id. */
function testOf(term) {
  const texts = cellTexts.map((column) => column.map((text) => text.toLowerCase()));
  const isExact = texts.some((column) => column.includes(term));
  const hits = texts.map((column) => column.map((text) => (isExact ? text === term : text.includes(term))));
  return (index) =>
    data.ids?.[index].includes(term) || data.rows[index].some((value, column) => hits[column][value]);
}

function termsOf(query) {
  const known = new Set(cellTexts.flat().map((text) => text.toLowerCase()));
  const parts = known.has(query) ? [query] : query.split(',').map((part) => part.trim());
  return parts.flatMap((part) => (known.has(part) ? [part] : part.split(/\s+/))).filter(Boolean);
}

function filterRows() {
  const tests = termsOf(byId('filter').value.trim().toLowerCase()).map(testOf);
  if (byId('faulty').checked) tests.push((index) => data.faults[index]);
  if (chosenPair) {
    tests.push((index) => covers(index, chosenPair[0][0], chosenPair[1][0]));
    tests.push((index) => chosenPair.every(([column, value]) => data.rows[index][column] === value));
  }
  matching = [...data.rows.keys()].filter((index) => tests.every((test) => test(index)));
  shownCount = 0;
  byId('rows').tBodies[0].replaceChildren();
  const all = count(data.rows.length, 'row');
  byId('row-count').textContent =
    tests.length > 0 ? `${matching.length.toLocaleString('en-US')} of ${all}` : all;
  showMoreRows();
}

function showMoreRows() {
  byId('rows').tBodies[0].append(
    ...matching.slice(shownCount, (shownCount += PAGE_SIZE)).flatMap(rowElements),
  );
  byId('more').hidden = shownCount >= matching.length;
}

/** A row, and below it the reason if it is not valid. */
function rowElements(index) {
  const fault = data.faults[index];
  const row = element(
    'tr',
    { className: fault ? 'faulty' : '' },
    element('th', { scope: 'row' }, element('span', {}, String(index + 1)), data.ids?.[index] ?? ''),
    ...data.rows[index].map(cellElement),
  );
  if (!fault) return [row];
  const reason = element('td', { colSpan: row.cells.length }, element('span', {}, fault));
  return [row, element('tr', { className: 'fault' }, reason)];
}

function cellElement(value, column) {
  const { keys, size, invalid } = data.parameters[column];
  if (value < 0) return element('td', { className: 'absent', title: 'Any value' }, '·');
  if (invalid.includes(value))
    return element('td', { title: 'An invalid value' }, element('mark', {}, keys[value]));
  return element('td', { className: value < size ? '' : 'absent' }, keys[value]);
}

const headings = ['Row', ...data.parameters.map(({ name }) => name)];
byId('rows').append(
  element('thead', {}, element('tr', {}, ...headings.map((text) => element('th', { scope: 'col' }, text)))),
  element('tbody', {}),
);
byId('faulty-label').hidden = Object.keys(data.faults).length === 0;
byId('filter').addEventListener('input', filterRows);
byId('faulty').addEventListener('change', filterRows);
byId('pair-filter').addEventListener('click', () => showRowsWith(undefined));
byId('more').addEventListener('click', showMoreRows);
filterRows();
