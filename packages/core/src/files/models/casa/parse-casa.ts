import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { Cells } from '../../../engine/problem/problem.js';
import type { Expression } from '../../../model/expressions/expression.js';
import { parsedConstraint, type ParsedConstraint } from '../../../model/expressions/parsed-constraint.js';
import type { Model } from '../../../model/model.js';
import { CoverminError } from '../../../support/covermin-error.js';
import { LIMITS } from '../../../support/limits.js';
import { formatNumber, plural } from '../../../support/wording.js';
import { readTextFile } from '../../text/decode-text.js';
import { SourceFile } from '../../text/source-file.js';
import { quoted, Span } from '../../text/span.js';
import type { FileOptions, ModelFile } from '../model-format.js';
import { numberedModel, numberedName } from '../shape.js';

/** Is it a file of constraints, or does its text start with a line of nothing but numbers? */
export function looksLikeCasa({ path, text }: SourceFile): boolean {
  return extname(path) === '.constraints' || /^\s*\d[\d \t\u00a0]*([\r\n]|$)/.test(text);
}

export function constraintsBeside(path: string): string {
  return `${path.slice(0, path.length - extname(path).length)}.constraints`;
}

/** Reads `x.model` and, if there is one, `x.constraints`. */
export function readCasa(source: SourceFile, options: FileOptions): ModelFile {
  const { path } = source;
  const beside = constraintsBeside(path);
  if (path === beside) {
    throw new CoverminError(
      'INVALID_FILE',
      `${path} holds only the constraints of a CASA model. Name ${path.replace(/constraints$/, 'model')}.`,
    );
  }
  if (!existsSync(beside)) return { model: parseCasa(source), files: [path], warnings: [] };
  const constraints = new SourceFile(beside, readTextFile(beside, options));
  return { model: parseCasa(source, constraints), files: [path, beside], warnings: constraints.warnings };
}

export function parseCasa(modelFile: SourceFile, constraintsFile?: SourceFile): Model {
  const words = new Words(modelFile);
  const strength = words.number('the strength', 1, LIMITS.strength);
  const count = words.count('the number of parameters', 1, LIMITS.parameters);
  const sizes = Array.from({ length: count }, (_, column) =>
    words.count(`the number of values of parameter ${column + 1} of ${count}`, 1, LIMITS.values),
  );
  words.finish(plural(count, 'parameter'));
  return {
    ...numberedModel(sizes),
    strength,
    constraints: constraintsFile ? parseClauses(constraintsFile, sizes) : [],
  };
}

function parseClauses(source: SourceFile, sizes: number[]): ParsedConstraint[] {
  if (source.text.trim() === '') {
    source.warn(
      Span.START,
      'This file is empty, so the model has no constraints. If that is meant, write 0.',
    );
    return [];
  }
  const cells: Cells = [];
  for (const [column, size] of sizes.entries())
    for (let value = 0; value < size; value++) cells.push([column, value]);
  const words = new Words(source);

  const readLiteral = (): Expression => {
    const sign = words.take('a literal such as - 13');
    if (sign.text !== '+' && sign.text !== '-') {
      source.fail(sign, `Expected + or -, but found ${quoted(sign.text)}. Check the length of this clause.`);
    }
    const place = source.placeOf(sign);
    const [column, value] =
      cells[words.number("the number of one of the model's values", 0, cells.length - 1)];
    return {
      kind: 'compare',
      operator: sign.text === '+' ? '==' : '!=',
      left: { kind: 'parameter', name: numberedName(column), ...place },
      right: { kind: 'literal', value, ...place },
      ...place,
    };
  };

  const count = words.count('the number of clauses', 0, Infinity);
  const clauses: ParsedConstraint[] = [];
  while (clauses.length < count) {
    const length = words.count(`the length of clause ${clauses.length + 1} of ${count}`, 1, Infinity);
    const operands = [readLiteral()];
    while (operands.length < length) operands.push(readLiteral());
    const { line, column } = operands[0];
    const start = source.spanAt(operands[0]).offset;
    const lines = source.linesOf(new Span(source.text.slice(start, words.last.end.offset), start));
    const expression: Expression = { kind: 'or', operands, line, column };
    clauses.push(parsedConstraint({ expression, dialect: 'model', file: source.path, ...lines }));
  }
  words.finish(plural(count, 'clause'));
  return clauses;
}

/** The signs and numbers of a CASA file, in which line breaks mean nothing. */
class Words {
  last = Span.START;
  private readonly pattern = /[+-]|[^\s+-]+/g;

  constructor(private readonly source: SourceFile) {}

  take(what: string): Span {
    const word = this.next();
    if (word) return (this.last = word);
    return this.source.fail(
      this.last.end,
      `The file ends before ${what}. Add it, or correct the count above.`,
    );
  }

  /** A number that the layout does not depend on, so that reading goes on after a wrong one. */
  number(what: string, least: number, most: number): number {
    const word = this.take(what);
    if (isWithin(word, least, most)) return Number(word.text);
    this.source.report(word, expected(what, word, least, most));
    return least;
  }

  count(what: string, least: number, limit: number): number {
    const word = this.take(what);
    if (isWithin(word, least, limit)) return Number(word.text);
    if (!isWithin(word, least, Infinity)) this.source.fail(word, expected(what, word, least, limit));
    const message = `This is ${what}, and is over the limit of ${formatNumber(limit)}. Make the model smaller.`;
    return this.source.fail(word, message, 'LIMIT');
  }

  finish(declared: string): void {
    const extra = this.next();
    if (extra)
      this.source.report(
        extra,
        `The file declares ${declared}, but goes on. Correct the count, or remove the rest.`,
      );
    this.source.throwIfProblems();
  }

  private next(): Span | undefined {
    const match = this.pattern.exec(this.source.text);
    return match ? new Span(match[0], match.index) : undefined;
  }
}

function isWithin({ text }: Span, least: number, most: number): boolean {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
}

function expected(what: string, word: Span, least: number, most: number): string {
  const range = most === Infinity ? `from ${least}` : `from ${least} to ${formatNumber(most)}`;
  return `Expected ${what}, but found ${quoted(word.text)}. Write a whole number ${range}.`;
}
