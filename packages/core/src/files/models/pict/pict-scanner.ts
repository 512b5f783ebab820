import type { Message, SourceFile } from '../../text/source-file.js';
import { Span } from '../../text/span.js';

export interface Token {
  kind: 'name' | 'string' | 'number' | 'word' | 'symbol' | 'end';
  /** A name or string without its delimiters and escapes, a word in capitals, or else the text. */
  value: string;
  span: Span;
  /** What is wrong inside a name or string. */
  fault?: Mistake;
}

/** Ends the reading of one constraint. */
export class Mistake {
  constructor(
    readonly span: Span,
    readonly message: Message,
  ) {}
}

const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const PLAIN_TOKENS = [
  ['number', /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\p{L}\p{N}_.])/uy],
  ['word', /[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_.$-]*/uy],
  ['symbol', /<>|<=|>=|==|!=|=>|&&|\|\||[^]/uy],
] as const;

/** Cuts the constraints of a PICT file into tokens, one ahead of the parser. */
export class PictScanner {
  token: Token;
  /** The token before `token`. */
  previous: Span;
  private readonly text: string;

  constructor(source: SourceFile, from: number) {
    this.text = source.text;
    this.previous = new Span('', from);
    this.token = this.scan(from);
  }

  /** Does a line break stand before the current token? */
  get startsLine(): boolean {
    return /[\r\n]/.test(this.text.slice(this.previous.end.offset, this.token.span.offset));
  }

  /** The current token and the rest of its line. */
  get restOfLine(): Span {
    return this.match(REST_OF_LINE, this.token.span.offset);
  }

  /** Is the current token this keyword or symbol? */
  sees(value: string): boolean {
    return this.token.value === value && (this.token.kind === 'word' || this.token.kind === 'symbol');
  }

  /** Moves past the current token if it is this keyword or symbol. */
  accept(value: string): boolean {
    if (!this.sees(value)) return false;
    this.advance();
    return true;
  }

  advance(): Token {
    const { token } = this;
    this.skip(token.span);
    return token;
  }

  /** Moves to the first token after a span. */
  skip(span: Span): void {
    this.previous = span;
    this.token = this.scan(span.end.offset);
  }

  /** The text from an offset to the end of the last token read. */
  since(offset: number): Span {
    return new Span(this.text.slice(offset, this.previous.end.offset), offset);
  }

  private scan(from: number): Token {
    const at = this.skipSpaceAndComments(from);
    if (this.text[at] === '[') return this.delimited('name', at, ']');
    if (this.text[at] === '"') return this.delimited('string', at, '"');
    for (const [kind, pattern] of PLAIN_TOKENS) {
      const span = this.match(pattern, at);
      if (span.text !== '')
        return { kind, value: kind === 'word' ? span.text.toUpperCase() : span.text, span };
    }
    return { kind: 'end', value: '', span: this.previous.end };
  }

  private skipSpaceAndComments(from: number): number {
    for (let at = from; ;) {
      const space = this.match(SPACE, at);
      at = space.end.offset;
      if (this.text[at] !== '#' || !/[\r\n]/.test(space.text)) return at;
      at = this.match(REST_OF_LINE, at).end.offset;
    }
  }

  private delimited(kind: 'name' | 'string', start: number, closer: string): Token {
    const { text } = this;
    let fault: Mistake | undefined;
    let at = start + 1;
    for (; at < text.length && !`${closer}\r\n`.includes(text[at]); at++) {
      if (text[at] !== '\\') continue;
      if (/[\\"\]]/.test(text[at + 1] ?? '')) at++;
      else
        fault ??= new Mistake(
          new Span('\\', at),
          'A backslash escapes only \\, " or ]. Write \\\\ for a backslash itself.',
        );
    }
    const closed = text[at] === closer;
    const span = new Span(text.slice(start, closed ? at + 1 : at), start);
    if (!closed) fault = new Mistake(span, `This ${kind} does not end on its line. Close it with ${closer}.`);
    return { kind, value: text.slice(start + 1, at).replace(/\\(.)/g, '$1'), span, fault };
  }

  private match(pattern: RegExp, at: number): Span {
    pattern.lastIndex = at;
    return new Span(pattern.exec(this.text)?.[0] ?? '', at);
  }
}
