import { FREE, type IndexRow } from '../../engine/problem/problem.js';
import { type ModelTable, type ParameterInfo, type ValueInfo, jsonOf } from '../../model/compiled-model.js';
import { INACTIVE_KEY, keyOf } from '../../model/keys.js';
import { placeFinder } from '../../support/objects.js';
import { isNumeral } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, Span } from '../text/span.js';
import { CellReader } from './cell-reader.js';
import { escapeCell } from './cell-spelling.js';
import { jsonRecords, spanOfProperty, type JsonRecord } from './json-records.js';
import { matchColumns } from './match-columns.js';
import type { SuiteOptions, SuiteRows } from './suite-file.js';
import { TableInference } from './table-inference.js';

/** Reads an array of row objects. A property that is left out is an inactive parameter, or with `partial` a free cell. */
export function parseJsonSuite(source: SourceFile, { table, partial = false }: SuiteOptions): SuiteRows {
  const keys = table?.parameters.flatMap(({ values }) => values.map(({ key }) => key)) ?? [];
  const records = jsonRecords(
    source,
    new Set(keys.filter((key) => isNumeral(key) && String(Number(key)) !== key)),
  );
  /** Each property, with the first record that has it. */
  const names = new Map<string, JsonRecord>();
  for (const record of records) {
    for (const name of Object.keys(record.cells)) if (!names.has(name)) names.set(name, record);
  }
  const read = table
    ? { table, rows: modelRows(source, records, names, table, partial) }
    : inferRows(source, records, [...names.keys()]);
  source.throwIfProblems();
  return { ...read, lines: records.map(({ span }) => source.placeOf(span).line), format: 'json' };
}

function modelRows(
  source: SourceFile,
  records: JsonRecord[],
  names: Map<string, JsonRecord>,
  { parameters, problem }: ModelTable,
  partial: boolean,
): IndexRow[] {
  const properties = [...names].map(([name, record]) => ({
    name,
    span: (): Span => spanOfProperty(record, name),
  }));
  const columns = matchColumns(source, properties, parameters);
  source.throwIfProblems();
  const placeOf = placeFinder(columns);
  const readers = parameters.map((parameter, column) => {
    const name: string | undefined = properties[placeOf(column)]?.name;
    const inactive = problem.inactiveValues[column];
    const byJson = valuesByJson(parameter, inactive);
    const cellReader = new CellReader(parameter);

    return (record: JsonRecord): number => {
      if (name === undefined || !Object.hasOwn(record.cells, name)) {
        if (!partial && inactive === FREE)
          source.report(record.span, `This row has no ${quoted(parameter.name)}. Add it.`);
        return partial ? FREE : inactive;
      }
      const json = record.cells[name];
      const key = keyOf(json) ?? '…';
      const cell = typeof json === 'string' ? escapeCell(json) : key;
      const value = byJson.get(key) ?? cellReader.find(cell);
      if (value === undefined) cellReader.complain(source, () => spanOfProperty(record, name), cell, partial);
      return value ?? FREE;
    };
  });
  return records.map((record) => readers.map((read) => read(record)));
}

function valuesByJson({ values }: ParameterInfo, inactive: number): Map<string | undefined, number> {
  const byJson = new Map<string | undefined, number>();
  const forms = values.map((value, index) =>
    index === inactive ? [] : jsonOf(value).map((json) => keyOf(json)),
  );
  forms.forEach((keys, index) => keys.forEach((key) => byJson.set(key, index)));
  // A value's own name beats another's alias.
  forms.forEach((keys, index) => byJson.set(keys[0], index));
  return byJson;
}

function inferRows(
  source: SourceFile,
  records: JsonRecord[],
  names: string[],
): Pick<SuiteRows, 'table' | 'rows'> {
  if (records.length > 0 && names.length === 0)
    source.report(records[0].span, 'This row is empty. Give it a property for each parameter.');
  const inference = new TableInference(source, names, records[0]?.span ?? Span.START);
  const data = new Map<string, ValueInfo>();
  const rows = records.map((record) =>
    names.map((name, column) => {
      if (!Object.hasOwn(record.cells, name)) return inference.numberOf(column, INACTIVE_KEY, record.span);
      const json = record.cells[name];
      const key = keyOf(json);
      if (key === undefined)
        source.report(spanOfProperty(record, name), 'This value is nested too deeply. Give it a short name.');
      else if (typeof json === 'object' && json !== null) data.set(key, { key, json: [json] });
      return inference.numberOf(column, key ?? '', record.span);
    }),
  );
  return { rows, table: inference.finish(rows, (keys) => keys.map((key) => data.get(key) ?? { key })) };
}
