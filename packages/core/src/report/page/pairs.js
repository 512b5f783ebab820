/* global DOMPoint, innerWidth */
import { showRowsWith } from './rows.js';
import { byId, count, covers, data, element } from './shared.js';

/** The most values of one parameter in the table of values. */
const MOST_VALUES = 100;

/** For each pair of values, the rows that cover it, or `undefined` if it is impossible. */
function tally(down, across) {
  const [height, width] = [data.parameters[down].size, data.parameters[across].size];
  const counts = Array.from({ length: height }, () => Array(width).fill(0));
  data.rows.forEach((row, index) => {
    const isActive = row[down] >= 0 && row[down] < height && row[across] >= 0 && row[across] < width;
    if (isActive && covers(index, down, across)) counts[row[down]][row[across]]++;
  });
  for (const code of data.impossible[down < across ? `${down},${across}` : `${across},${down}`] ?? []) {
    if (down < across) counts[Math.floor(code / width)][code % width] = undefined;
    else counts[code % height][Math.floor(code / height)] = undefined;
  }
  return counts;
}

function summaryOf(counts) {
  const all = counts.flat();
  const possible = all.filter((rows) => rows !== undefined);
  const covered = possible.filter((rows) => rows > 0).length.toLocaleString('en-US');
  const impossible = all.length - possible.length;
  return `${covered} of ${count(possible.length, 'pair')} covered${impossible > 0 ? `; ${impossible.toLocaleString('en-US')} impossible` : ''}`;
}

function showPair(down, across) {
  byId('down').value = down;
  byId('across').value = across;
  const [x, y] = [Math.min(down, across), Math.max(down, across)].map((column) =>
    data.mapped.indexOf(column),
  );
  byId('chosen').setAttribute('transform', `translate(${x} ${y})`);
  byId('guide')?.setAttribute('points', `${x + 0.5},${x + 1} ${x + 0.5},${y + 0.5} ${y},${y + 0.5}`);

  const counts = tally(down, across);
  const isCut = Math.max(counts.length, counts[0].length) > MOST_VALUES;
  byId('pair-summary').textContent =
    summaryOf(counts) + (isCut ? `. The first ${MOST_VALUES} values are shown.` : '');
  const heading = (column, value, scope) => {
    const { keys, invalid } = data.parameters[column];
    return element(
      'th',
      { scope, title: keys[value] },
      invalid.includes(value) ? element('mark', {}, keys[value]) : keys[value],
    );
  };
  const shown = counts.slice(0, MOST_VALUES).map((line) => line.slice(0, MOST_VALUES));
  byId('values').replaceChildren(
    element('tr', {}, element('td', {}), ...shown[0].map((_, value) => heading(across, value, 'col'))),
    ...shown.map((line, value) =>
      element(
        'tr',
        {},
        heading(down, value, 'row'),
        ...line.map((rows, other) =>
          valueCell(rows, [
            [down, value],
            [across, other],
          ]),
        ),
      ),
    ),
  );
}

function valueCell(rows, pair) {
  if (rows === undefined) return element('td', { className: 'impossible', title: 'Impossible' }, '–');
  if (rows === 0) return element('td', { className: 'uncovered', title: 'Not covered' }, '0');
  const onclick = () => {
    showRowsWith(pair);
    byId('rows-section').scrollIntoView({ block: 'nearest' });
  };
  return element(
    'td',
    { className: 'covered' },
    element('button', { onclick, title: `List ${count(rows, 'row')}` }, String(rows)),
  );
}

/** The two columns under the pointer, if it is on a cell. */
function pairAt({ clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(byId('cells').getScreenCTM().inverse());
  const [down, across] = [Math.floor(y), Math.floor(x)];
  const isCell = across >= 0 && across < down && down < data.mapped.length;
  return isCell ? [data.mapped[down], data.mapped[across]] : undefined;
}

function showTip(event) {
  const pair = pairAt(event);
  const tip = byId('tip');
  tip.hidden = !pair;
  if (!pair) return;
  const names = pair.map((column) => data.parameters[column].name).join(' × ');
  tip.replaceChildren(element('b', {}, names), summaryOf(tally(...pair)));
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${event.clientY + 14}px`;
}

/** Choosing the parameter that the other list holds moves that list on to the next. */
function showChosenPair({ target }) {
  const [down, across] = [Number(byId('down').value), Number(byId('across').value)];
  const next = data.mapped[(data.mapped.indexOf(down) + 1) % data.mapped.length];
  if (down !== across) showPair(down, across);
  else if (target.id === 'down') showPair(down, next);
  else showPair(next, across);
}

if (byId('heat-map')) {
  for (const list of [byId('down'), byId('across')]) {
    list.append(...data.mapped.map((value) => element('option', { value }, data.parameters[value].name)));
    list.addEventListener('change', showChosenPair);
  }
  byId('heat-map').addEventListener('click', (event) => pairAt(event) && showPair(...pairAt(event)));
  byId('heat-map').addEventListener('mousemove', showTip);
  byId('heat-map').addEventListener('mouseleave', () => (byId('tip').hidden = true));
  showPair(data.firstPair[1], data.firstPair[0]);
}
