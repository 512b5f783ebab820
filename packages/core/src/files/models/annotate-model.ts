import { parseExpression } from '../../model/expressions/parse-expression.js';
import { parsedConstraint } from '../../model/expressions/parsed-constraint.js';
import type { Model } from '../../model/model.js';
import { isRecord, mapValues } from '../../support/objects.js';
import { findKey } from '../data/find-key.js';
import { isDataFile } from '../data/read-data.js';
import { readTextFile } from '../text/decode-text.js';
import { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import type { ModelFile } from './model-format.js';

/**
 * Adds what only the text of a JSON or YAML model can tell: where its expressions stand, and which numbers lost
 * digits in reading. `keys` lead to the model in the file.
 */
export function annotateModel(read: ModelFile, path: string, keys: string[], encoding?: string): ModelFile {
  if (!isDataFile(path)) return read;
  const file = new SourceFile(path, readTextFile(path, { encoding }));
  const model = withLocatedExpressions(read.model, file, keys);
  file.throwIfProblems();
  if (!/\.jsonc?$/i.test(path)) warnOfLostDigits(model, file, keys);
  return { ...read, model, warnings: [...read.warnings, ...file.warnings] };
}

/** An expression that is escaped or folded in the file stays a string, and messages give its index instead. */
function withLocatedExpressions(model: Model, file: SourceFile, keys: string[]): Model {
  const { constraints, when } = model;
  let from = 0;

  const locate = (given: unknown): unknown => {
    if (typeof given !== 'string' || /[\r\n]/.test(given)) return given;
    const offset = file.text.indexOf(given, from);
    if (offset < 0) return given;
    from = offset + given.length;
    const { line, column } = file.placeOf(new Span(given, offset));
    const text = ' '.repeat(column - 1) + given;
    const parsed = parseExpression(text, line);
    if (parsed.expression) {
      return parsedConstraint({
        expression: parsed.expression,
        dialect: 'model',
        file: file.path,
        line,
        text,
      });
    }
    if (!parsed.pastLimit) file.report(file.spanAt(parsed.error), parsed.error.message);
    return given;
  };

  const located: Record<string, unknown> = { ...model };
  if (Array.isArray(constraints)) {
    from = findKey(file.text, [...keys, 'constraints']).end.offset;
    located.constraints = constraints.map(locate);
  }
  if (isRecord(when)) {
    located.when = mapValues(when, (given, name) => {
      from = findKey(file.text, [...keys, 'when', name]).end.offset;
      return locate(given);
    });
  }
  return located as unknown as Model;
}

/** YAML reads the version `3.10` as 3.1, and the postcode `01234` as 1234. */
function warnOfLostDigits({ parameters }: Model, file: SourceFile, keys: string[]): void {
  const lists = isRecord(parameters) ? Object.values(parameters) : [];
  const values = new Set(lists.flatMap((list) => Object.values(list ?? {})));
  const plainNumber = /(?<=[[,] ?|[-:] )\d+(\.\d+)?(?= *([,\]}#]|$))/gm;
  plainNumber.lastIndex = findKey(file.text, [...keys, 'parameters']).offset;
  for (const { 0: text, index } of file.text.matchAll(plainNumber)) {
    const number = Number(text);
    if (String(number) === text || !values.has(number)) continue;
    file.warn(
      new Span(text, index),
      `${text} is read as the number ${number}. Quote it to keep it as it is, or write ${number}.`,
    );
  }
}
