import { type ParameterInfo, textsOf } from '../../model/compiled-model.js';
import { suggest } from '../../support/suggest.js';
import { isNumeral } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { type Span, quoted } from '../text/span.js';
import { cellsOfValues, EMPTY_CELL, foldText, unescapeCell } from './cell-spelling.js';

/** A double holds this many digits, so longer numerals are compared as text. */
const EXACT_DIGITS = 15;

/** Finds the value that a cell stands for: as it was written, or else as a person or a spreadsheet may have changed it. */
export class CellReader {
  private readonly cells: string[][];
  private readonly exact = new Map<string, number>();
  private loose?: Map<string, Set<number>>;

  /** With `decimalComma`, `1,5` may be 1.5 and `1.000` a thousand. */
  constructor(
    private readonly parameter: ParameterInfo,
    private readonly decimalComma: boolean = false,
  ) {
    this.cells = cellsOfValues(parameter);
    const add = (cell: string, value: number): unknown => this.exact.has(cell) || this.exact.set(cell, value);
    this.cells.forEach(([first], value) => add(first, value));
    this.cells.forEach((cells, value) => cells.forEach((cell) => add(cell, value)));
    parameter.values.forEach(({ key }, value) => add(key, value));
  }

  /** The value's index, or `undefined` if no value fits, or several do. */
  find(cell: string): number | undefined {
    const known = this.exact.get(cell);
    if (known !== undefined) return known;
    const candidates = this.candidates(cell);
    if (candidates.length !== 1) return undefined;
    this.exact.set(cell, candidates[0]);
    return candidates[0];
  }

  /** Reports a cell that `find` found nothing for. In a partial row it is only a warning, as a model may lose a value. */
  complain(source: SourceFile, span: () => Span, cell: string, partial: boolean): void {
    if (partial && this.candidates(cell).length === 0)
      source.warn(span, () => `${this.explain(cell)} The cell is left free.`);
    else source.report(span, () => this.explain(cell));
  }

  private explain(cell: string): string {
    const name = quoted(this.parameter.name);
    if (cell === '')
      return `The cell for ${name} is empty. Fill it in: only a row to include may leave one open.`;
    const candidates = this.candidates(cell).map((value) => quoted(this.cells[value][0]));
    if (candidates.length > 1)
      return `${quoted(cell)} could be ${candidates.join(' or ')} of ${name}. Write one of those.`;
    const advice =
      /^\d{1,4}[-/.]\w{1,3}([-/.]\d{1,4})?$/.test(cell) && !isNumeral(cell)
        ? ' A spreadsheet may have made it a date.'
        : '';
    return `${name} has no value ${quoted(cell)}.${advice} ${suggest(
      cell,
      this.cells.map(([first]) => first),
    )}`;
  }

  private candidates(cell: string): number[] {
    const loose = (this.loose ??= this.looseSpellings());
    const text = unescapeCell(cell).trim();
    // PICT writes the empty string as an empty cell.
    const trimmed = this.exact.get(text === '' ? EMPTY_CELL : cell.trim());
    if (trimmed !== undefined) return [trimmed];
    const readings = [text, ...numberReadings(text, this.decimalComma)];
    return [...new Set(readings.flatMap((reading) => [...(loose.get(folded(reading)) ?? [])]))];
  }

  private looseSpellings(): Map<string, Set<number>> {
    const loose = new Map<string, Set<number>>();
    for (const [value, info] of this.parameter.values.entries()) {
      // PICT writes a value's own quotes unescaped, and people leave out its ~.
      for (const text of textsOf(info).flatMap((text) => [text, text.replace(/^~|^"|"$/g, '')])) {
        const key = folded(text);
        if (key !== '') loose.set(key, (loose.get(key) ?? new Set<number>()).add(value));
      }
    }
    return loose;
  }
}

function folded(text: string): string {
  const plain = foldText(text);
  return isNumeral(plain) && plain.replace(/\D/g, '').length <= EXACT_DIGITS ? String(Number(plain)) : plain;
}

/** The numerals that a number with a decimal comma, grouped or wide digits, or a typeset minus may stand for. */
function numberReadings(cell: string, decimalComma: boolean): string[] {
  if (cell.length > 2 * EXACT_DIGITS) return [];
  const text = cell.normalize('NFKC').replace('\u2212', '-');
  const readings = isNumeral(text) ? [text] : [];
  if (/^-?[1-9]\d{0,2}([,\s']\d{3})+(\.\d+)?$/.test(text)) readings.push(text.replace(/[,\s']/g, ''));
  if (decimalComma && /^-?([1-9]\d{0,2}([.\s']\d{3})+|\d+)(,\d+)?(e[+-]?\d+)?$/i.test(text)) {
    readings.push(text.replace(/[.\s']/g, '').replace(',', '.'));
  }
  return readings;
}
