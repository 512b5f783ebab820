/** `12345` as `12,345`, whatever the locale. */
export function formatNumber(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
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
