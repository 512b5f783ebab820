import { keyOf } from '../../model/keys.js';
import { withLocator } from '../../model/located-entry.js';
import { fileValue, invalid, unmark, withSpellings } from '../../model/markers.js';
import { isPlainObject, mapValues } from '../../support/objects.js';
import { findKey } from '../data/find-key.js';
import { spellingOf } from '../data/numeral-spellings.js';
import { isNumeral, isTooLong } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { rangeAt, withRangesCounted } from './data-ranges.js';
import { entryLocator } from './locate-entry.js';
import type { FileOptions } from './model-format.js';
import { NumeralReader } from './numerals.js';
import { isMarked } from './script-model.js';

/** One of a parameter's values. */
interface Item {
  value: unknown;
  isInvalid: boolean;
  /** How the file wrote it, if it is a decimal number. */
  numeral?: string;
}

/** Reads the values of a JSON or YAML model, in the light of how its file spells their numerals. */
export class DataValues {
  private readonly numerals: NumeralReader;
  private readonly textParameters = new Set<string>();
  /** What names each parameter's values: its labels, or else the values themselves. */
  private readonly names = new Map<string, unknown[]>();

  /** `keys` lead to the model in the file. */
  constructor(
    private readonly source: SourceFile,
    private readonly keys: string[],
    wanted: FileOptions['numerals'],
  ) {
    this.numerals = new NumeralReader(source, wanted);
  }

  ofParameter(name: string, given: unknown): unknown {
    if (!Array.isArray(given) && !isPlainObject(given)) return given;
    const path = [...this.keys, 'parameters', name];
    const counted = rangeAt(given, path, this.source);
    if (counted) return counted;
    const labels = Object.keys(given);
    const itemAt = (label: string | number): Item => this.itemAt(given, String(label), name);
    const items = Array.isArray(given)
      ? withRangesCounted(given, path, this.source, itemAt, countedItem)
      : labels.map(itemAt);
    this.names.set(name, Array.isArray(given) ? items.map(({ value }) => value) : labels);
    const numerals = items.flatMap(({ numeral }) => numeral ?? []);
    const givesText = numerals.length > 0 && this.numerals.givesText(this.spansOf(numerals, name), name);
    if (givesText) this.textParameters.add(name);

    const values = items.map(({ value, numeral, isInvalid }) => {
      let read = value;
      if (givesText && numeral !== undefined)
        read = Array.isArray(given) ? keyedText(numeral, numerals) : numeral;
      return isInvalid ? invalid(read) : read;
    });
    if (Array.isArray(given)) return givesText ? values : withSpellings(values, oddSpellings(items));
    this.warnOfLabels(labels, name);
    return Object.fromEntries(labels.map((label, index) => [label, values[index]]));
  }

  /** A row of `include`. Call it after `ofParameter`. */
  ofRow(row: unknown): unknown {
    if (!isPlainObject(row)) return row;
    return mapValues(
      row,
      (_, name) => (this.textParameters.has(name) && spellingOf(row, name)) || this.nested(row, name, name),
    );
  }

  /** An entry of `exclude`. Call it after `ofParameter`. */
  ofExclusion(entry: unknown, index: number): unknown {
    if (!isPlainObject(entry)) return entry;
    const path = [...this.keys, 'exclude', index];
    const cells = mapValues(entry, (given, name) => {
      if (!Array.isArray(given))
        return rangeAt(given, [...path, name], this.source) ?? this.excludedAt(entry, name, name);
      const key = keyOf(given);
      const isValue = this.names.get(name)?.some((value) => Array.isArray(value) && keyOf(value) === key);
      if (isValue) return given;
      const itemAt = (at: number): unknown => this.excludedAt(given, at, name);
      return withRangesCounted(given, [...path, name], this.source, itemAt, (value) => value);
    });
    return withLocator(cells, entryLocator(this.source, path));
  }

  /** A numeral names the value or label that is spelt like it, so that `3.10` never stands for a `3.1` beside it. */
  private excludedAt(holder: object, key: string | number, name: string): unknown {
    const given: unknown = Reflect.get(holder, key);
    if (isMarked(given)) return this.excludedAt(given, '$invalid', name);
    const spelling = spellingOf(holder, key);
    const isText = this.textParameters.has(name) || this.names.get(name)?.includes(spelling);
    return (isText && spelling) || this.nested(holder, key, name);
  }

  private itemAt(values: object, label: string, name: string): Item {
    const given: unknown = Reflect.get(values, label);
    const isInvalid = isMarked(given);
    const [holder, key] = isInvalid ? [given, '$invalid'] : [values, label];
    const value: unknown = Reflect.get(holder, key);
    if (typeof value !== 'number') return { value: this.nested(holder, key, name), isInvalid };
    const spelling = spellingOf(holder, key) ?? String(value);
    return { value, isInvalid, numeral: isNumeral(spelling) ? spelling : undefined };
  }

  /** A number inside an array or object is part of that value's key, so it stays a number unless it is too long for one. */
  private nested(holder: object, key: string | number, name: string): unknown {
    const value: unknown = Reflect.get(holder, key);
    if (Array.isArray(value)) return value.map((_, index) => this.nested(value, index, name));
    if (isPlainObject(value)) return mapValues(value, (_, field) => this.nested(value, field, name));
    const spelling = spellingOf(holder, key);
    if (spelling === undefined || isTooLong(spelling)) return spelling ?? value;
    this.numerals.keepsNumber(this.spansOf([spelling], name)[0]);
    return value;
  }

  /** YAML makes the label `3.10` a number, and then the text `3.1`. */
  private warnOfLabels(labels: string[], name: string): void {
    if (!labels.some(isNumeral)) return;
    const plainKey = /(?<=[\s{,])[+-]?[\d.]+(?= *:)/g;
    plainKey.lastIndex = this.startOf(name);
    for (const { 0: text, index } of this.source.text.matchAll(plainKey)) {
      if (labels.includes(String(Number(text)))) this.numerals.keepsNumber(new Span(text, index));
    }
  }

  private spansOf(numerals: string[], name: string): Span[] {
    if (numerals.every((numeral) => String(Number(numeral)) === numeral)) {
      // Nothing will be said of these, so their places are not worth a search.
      return numerals.map((numeral) => new Span(numeral, 0));
    }
    let from = this.startOf(name);
    return numerals.map((numeral) => {
      from = Math.max(from, this.source.text.indexOf(numeral, from));
      return new Span(numeral, from);
    });
  }

  private startOf(name: string): number {
    return findKey(this.source.text, [...this.keys, 'parameters', name]).end.offset;
  }
}

/** Cache files know a number in data by its usual text, so that stays its key wherever it names the value truly. */
function keyedText(numeral: string, siblings: string[]): unknown {
  const isShared = siblings.some((other) => other !== numeral && Number(other) === Number(numeral));
  const numeralKey = isShared || isTooLong(numeral) ? numeral : keyOf(Number(numeral));
  return fileValue(numeral, { names: [numeral], numeralKey });
}

/** A range gives numbers, however the numerals beside it are read. */
function countedItem(marked: unknown): Item {
  const { value, invalid: isInvalid } = unmark(marked);
  return { value, isInvalid };
}

function oddSpellings(items: Item[]): Map<unknown, string> {
  const odd = items.filter(({ value, numeral }) => numeral !== undefined && numeral !== String(value));
  return new Map(odd.map(({ value, numeral }) => [value, numeral!]));
}
