import { suggest } from '../../../support/suggest.js';
import { plural } from '../../../support/wording.js';
import { quoted, type Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';
import type { ActsParameter, ActsValue } from './acts-parameter.js';

/** The rows to keep: a line of parameter names, then one row on each line, with `*` or nothing in a free cell. */
export function readTestSet(
  [header, ...lines]: Span[],
  parameters: ActsParameter[],
  draft: ModelDraft,
): Record<string, ActsValue>[] {
  if (header === undefined) return [];
  const { source } = draft;
  const unused = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const columns = header.split(',').map((name) => {
    const parameter = unused.get(name.text);
    if (draft.resolve(name) !== undefined && !unused.delete(name.text)) {
      source.report(name, `${quoted(name.text)} has two columns. Remove one.`);
    }
    return parameter;
  });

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

  return lines.map((line) => {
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
