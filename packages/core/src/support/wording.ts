/** `12345` as `12,345`, whatever the locale. */
export function formatNumber(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count that may be too large to write out, such as `1.2e18`. */
export function figure(count: number): string {
  if (!Number.isFinite(count)) return '1e308';
  return count < 1e15 ? formatNumber(count) : count.toExponential(1).replace('+', '');
}

/** `40 s`, `12 min`, `5 h`, `3 days`. */
export function duration(seconds: number): string {
  if (seconds <= 119) return `${Math.ceil(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${Math.round(seconds / 3600)} h`
    : `${figure(Math.round(seconds / 86_400))} days`;
}

/** `1 row`, `1,200 rows`. */
export function plural(count: number | bigint, noun: string, nouns: string = `${noun}s`): string {
  return `${formatNumber(count)} ${Number(count) === 1 ? noun : nouns}`;
}

/** The message of anything thrown, from any realm. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

/** `a, b, c and 4 more`, for a list that has to fit in one line. */
export function listSome(items: readonly string[], separator: string = ', ', most: number = 3): string {
  if (items.length <= most + 1) return items.join(separator);
  return `${items.slice(0, most).join(separator)} and ${formatNumber(items.length - most)} more`;
}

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
