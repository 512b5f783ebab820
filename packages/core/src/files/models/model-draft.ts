import type { ParsedConstraint } from '../../model/expressions/parsed-constraint.js';
import type { Group, Model } from '../../model/model.js';
import { LIMITS } from '../../support/limits.js';
import { suggest } from '../../support/suggest.js';
import { formatNumber, plural } from '../../support/wording.js';
import { isNumeral } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, Span } from '../text/span.js';
import type { FileOptions } from './model-format.js';
import { NumeralReader } from './numerals.js';

const RANGE = /^[[({]? ?-?\d+ ?(\.{2,3}|…| to ) ?-?\d+ ?[\])}]?$/;

/** A model as a PICT or ACTS reader gathers it. It makes the checks that both need, each at its place in the file. */
export class ModelDraft {
  readonly constraints: ParsedConstraint[] = [];
  readonly numerals: NumeralReader;
  private readonly declared = new Map<string, { name: Span; values: unknown[] }>();
  private readonly groups: Group[] = [];

  constructor(
    readonly source: SourceFile,
    readonly ignoreCase: boolean,
    numerals?: FileOptions['numerals'],
  ) {
    this.numerals = new NumeralReader(source, numerals);
  }

  get parameters(): Record<string, unknown[]> {
    return Object.fromEntries([...this.declared.values()].map(({ name, values }) => [name.text, values]));
  }

  get names(): string[] {
    return [...this.declared.values()].map(({ name }) => name.text);
  }

  /** The spelling under which a parameter was declared. */
  declaredName(name: string): string | undefined {
    return this.declared.get(this.asSeen(name))?.name.text;
  }

  /** Like `declaredName`, and reports a name that is unknown. */
  resolve(name: Span): string | undefined {
    const declared = this.declaredName(name.text);
    if (declared === undefined) {
      this.source.report(
        name,
        () => `There is no parameter ${quoted(name.text)}. ${suggest(name.text, this.names)}`,
      );
    }
    return declared;
  }

  addParameter(name: Span, values: unknown[]): void {
    const { source } = this;
    const earlier = this.declared.get(this.asSeen(name.text))?.name;
    if (name.text === '')
      return source.report(name, 'This parameter has no name. Write one before its values.');
    if (earlier) {
      const fix = earlier.text === name.text ? 'Rename one.' : 'Rename one, or use --case-sensitive.';
      const { line } = source.placeOf(earlier);
      return source.report(name, `The parameter ${quoted(earlier.text)} is already on line ${line}. ${fix}`);
    }
    if (this.declared.size === LIMITS.parameters) {
      const message = `This parameter is over the limit of ${formatNumber(LIMITS.parameters)} parameters. Split the model.`;
      source.fail(name, message, 'LIMIT');
    }
    if (values.length > LIMITS.values) {
      const figures = `${formatNumber(values.length)} values, over the limit of ${formatNumber(LIMITS.values)}`;
      source.fail(
        name,
        `${quoted(name.text)} has ${figures}. Keep one value of each kind that matters.`,
        'LIMIT',
      );
    }
    this.declared.set(this.asSeen(name.text), { name, values });
  }

  /** Ranges side by side, as in `0..17, 18..64`, name classes of values. Any other was meant to be counted out. */
  warnOfRanges(values: Span[]): void {
    const range = values.find(
      ({ text }) => RANGE.test(text) || (values.length === 1 && /^\d\d?[-–]\d+$/.test(text)),
    );
    if (!range || (values.length > 1 && !values.some(({ text }) => isNumeral(text)))) return;
    this.source.warn(
      range,
      `${quoted(range.text)} is one value, not a range. List the values that matter, with commas, or use a JSON or YAML model, which has { "$range": [1, 10] }.`,
    );
  }

  addGroup(names: Span[], strength?: Span): void {
    const parameters = new Set<string>();
    let size = 0;
    for (const name of names) {
      const declared = this.resolve(name);
      if (declared !== undefined && parameters.has(declared)) {
        this.source.warn(name, `${quoted(declared)} is listed twice, and counts once.`);
        continue;
      }
      if (declared !== undefined) parameters.add(declared);
      size++;
    }
    const own = strength && this.strengthOf(strength, size);
    this.groups.push({ parameters: [...parameters], ...(own === undefined ? {} : { strength: own }) });
  }

  /** A strength for so many parameters, or `undefined` after a report. */
  strengthOf(strength: Span, parameters: number = LIMITS.strength): number | undefined {
    const most = Math.min(parameters, LIMITS.strength);
    const number = /^\d+$/.test(strength.text) ? Number(strength.text) : 0;
    if (number >= 1 && number <= most) return number;
    const subject = most < LIMITS.strength ? ` for ${plural(parameters, 'parameter')}` : '';
    const found =
      strength.text === '' ? 'The strength is missing' : `${quoted(strength.text)} is no strength${subject}`;
    this.source.report(strength, `${found}. Write ${most === 1 ? '1' : `a whole number from 1 to ${most}`}.`);
    return undefined;
  }

  /** The model, or one error for all that is wrong with the file. `example` shows a parameter in the file's format. */
  finish(example: string): Model {
    const { source, parameters, constraints, groups } = this;
    if (this.declared.size === 0 && !source.hasProblems) {
      source.report(Span.START, `This model has no parameters. Start with a line such as "${example}".`);
    }
    source.throwIfProblems();
    return { parameters, constraints, groups };
  }

  /** Text as the file's constraints compare it. */
  folded(text: string): string {
    return this.ignoreCase ? text.toLowerCase() : text;
  }

  /** Like `folded`, and also without what no reader can see: the form of an accent, or a no-break space. */
  asSeen(text: string): string {
    return this.folded(text.normalize().replaceAll('\u00a0', ' '));
  }
}
