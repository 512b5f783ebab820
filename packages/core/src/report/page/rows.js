import { byId, count, covers, data, element } from './shared.js';

/** A browser takes seconds to lay out a table of thousands of columns. */
const COLUMNS_SHOWN = Math.min(300, data.parameters.length);

/** Rows come a page at a time, so that a suite of any size opens at once. */
const PAGE_SIZE = Math.max(20, Math.min(200, Math.floor(10_000 / COLUMNS_SHOWN)));

const cellTexts = data.parameters.map(({ name, keys }) => keys.map((key) => `${name}=${key}`));
const lowerCaseTexts = cellTexts.map((column) => column.map((text) => text.toLowerCase()));
const known = new Set(lowerCaseTexts.flat());

/** The two `[column, value]` cells chosen in the table of values, if any. */
let chosenPair;
let matching = [];
let shownCount = 0;
let shownColumns = [];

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
function matcherOf(term) {
  const isExact = known.has(term);
  const hits = lowerCaseTexts.map((column) =>
    column.map((text) => (isExact ? text === term : text.includes(term))),
  );
  const columns = [...hits.keys()].filter((column) => hits[column].includes(true));
  const test = (index) =>
    data.ids?.[index].includes(term) || columns.some((column) => hits[column][data.rows[index][column]]);
  return { columns, test };
}

function termsOf(query) {
  const parts = known.has(query) ? [query] : query.split(',').map((part) => part.trim());
  return parts.flatMap((part) => (known.has(part) ? [part] : part.split(/\s+/))).filter(Boolean);
}

function filterRows() {
  const terms = termsOf(byId('filter').value.trim().toLowerCase()).map(matcherOf);
  const tests = terms.map(({ test }) => test);
  if (byId('faulty').checked) tests.push((index) => data.faults[index]);
  if (chosenPair) {
    tests.push((index) => covers(index, chosenPair[0][0], chosenPair[1][0]));
    tests.push((index) => chosenPair.every(([column, value]) => data.rows[index][column] === value));
  }
  matching = [...data.rows.keys()].filter((index) => tests.every((test) => test(index)));
  shownCount = 0;
  showColumns([...(chosenPair ?? []).map(([column]) => column), ...terms.flatMap(({ columns }) => columns)]);
  const all = count(data.rows.length, 'row');
  byId('row-count').textContent =
    tests.length > 0 ? `${matching.length.toLocaleString('en-US')} of ${all}` : all;
  showMoreRows();
}

/** Empties the table. If not all of the columns fit, it starts with the `wanted` ones. */
function showColumns(wanted) {
  const isCut = COLUMNS_SHOWN < data.parameters.length;
  shownColumns = [...new Set([...(isCut ? wanted : []), ...data.parameters.keys()])].slice(0, COLUMNS_SHOWN);
  const headings = ['Row', ...shownColumns.map((column) => data.parameters[column].name)];
  byId('rows').replaceChildren(
    element('thead', {}, element('tr', {}, ...headings.map((text) => element('th', { scope: 'col' }, text)))),
    element('tbody', {}),
  );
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
    ...shownColumns.map((column) => cellElement(data.rows[index][column], column)),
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

byId('columns-note').hidden = COLUMNS_SHOWN === data.parameters.length;
byId('columns-note').textContent =
  `The table shows ${COLUMNS_SHOWN} of ${count(data.parameters.length, 'parameter')}. Filter by a name to bring it to the front.`;
byId('faulty-label').hidden = Object.keys(data.faults).length === 0;
byId('filter').addEventListener('input', filterRows);
byId('faulty').addEventListener('change', filterRows);
byId('pair-filter').addEventListener('click', () => showRowsWith(undefined));
byId('more').addEventListener('click', showMoreRows);
filterRows();
