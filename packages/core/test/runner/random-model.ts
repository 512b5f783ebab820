import type { Random } from '../../src/support/random.js';

export type Assignment = Record<string, unknown>;

/** A model whose constraints are plain lists of forbidden combinations, so that a test can judge rows itself. */
export interface PlainModel {
  parameters: Record<string, unknown[]>;
  bans: Assignment[];
}

export function pick<Item>(random: Random, items: Item[], count: number): Item[] {
  return random.shuffle([...items]).slice(0, count);
}

export function randomValues(random: Random, most: number): string[] {
  return Array.from({ length: 2 + random.below(most - 1) }, (_, index) => `v${index}`);
}

export function randomBan(random: Random, { parameters }: PlainModel): Assignment {
  const names = pick(random, Object.keys(parameters), random.below(4) === 0 ? 3 : 2);
  return Object.fromEntries(names.map((name) => [name, pick(random, parameters[name], 1)[0]]));
}

export function randomModel(random: Random, size: { parameters: number; values: number; bans: number }) {
  const names = Array.from({ length: size.parameters }, (_, index) => `p${index}`);
  const model: PlainModel = {
    parameters: Object.fromEntries(names.map((name) => [name, randomValues(random, size.values)])),
    bans: [],
  };
  model.bans = Array.from({ length: size.bans }, () => randomBan(random, model));
  return model;
}

export function has(row: Assignment, combination: Assignment): boolean {
  return Object.entries(combination).every(([name, value]) => row[name] === value);
}

export function toModel({ parameters, bans }: PlainModel) {
  return { parameters, constraints: bans.map((ban) => (row) => !has(row, ban)) };
}

export function randomValidRow(random: Random, { parameters, bans }: PlainModel): Assignment {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const cells = Object.entries(parameters).map(([name, values]) => [name, pick(random, values, 1)[0]]);
    const row = Object.fromEntries(cells);
    if (!bans.some((ban) => has(row, ban))) return row;
  }
  throw new Error('The model seems to have no valid row.');
}

/** Every valid row, by brute force. */
export function validRows({ parameters, bans }: PlainModel): Assignment[] {
  let rows: Assignment[] = [{}];
  for (const [name, values] of Object.entries(parameters)) {
    rows = rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value })));
  }
  return rows.filter((row) => !bans.some((ban) => has(row, ban)));
}

export function pairsOf(rows: Assignment[]): string[] {
  const pairs = rows.flatMap((row) => {
    const cells = Object.entries(row).map(String).sort();
    return cells.flatMap((cell, index) => cells.slice(index + 1).map((other) => `${cell} ${other}`));
  });
  return [...new Set(pairs)].sort();
}
