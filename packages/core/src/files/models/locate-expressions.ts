import { parseExpression } from '../../model/expressions/parse-expression.js';
import { parsedConstraint } from '../../model/expressions/parsed-constraint.js';
import type { Model } from '../../model/model.js';
import { isRecord, mapValues } from '../../support/objects.js';
import { findKey } from '../data/find-key.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

/** An expression is padded out to its column, which in a large file of one line would take minutes. */
const LAST_COLUMN = 10_000;

/**
 * Tells the expressions of a JSON or YAML model where they stand. `keys` lead to the model in the file.
 * An expression that is escaped, folded or too far right stays a string, and messages give its index instead.
 */
export function withLocatedExpressions(model: Model, file: SourceFile, keys: string[]): Model {
  const { constraints, when } = model;
  let from = 0;

  const locate = (given: unknown): unknown => {
    if (typeof given !== 'string' || /[\r\n]/.test(given)) return given;
    const offset = file.text.indexOf(given, from);
    if (offset < 0) return given;
    from = offset + given.length;
    const { line, column } = file.placeOf(new Span(given, offset));
    if (column > LAST_COLUMN) return given;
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
    let previous = findKey(file.text, [...keys, 'when']);
    located.when = mapValues(when, (given, name) => {
      // The keys come in the file's order, but for those that are whole numbers.
      const key = findKey(file.text, [name], previous);
      if (!/^\d+$/.test(name)) previous = key;
      from = key.end.offset;
      return locate(given);
    });
  }
  return located as unknown as Model;
}
