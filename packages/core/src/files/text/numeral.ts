const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Is the text a decimal number, such as `-3`, `1.50` or `1e6`? */
export function isNumeral(text: string): boolean {
  return NUMERAL.test(text) && Number.isFinite(Number(text));
}

/** `true` or `false` in any case, as the boolean. */
export function booleanOf(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
}
