import { suggest } from '../../support/suggest.js';
import type { ModelDraft } from '../model-draft.js';
import { isNumeral } from '../text/numeral.js';
import { quoted, Span } from '../text/span.js';
import type { PictParameter, PictParameters } from './pict-parameters.js';
import type { Token } from './pict-scanner.js';

/** Checks the names and types in a constraint's terms. A parameter is `undefined` once its name has been reported. */
export class TermCheck {
  private readonly operands = new Map<PictParameter, Set<string | number>>();

  constructor(
    private readonly draft: ModelDraft,
    private readonly parameters: PictParameters,
  ) {}

  parameter(name: string, { offset }: Span): PictParameter | undefined {
    return this.parameters.get(this.draft.resolve(new Span(name, offset)));
  }

  /** `[A] op [B]` */
  pair(left: PictParameter | undefined, right: PictParameter | undefined, span: Span): void {
    if (!left || !right || left.isNumeric === right.isNumeric) return;
    const [numbers, text] = left.isNumeric ? [left, right] : [right, left];
    this.draft.source.report(
      span,
      () => `${quoted(numbers.name)} holds numbers, but ${whyText(text)}. Compare like with like.`,
    );
  }

  /** `[A] op 1`, or one of `[A] IN {…}`. A test for equality should be able to succeed. */
  literal(parameter: PictParameter | undefined, literal: Token, isEquality: boolean): void {
    if (!parameter) return;
    const { source } = this.draft;
    const { kind, value, span } = literal;
    if (parameter.isNumeric && kind === 'string') {
      const fix = isNumeral(value) ? `Write ${value} without quotes.` : 'Compare it with a number.';
      source.report(span, `${quoted(parameter.name)} holds numbers, but this is text. ${fix}`);
    } else if (!parameter.isNumeric && kind === 'number') {
      source.report(span, () => `This is a number, but ${whyText(parameter)}. Write "${value}" with quotes.`);
    } else if (isEquality && !this.operandsOf(parameter).has(this.operand(value, parameter))) {
      source.warn(
        span,
        () =>
          `${quoted(span.text)} matches no value of ${quoted(parameter.name)}. ${this.whyNoMatch(parameter, value)}`,
      );
    }
  }

  /** `[A] LIKE "x*"` */
  pattern(parameter: PictParameter | undefined, span: Span): void {
    if (!parameter?.isNumeric) return;
    this.draft.source.report(
      span,
      `LIKE needs text, but ${quoted(parameter.name)} holds numbers. Use IN or a comparison.`,
    );
  }

  private whyNoMatch({ values }: PictParameter, text: string): string {
    const same = (name: string): boolean => this.draft.folded(name) === this.draft.folded(text);
    const inQuotes = values.find(({ names: [name] }) => /^["'].*["']$/.test(name) && same(name.slice(1, -1)));
    if (inQuotes) {
      const [name] = inQuotes.names;
      return `The quotes of ${name} are part of that value. Remove them from the parameter, or write ${JSON.stringify(name)} here.`;
    }
    const aliased = values.find(({ names }) => names.some(same));
    if (aliased) return `Constraints see only a value's first name. Write ${quoted(aliased.names[0])}.`;
    if (values.some(({ names }) => same(`~${names[0]}`))) return 'The ~ is no part of a value. Leave it out.';
    return suggest(
      text,
      values.map(({ names }) => names[0]),
    );
  }

  private operandsOf(parameter: PictParameter): Set<string | number> {
    let operands = this.operands.get(parameter);
    if (!operands) {
      operands = new Set(parameter.values.map(({ names }) => this.operand(names[0], parameter)));
      this.operands.set(parameter, operands);
    }
    return operands;
  }

  private operand(text: string, { isNumeric }: PictParameter): string | number {
    return isNumeric ? Number(text) : this.draft.folded(text);
  }
}

function whyText({ name, values }: PictParameter): string {
  const [text] = values.find(({ names }) => !isNumeral(names[0]))!.names;
  return `${quoted(name)} holds text, such as ${text === '' ? 'an empty value' : quoted(text)}`;
}
