import type { IndexRow } from '../engine/problem/problem.js';
import type { ModelTable } from '../model/compiled-model.js';
import { sha256 } from '../support/node/digest.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const EITHER = LETTERS + DIGITS;

/** The second character is a digit, so that no id is a word which `-t` would also find in other titles. */
const ALPHABETS = [LETTERS, DIGITS, EITHER, EITHER, EITHER, EITHER];

/** Is this six lower-case letters and digits, a letter first? */
export function isRowId(text: string): boolean {
  return /^[a-z][a-z0-9]{5}$/.test(text);
}

/**
 * A distinct id for each row, none of which occurs in a name or key of the model. An id depends on the row's
 * names and keys, and not on their order. Row `i` keeps `stored[i]` unless that would break these rules.
 */
export function rowIds(table: ModelTable, rows: IndexRow[], stored: (string | undefined)[] = []): string[] {
  const taken = lookAlikes(table);
  const claim = (id: string): boolean => !taken.has(id) && Boolean(taken.add(id));
  const kept = stored.map((id) => (id !== undefined && isRowId(id) && claim(id) ? id : undefined));
  let textOf: ((row: IndexRow) => string) | undefined;
  return rows.map((row, index) => {
    if (kept[index] !== undefined) return kept[index];
    const text = (textOf ??= canonicalText(table))(row);
    for (let attempt = 0; ; attempt++) {
      const id = idOf(`${attempt}${text}`);
      if (claim(id)) return id;
    }
  });
}

/** All in the model's names and keys that could be taken for an id. Jest's `-t` ignores case. */
function lookAlikes({ parameters }: ModelTable): Set<string> {
  const found = new Set<string>();
  for (const { name, values } of parameters) {
    const text = `${name} ${values.map(({ key }) => key).join(' ')}`.toLowerCase();
    for (const match of text.matchAll(/(?=([a-z][a-z0-9]{5}))/g)) found.add(match[1]);
  }
  return found;
}

function canonicalText({ parameters }: ModelTable): (row: IndexRow) => string {
  const cells = parameters.map(({ name, values }) => values.map(({ key }) => JSON.stringify([name, key])));
  const byName = [...parameters.keys()].sort((a, b) => (parameters[a].name < parameters[b].name ? -1 : 1));
  return (row) => byName.map((column) => cells[column][row[column]]).join('');
}

function idOf(text: string): string {
  const digest = sha256(text);
  return ALPHABETS.map((alphabet, at) => alphabet[digest.getUint32(at * 4) % alphabet.length]).join('');
}
