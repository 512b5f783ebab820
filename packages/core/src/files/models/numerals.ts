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
    const rounded = numerals.find(({ text }) => /\.\d*0$/.test(text));
    if (padded) this.warn('text', padded, `keeps its zeros, so ${quoted(name)} gets it as text`);
    else if (rounded) this.warn('number', rounded, `is read as the number ${Number(rounded.text)}`);
    return padded !== undefined;
  }

  private warn(reading: 'number' | 'text', numeral: Span, what: string): void {
    if (this.warned.has(reading)) return;
    this.warned.add(reading);
    const fix = isDataFile(this.source.path)
      ? `Quote it to keep it as it is, or write ${Number(numeral.text)}.`
      : 'Choose with --numerals text or --numerals number, or with numerals beside the file in the config.';
    this.source.warn(numeral, `${numeral.text} ${what}. ${fix}`);
  }
}
