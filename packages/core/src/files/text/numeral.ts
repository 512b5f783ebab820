const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Is the text a decimal number, such as `-3`, `1.50` or `1e6`? */
export function isNumeral(text: string): boolean {
  return NUMERAL.test(text) && Number.isFinite(Number(text));
}

/** `true` or `false` in any case, as the boolean. */
export function booleanOf(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
}

/** Is it a whole number that no JavaScript number holds, such as `9007199254740993`? */
export function isTooLong(text: string): boolean {
  const digits = /^[+-]?0*(\d{16,})$/.exec(text)?.[1];
  return digits !== undefined && String(Number(digits)) !== digits;
}

/** `007`, `01234`. */
export function hasLeadingZero(text: string): boolean {
  return /^[+-]?0\d+$/.test(text);
}
