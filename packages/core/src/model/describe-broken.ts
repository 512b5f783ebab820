import { formatNumber } from '../support/wording.js';

/** A row from another model may break thousands of rules, and nobody reads so many. */
const MOST_DESCRIBED = 4;

/** The constraints behind some rules, as `a and b`. Several rules may come from one constraint. */
export function describeBroken(rules: number[], describeRule: (index: number) => string): string {
  const described = new Set<string>();
  for (const [place, rule] of rules.entries()) {
    if (described.size === MOST_DESCRIBED)
      return `${[...described].join(' and ')} and up to ${formatNumber(rules.length - place)} more`;
    described.add(describeRule(rule));
  }
  return [...described].join(' and ');
}
