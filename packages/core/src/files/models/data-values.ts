import { keyOf } from '../../model/keys.js';
import { fileValue, invalid, withSpellings } from '../../model/markers.js';
import { isPlainObject, isRecord, mapValues } from '../../support/objects.js';
import { findKey } from '../data/find-key.js';
import { spellingOf } from '../data/numeral-spellings.js';
import { MODULE_FILE } from '../modules/module-loader.js';
import { isNumeral, isTooLong } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import type { FileOptions } from './model-format.js';
import { NumeralReader } from './numerals.js';

/** Reads the values of a model that is data. It cannot call `invalid(-1)`, and so writes `{ "$invalid": -1 }`. */
export class DataValues {
  private readonly numerals: NumeralReader;
  private readonly textParameters = new Set<string>();

  /** `keys` lead to the model in the file. */
  constructor(
    private readonly source: SourceFile,
    private readonly keys: string[],
    private readonly wanted: FileOptions['numerals'],
  ) {
    this.numerals = new NumeralReader(source, wanted);
  }

  ofParameter(name: string, given: unknown): unknown {
    if (Array.isArray(given)) return this.list(name, given);
    if (!isPlainObject(given)) return given;
    const values = mapValues(given, (item, label) =>
      isMarked(item) ? invalid(this.exact(item, '$invalid', name)) : this.exact(given, label, name),
    );
    return sameEntries(values, given) ? given : values;
  }

  /** A row of `include`. Call it after `ofParameter`. */
  ofRow(row: unknown): unknown {
    if (!isPlainObject(row)) return row;
    return mapValues(
      row,
      (_, name) => (this.textParameters.has(name) && spellingOf(row, name)) || this.exact(row, name, name),
    );
  }

  private list(name: string, list: unknown[]): unknown[] {
    const items = list.map((item, index) => {
      const [holder, key] = isMarked(item) ? [item, '$invalid'] : [list, index];
      const value: unknown = Reflect.get(holder, key);
      const spelling = spellingOf(holder, key);
      const numeral =
        typeof value === 'number' && isNumeral(spelling ?? String(value))
          ? (spelling ?? String(value))
          : undefined;
      return {
        value: numeral === undefined ? this.exact(holder, key, name) : value,
        spelling,
        numeral,
        isInvalid: holder === item,
      };
    });
    const numerals = items.flatMap(({ numeral }) => numeral ?? []);
    const isSpelt = this.wanted === 'text' || items.some(({ spelling }) => spelling !== undefined);
    const givesText = isSpelt && this.numerals.givesText(this.spansOf(numerals, name), name);
    if (givesText) this.textParameters.add(name);

    const values = items.map(({ value, numeral, isInvalid }) => {
      const read = givesText && numeral !== undefined ? numeralAsText(numeral, numerals) : value;
      return isInvalid ? invalid(read) : read;
    });
    const spelt = items.filter(({ value, spelling }) => spelling !== undefined && Number.isFinite(value));
    if (givesText || spelt.length === 0) return sameEntries(values, list) ? list : values;
    return withSpellings(values, new Map(spelt.map(({ value, spelling }) => [value, spelling!])));
  }

  /** `holder[key]`, which is a value of the parameter `name` or a part of one. Each numeral in it is judged alone. */
  private exact(holder: object, key: string | number, name: string): unknown {
    const value: unknown = Reflect.get(holder, key);
    if (MODULE_FILE.test(this.source.path)) return value;
    if (Array.isArray(value)) return value.map((_, index) => this.exact(value, index, name));
    if (isPlainObject(value)) return mapValues(value, (_, field) => this.exact(value, field, name));
    const spelling = spellingOf(holder, key) ?? '';
    return isNumeral(spelling) && this.numerals.givesText(this.spansOf([spelling], name), name)
      ? spelling
      : value;
  }

  private spansOf(numerals: string[], name: string): Span[] {
    let from = findKey(this.source.text, [...this.keys, 'parameters', name]).end.offset;
    return numerals.map(
      (numeral) => new Span(numeral, (from = Math.max(from, this.source.text.indexOf(numeral, from)))),
    );
  }
}

/** Cache files know a number in data by its usual text, so that stays its key wherever it names the value truly. */
function numeralAsText(numeral: string, siblings: string[]): unknown {
  const isShared = siblings.some((other) => other !== numeral && Number(other) === Number(numeral));
  const numeralKey = isShared || isTooLong(numeral) ? numeral : keyOf(Number(numeral));
  return fileValue(numeral, { names: [numeral], numeralKey });
}

function isMarked(value: unknown): value is { $invalid: unknown } {
  return isRecord(value) && Object.keys(value).join() === '$invalid';
}

function sameEntries(copy: object, original: object): boolean {
  return Object.entries(copy).every(([key, value]) => Object.is(value, Reflect.get(original, key)));
}
