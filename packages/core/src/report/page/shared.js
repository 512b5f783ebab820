// The page joins shared.js, rows.js and pairs.js into one script, in that order and without their import lines.
/* global document */

/** The `PageData` of ../page-data.ts. */
export const data = JSON.parse(byId('data').textContent);
data.rows = data.rows.map(unpacked);

/** The inverse of ../pack-rows.ts. A free cell is -1. */
function unpacked(text) {
  const bytes = atob(text);
  const row = new Int16Array(data.widths.length);
  for (let column = 0, at = 0; column < row.length; column++) {
    let code = 0;
    for (let bit = 0; bit < data.widths[column]; bit++, at++)
      code |= ((bytes.charCodeAt(at >> 3) >> (at & 7)) & 1) << bit;
    row[column] = code < data.parameters[column].keys.length ? code : -1;
  }
  return row;
}

export function byId(id) {
  return document.getElementById(id);
}

/** Strings among the children become text, never markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function count(number, noun) {
  return `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
}

const withInvalid = [...data.parameters.keys()].filter(
  (column) => data.parameters[column].invalid.length > 0,
);
const invalidColumns = data.rows.map(
  (row) => withInvalid.find((column) => data.parameters[column].invalid.includes(row[column])) ?? -1,
);

/** Does a row count for the pairs of these two columns? One with an invalid value covers only pairs that hold it. */
export function covers(index, one, other) {
  const invalid = invalidColumns[index];
  return !data.faults[index] && (invalid < 0 || invalid === one || invalid === other);
}
