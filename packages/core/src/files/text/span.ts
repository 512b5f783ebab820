import { printable } from '../../model/keys.js';

const LONGEST_QUOTED = 60;

/** A piece of a file that remembers where it stands, however it is cut up. */
export class Span {
  /** The start of a file, for a problem that has no better place. */
  static readonly START = new Span('', 0);

  constructor(
    readonly text: string,
    readonly offset: number,
  ) {}

  /** The empty span just after this one: where something is missing. */
  get end(): Span {
    return new Span('', this.offset + this.text.length);
  }

  /** Part of this span, trimmed. */
  slice(start: number, end?: number): Span {
    const part = this.text.slice(start, end).trimEnd();
    const text = part.trimStart();
    return new Span(text, this.offset + start + part.length - text.length);
  }

  /** The trimmed parts between separators. */
  split(separator: string): Span[] {
    const parts: Span[] = [];
    for (let start = 0; ;) {
      const end = this.text.indexOf(separator, start);
      if (end < 0) return [...parts, this.slice(start)];
      parts.push(this.slice(start, end));
      start = end + separator.length;
    }
  }
}

/** A file's text as a message quotes it: on one line, and cut short. */
export function quoted(text: string): string {
  const shown = text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
  return `\`${printable(shown)}\``;
}
