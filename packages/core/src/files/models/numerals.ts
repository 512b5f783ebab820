import { isDataFile } from '../data/read-data.js';
import { hasLeadingZero, isTooLong } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, type Span } from '../text/span.js';
import type { FileOptions } from './model-format.js';

/** Decides, for the parameters of one file, whether numerals give numbers or their own text. It warns once of each doubt. */
export class NumeralReader {
  private readonly warned = new Set<'number' | 'text'>();

  constructor(
    private readonly source: SourceFile,
    private readonly wanted: FileOptions['numerals'],
  ) {}

  /** Does a parameter with these numerals give text? It does where numbers would lose a digit, or make two values one. */
  givesText(numerals: Span[], name: string): boolean {
    const spellings = [...new Set(numerals.map(({ text }) => text))];
    const collide = new Set(spellings.map(Number)).size < spellings.length;
    if (this.wanted === 'text' || collide || spellings.some(isTooLong)) return true;
    if (this.wanted === 'number') return false;

    const padded = numerals.find(({ text }) => hasLeadingZero(text));
    if (padded) this.warn('text', padded, `keeps its zeros, so the numerals of ${quoted(name)} are text`);
    else for (const numeral of numerals) this.keepsNumber(numeral);
    return padded !== undefined;
  }

  /** Notes that a numeral is read as a number, which draws a warning if that drops a digit. */
  keepsNumber(numeral: Span): void {
    const { text } = numeral;
    const dropsDigit = /\.\d*0$/.test(text) || hasLeadingZero(text) || isTooLong(text);
    if (dropsDigit && this.wanted !== 'number')
      this.warn('number', numeral, `is read as the number ${Number(text)}`);
  }

  private warn(reading: 'number' | 'text', numeral: Span, what: string): void {
    if (this.warned.has(reading)) return;
    this.warned.add(reading);
    const inData = {
      number: `Quote it to keep it as it is, or write ${Number(numeral.text)}.`,
      text: `Quote them if that is right, or write ${Number(numeral.text)} for a number.`,
    };
    const fix = isDataFile(this.source.path)
      ? inData[reading]
      : 'Choose with --numerals text or --numerals number, or with numerals beside the file in the config.';
    this.source.warn(numeral, `${numeral.text} ${what}. ${fix}`);
  }
}
