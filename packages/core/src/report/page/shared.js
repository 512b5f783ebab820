// The page joins shared.js, rows.js and pairs.js into one script, in that order and without their import lines.
/* global document */

/** The `PageData` of ../page-data.ts. */
export const data = JSON.parse(byId('data').textContent);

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

const invalidColumns = data.rows.map((row) =>
  data.parameters.findIndex(({ invalid }, column) => invalid.includes(row[column])),
);

/** Does a row count for the pairs of these two columns? One with an invalid value covers only pairs that hold it. */
export function covers(index, one, other) {
  const invalid = invalidColumns[index];
  return !data.faults[index] && (invalid < 0 || invalid === one || invalid === other);
}
