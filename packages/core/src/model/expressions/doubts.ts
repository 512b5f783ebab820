// What an expression says plainly, and its author may not have meant. Each function gives a warning, or nothing.
import type { Column, Operand } from './scope.js';

/** Longer than any run of digits that counts something. */
const PADDED_DIGITS = 20;

/** `'3.8' < '3.10'` is false, since text is compared character by character. */
export function textOrderDoubt(left: readonly Operand[], right: readonly Operand[]): string | undefined {
  const withPadding = (operands: readonly Operand[]): { text: string; padded: string }[] =>
    operands
      .filter((operand) => typeof operand === 'string')
      .map((text) => ({
        text,
        padded: text.replace(/\d+/g, (digits) => digits.padStart(PADDED_DIGITS, '0')),
      }))
      .filter(({ text, padded }) => text !== padded);
  const others = withPadding(right);
  for (const one of withPadding(left)) {
    const other = others.find(
      ({ text, padded }) => padded !== one.padded && one.text < text !== one.padded < padded,
    );
    if (!other) continue;
    const [first, second] = [one.text, other.text].sort();
    return `Text is compared character by character, so "${first}" comes before "${second}". Name the values that you mean.`;
  }
  return undefined;
}

/** `8.1` and `8.10` are two values, but one number. `others` are what the parameter is compared with. */
export function sameNumberDoubt(
  { name, operands, numerals }: Column,
  others: readonly Operand[],
): string | undefined {
  if (!numerals) return undefined;
  const numbers = new Set(others);
  const seen = new Map<Operand, string>();
  for (const [index, text] of numerals.entries()) {
    const number = operands[index];
    if (text === undefined || !numbers.has(number) || typeof number !== 'number') continue;
    const fix = `To mean just one value, put it in quotes, as in "${text}".`;
    if (seen.has(number))
      return `${name} has ${seen.get(number)} and ${text}, which this compares as one number. ${fix}`;
    if (/^\d+$/.test(text) && !Number.isSafeInteger(number))
      return `${text} is too long to compare exactly as a number. ${fix}`;
    seen.set(number, text);
  }
  return undefined;
}
