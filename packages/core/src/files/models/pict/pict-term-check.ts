import { suggest } from '../../../support/suggest.js';
import { isNumeral } from '../../text/numeral.js';
import { quoted, Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';
import type { PictParameter, PictParameters } from './pict-parameters.js';
import type { Token } from './pict-scanner.js';

type Operand = string | number;

/** Checks the names and types in a constraint's terms. A parameter is `undefined` once its name has been reported. */
export class TermCheck {
  private readonly operands = new Map<PictParameter, Map<Operand, Operand>>();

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

  /** `[A] op 1`, or one of `[A] IN {…}`. Gives what to compare with. A test for equality should be able to succeed. */
  literal(parameter: PictParameter | undefined, { kind, value, span }: Token, isEquality: boolean): Operand {
    const { draft } = this;
    const operand = kind === 'number' ? Number(value) : value;
    if (!parameter) return operand;
    const isOwnNumeral = (): boolean => parameter.values.some(({ names: [name] }) => name === value);
    if (parameter.givesText && kind === 'string' && isEquality && isOwnNumeral()) return value;
    if (parameter.isNumeric && kind === 'string') {
      const fix = isNumeral(value) ? `Write ${value} without quotes.` : 'Compare it with a number.';
      draft.source.report(span, `${quoted(parameter.name)} holds numbers, but this is text. ${fix}`);
    } else if (!parameter.isNumeric && kind === 'number') {
      draft.source.report(
        span,
        () => `This is a number, but ${whyText(parameter)}. Write "${value}" with quotes.`,
      );
    } else if (isEquality) {
      const known = this.operandsOf(parameter);
      const match =
        kind === 'number'
          ? known.get(operand)
          : (known.get(draft.folded(value)) ?? known.get(draft.asSeen(value)));
      if (match !== undefined) return match;
      draft.source.warn(
        span,
        () =>
          `${quoted(span.text)} matches no value of ${quoted(parameter.name)}. ${this.whyNoMatch(parameter, value)}`,
      );
    }
    return operand;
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

  /** A parameter's values, by how a constraint may write them. An exact spelling beats one that only looks alike. */
  private operandsOf(parameter: PictParameter): Map<Operand, Operand> {
    let operands = this.operands.get(parameter);
    if (!operands) {
      const names = parameter.values.map(({ names: [name] }) => name);
      const entries = parameter.isNumeric
        ? names.map((name) => [Number(name), Number(name)] as const)
        : [
            ...names.map((name) => [this.draft.asSeen(name), name] as const),
            ...names.map((name) => [this.draft.folded(name), name] as const),
          ];
      this.operands.set(parameter, (operands = new Map<Operand, Operand>(entries)));
    }
    return operands;
  }
}

function whyText({ name, values }: PictParameter): string {
  const [text] = values.find(({ names }) => !isNumeral(names[0]))!.names;
  return `${quoted(name)} holds text, such as ${text === '' ? 'an empty value' : quoted(text)}`;
}
