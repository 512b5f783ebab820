import { formatNumber } from '../support/wording.js';

const MOST_LISTED = 20;

/** A heading, and the first problems indented below it. `describe` runs only for those that are shown. */
export function listProblems<Item>(
  heading: string,
  items: readonly Item[],
  describe: (item: Item) => string = String,
): string {
  const lines = items.slice(0, MOST_LISTED).map((item) => describe(item));
  if (items.length > MOST_LISTED) lines.push(`… and ${formatNumber(items.length - MOST_LISTED)} more.`);
  return [heading, ...lines].join('\n  ');
}
