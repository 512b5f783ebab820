import { suggest } from '../../../support/suggest.js';
import { plural } from '../../../support/wording.js';
import { quoted, type Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';
import type { ActsParameter, ActsValue } from './acts-parameter.js';

/** The rows to keep: perhaps a line of parameter names, then one row on each line, with `*` or nothing in a free cell. */
export function readTestSet(
  section: Span[],
  parameters: ActsParameter[],
  draft: ModelDraft,
): Record<string, ActsValue>[] {
  if (section.length === 0) return [];
  const { source } = draft;
  const hasHeader = !isRow(section[0], parameters);
  const columns = hasHeader ? readHeader(section[0], parameters, draft) : parameters;

  const readCell = (cell: Span, parameter?: ActsParameter): [string, ActsValue][] => {
    if (parameter === undefined) return [];
    const { name, type, values } = parameter;
    const value = type.read(cell.text);
    if (value !== undefined && values.has(value)) return [[name, value]];
    if (cell.text !== '*' && cell.text !== '') {
      source.report(
        cell,
        () =>
          `${quoted(name)} has no value ${quoted(cell.text)}. ${suggest(cell.text, [...values.values()])}`,
      );
    }
    return [];
  };

  return section.slice(Number(hasHeader)).map((line) => {
    const cells = line.split(',');
    if (cells.length !== columns.length) {
      source.report(
        line,
        `This row has ${plural(cells.length, 'cell')}, not ${columns.length}. Write * for a cell that is free.`,
      );
      return {};
    }
    return Object.fromEntries(cells.flatMap((cell, column) => readCell(cell, columns[column])));
  });
}

/** A line that names every parameter is a header, even if each name is also a value. */
function isRow(line: Span, parameters: ActsParameter[]): boolean {
  const cells = line.split(',').map(({ text }) => text);
  if (cells.length !== parameters.length) return false;
  const named = cells.filter((cell) => parameters.some(({ name }) => name === cell)).length;
  const valued = parameters.filter(({ type, values }, column) =>
    values.has(type.read(cells[column]) ?? ''),
  ).length;
  return named < cells.length && (valued > named || cells.includes('*'));
}

function readHeader(
  header: Span,
  parameters: ActsParameter[],
  draft: ModelDraft,
): (ActsParameter | undefined)[] {
  const unused = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  return header.split(',').map((name) => {
    const parameter = unused.get(name.text);
    if (draft.resolve(name) !== undefined && !unused.delete(name.text)) {
      draft.source.report(name, `${quoted(name.text)} has two columns. Remove one.`);
    }
    return parameter;
  });
}
