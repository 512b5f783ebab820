import type { RuleChecker } from './rule-checker.js';

/** The groups of columns that rules tie together, directly or through each other. */
export function tiedColumns({ rulesOf }: RuleChecker): number[][] {
  const scopes: number[][] = [];
  rulesOf.forEach((rules, column) => rules.forEach((rule) => (scopes[rule] ??= []).push(column)));
  const groups: number[][] = [];
  const placed = new Set<number>();
  for (const [first, rules] of rulesOf.entries()) {
    if (rules.length === 0 || placed.has(first)) continue;
    const group = new Set([first]);
    for (const column of group) {
      placed.add(column);
      for (const rule of rulesOf[column]) for (const other of scopes[rule].splice(0)) group.add(other);
    }
    groups.push([...group].sort((a, b) => a - b));
  }
  return groups;
}
