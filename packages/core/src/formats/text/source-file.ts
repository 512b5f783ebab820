import { CoverminError, type ErrorCode } from '../../support/covermin-error.js';
import { formatProblems, type SourceProblem } from '../../support/source-problem.js';
import { plural } from '../../support/wording.js';
import { Span } from './span.js';

/** Past this many, problems and warnings are only counted: a file of the wrong kind has one on every line. */
const MOST_PROBLEMS = 50;
const MOST_WARNINGS = 20;

/** A message, or a function for one that is costly to word. */
type Message = string | (() => string);

/** A file's text, and all that a reader has found wrong with it. */
export class SourceFile {
  private readonly problems: SourceProblem[] = [];
  private problemCount = 0;
  private readonly notes: string[] = [];
  private noteCount = 0;
  private lineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get hasProblems(): boolean {
    return this.problemCount > 0;
  }

  get warnings(): string[] {
    const rest = this.noteCount - this.notes.length;
    return rest > 0 ? [...this.notes, `${this.path}: … and ${plural(rest, 'more warning')}.`] : this.notes;
  }

  /** The lines that hold more than spaces, trimmed. */
  *lines(): Generator<Span> {
    for (const match of this.text.matchAll(/\S[^\r\n]*/g)) yield new Span(match[0].trimEnd(), match.index);
  }

  /** Where a span is, and the line that it starts on. */
  locate({ offset, text }: Span): Omit<SourceProblem, 'message'> {
    const starts = (this.lineStarts ??= lineStartsOf(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return {
      file: this.path,
      line: low + 1,
      column: offset - starts[low] + 1,
      text: this.text.slice(starts[low], starts[low + 1]).trimEnd(),
      length: text.length,
    };
  }

  /** Records a problem, so that reading can go on and find the others. */
  report(span: Span, message: Message): void {
    if (this.problemCount++ >= MOST_PROBLEMS) return;
    this.problems.push({ ...this.locate(span), message: typeof message === 'string' ? message : message() });
  }

  warn(span: Span, message: Message): void {
    if (this.noteCount++ >= MOST_WARNINGS) return;
    const { line, column } = this.locate(span);
    this.notes.push(`${this.path}:${line}:${column}: ${typeof message === 'string' ? message : message()}`);
  }

  /** Stops at a problem that leaves nothing more to read. Earlier ones are reported with it. */
  fail(span: Span, message: string, code: ErrorCode = 'INVALID_FILE'): never {
    this.report(span, message);
    throw this.error(code);
  }

  throwIfProblems(): void {
    if (this.hasProblems) throw this.error('INVALID_FILE');
  }

  private error(code: ErrorCode): CoverminError {
    const inOrder = this.problems.toSorted((a, b) => a.line - b.line || a.column - b.column);
    return new CoverminError(code, formatProblems(inOrder, this.problemCount));
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
