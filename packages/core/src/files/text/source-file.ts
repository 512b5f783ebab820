import type { Place } from '../../model/expressions/expression.js';
import { printable } from '../../model/keys.js';
import { CoverminError, type ErrorCode } from '../../support/covermin-error.js';
import { formatProblems, type SourceProblem } from '../../support/source-problem.js';
import { plural } from '../../support/wording.js';
import { Span } from './span.js';

/** Past this many, problems and warnings are only counted: a file of the wrong kind has one on every line. */
const MOST_PROBLEMS = 50;
const MOST_WARNINGS = 20;

/** A message, or a function for one that is costly to word. */
export type Message = string | (() => string);

/** A file's text, and all that a reader has found wrong with it. */
export class SourceFile {
  warningCount = 0;
  private readonly problems: SourceProblem[] = [];
  private problemCount = 0;
  private readonly notes: string[] = [];
  private knownLineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get hasProblems(): boolean {
    return this.problemCount > 0;
  }

  get warnings(): string[] {
    const rest = this.warningCount - this.notes.length;
    return rest > 0 ? [...this.notes, `${this.path}: … and ${plural(rest, 'more warning')}.`] : this.notes;
  }

  /** The lines that hold more than spaces, trimmed. */
  *lines(): Generator<Span> {
    for (const match of this.text.matchAll(/\S[^\r\n]*/g)) yield new Span(match[0].trimEnd(), match.index);
  }

  placeOf({ offset }: Span): Place {
    const starts = this.lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** The word at a place, or else the one character. */
  spanAt({ line, column }: Place): Span {
    const offset = this.lineStarts[line - 1] + column - 1;
    const word = /^(?:\[[^\]\r\n]*\]|"[^"\r\n]*"|[\p{L}\p{N}_.]+)/u.exec(
      this.text.slice(offset, offset + 100),
    );
    return new Span(word?.[0] ?? '', offset);
  }

  /** The whole lines that a span stands on, joined by `\n`, and the number of the first. */
  linesOf(span: Span): { line: number; text: string } {
    const [{ line }, { line: last }] = [this.placeOf(span), this.placeOf(span.end)];
    const text = this.text.slice(this.lineStarts[line - 1], this.lineStarts[last]).trimEnd();
    return { line, text: last > line ? text.replace(/\r\n?/g, '\n') : text };
  }

  /** Records a problem, so that reading can go on and find the others. */
  report(where: Span | (() => Span), message: Message): void {
    if (this.problemCount++ >= MOST_PROBLEMS) return;
    const span = typeof where === 'function' ? where() : where;
    this.problems.push({
      ...this.placeOf(span),
      file: this.path,
      text: this.linesOf(new Span('', span.offset)).text,
      length: span.text.length,
      message: worded(message),
    });
  }

  warn(where: Span | (() => Span), message: Message): void {
    if (this.warningCount++ >= MOST_WARNINGS) return;
    const { line, column } = this.placeOf(typeof where === 'function' ? where() : where);
    this.notes.push(`${this.path}:${line}:${column}: ${printable(worded(message))}`);
  }

  /** Stops at a problem that leaves nothing more to read. Earlier ones are reported with it. */
  fail(span: Span | (() => Span), message: string, code: ErrorCode = 'INVALID_FILE'): never {
    this.report(span, message);
    throw this.error(code);
  }

  throwIfProblems(): void {
    if (this.hasProblems) throw this.error('INVALID_FILE');
  }

  private get lineStarts(): number[] {
    return (this.knownLineStarts ??= lineStartsOf(this.text));
  }

  private error(code: ErrorCode): CoverminError {
    const inOrder = this.problems.toSorted((a, b) => a.line - b.line || a.column - b.column);
    return new CoverminError(code, formatProblems(inOrder, this.problemCount));
  }
}

function worded(message: Message): string {
  return typeof message === 'string' ? message : message();
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
