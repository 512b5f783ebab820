import { formatNumber } from './wording.js';

/** `a, b, c and 4 more`, for a list that has to fit in one line. */
export function listSome(items: readonly string[], separator: string = ', ', most: number = 3): string {
  if (items.length <= most + 1) return items.join(separator);
  return `${items.slice(0, most).join(separator)} and ${formatNumber(items.length - most)} more`;
}
