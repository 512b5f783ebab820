import { fileValue, invalid, type FileNotes } from '../../../model/markers.js';
import { closest } from '../../../support/suggest.js';
import { isNumeral } from '../../text/numeral.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted, Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';

interface PictValue {
  /** The name that constraints see, then its aliases. */
  names: string[];
  weight: number;
  isInvalid: boolean;
  span: Span;
}

export interface PictParameter {
  name: string;
  values: PictValue[];
  /** Are all its values numbers? */
  isNumeric: boolean;
  /** Does a test get those numerals as text? */
  givesText: boolean;
}

const ENDS_IN_CONSTRAINT = /\]\s*(?:[=<>]|(?:NOT|IN|LIKE)\b).*;$/i;

/** Reads the parameter lines of a PICT file into a draft. */
export class PictParameters {
  private readonly byName = new Map<string | undefined, PictParameter>();

  private previous?: Span;

  constructor(private readonly draft: ModelDraft) {}

  get all(): PictParameter[] {
    return [...this.byName.values()];
  }

  /** The parameter declared with this very spelling. */
  get(name: string | undefined): PictParameter | undefined {
    return this.byName.get(name);
  }

  read(line: Span): void {
    const { draft } = this;
    const separator = line.text.indexOf(line.text.includes(':') ? ':' : ',');
    if (separator < 0) return draft.source.report(line, whyNoParameter(line.text));
    if (ENDS_IN_CONSTRAINT.test(line.text.slice(-1000))) {
      draft.source.warn(line, 'This line is read as a parameter. A constraint starts a line, with no label.');
    } else if (line.text.startsWith('//')) {
      draft.source.warn(line, 'This line is read as a parameter. Start a comment with #.');
    } else if (this.previous && continuesList(line, this.previous, draft.source)) {
      draft.source.warn(
        line,
        'This line is read as a parameter, as in PICT. A list of values cannot go on past its line, so join the two.',
      );
    }
    this.previous = line;
    const { name, strength } = this.readName(line.slice(0, separator));
    const values = this.readValues(line.slice(separator + 1).split(','));
    if (values.every((value) => value.isInvalid)) {
      draft.source.report(name, `${quoted(name.text)} has only invalid values. Add one without a ~.`);
    }
    const notes = { ...(name.text.startsWith('$') && { result: true }), ...(strength && { strength }) };
    const isNumeric = values.every(({ names }) => isNumeral(names[0]));
    const firstNames = values.map(({ names, span }) => new Span(names[0], span.offset));
    const givesText = isNumeric && draft.numerals.givesText(firstNames, name.text);
    const parameter = { name: name.text, values, isNumeric, givesText };
    draft.warnOfRanges(firstNames);
    draft.addParameter(
      name,
      values.map((value) => modelValue(value, parameter, notes)),
    );
    this.byName.set(name.text, parameter);
  }

  private readName(head: Span): { name: Span; strength?: number } {
    const parts = head.split('@');
    if (parts.length !== 2 || !isNumeral(parts[1].text)) return { name: head };
    return { name: parts[0], strength: this.draft.strengthOf(parts[1]) };
  }

  private readValues(spans: Span[]): PictValue[] {
    const { source } = this.draft;
    const byName = new Map<string, PictValue>();
    const taken = new Set<PictValue[]>();
    for (const span of spans) {
      const values = this.referredValues(span) ?? [parseValue(span)];
      if (taken.has(values)) continue;
      taken.add(values);
      for (const value of values) {
        const [name] = value.names;
        const first = byName.get(name);
        if (!first) {
          byName.set(name, value);
        } else if (first.isInvalid !== value.isInvalid) {
          source.report(span, () => `${quoted(name)} is both valid and invalid here. Remove one of the two.`);
        } else {
          source.warn(span, () => `${quoted(name)} is repeated, and counts once, as it was first written.`);
        }
      }
    }
    if (/\s#\s/.test(spans.at(-1)!.text)) {
      source.warn(
        spans.at(-1)!,
        'The # and what follows are part of this value. A comment needs a line of its own.',
      );
    }
    return [...byName.values()];
  }

  /** As in PICT, `<Name>` is plain text unless it names an earlier parameter. */
  private referredValues(span: Span): PictValue[] | undefined {
    const { draft } = this;
    if (!span.text.startsWith('<') || !span.text.endsWith('>')) return undefined;
    const name = span.slice(1, -1).text;
    const values = this.get(draft.declaredName(name))?.values;
    if (!values) {
      draft.source.warn(span, () => {
        const likely = closest(name, draft.names);
        const question = likely === undefined ? '' : ` Did you mean <${likely}>?`;
        return `${quoted(span.text)} names no earlier parameter, so it is plain text.${question}`;
      });
    }
    return values;
  }
}

/** Does a line look like the rest of the list on the line before it? */
function continuesList(line: Span, previous: Span, source: SourceFile): boolean {
  const isIndented = source.placeOf(line).column > source.placeOf(previous).column;
  if (line.text.includes(':')) return isIndented && previous.text.endsWith(',');
  return previous.text.includes(':') || (isIndented && previous.text.endsWith(','));
}

function whyNoParameter(line: string): string {
  if (/^(\/\/|--|;)/.test(line)) return 'This is no parameter. Start a comment with #.';
  if (/[：，、]/.test(line))
    return 'This parameter has no values. Separate them with the plain characters : and ,.';
  return 'This parameter has no values. Write a colon and then values with commas, as in "OS: linux, macos".';
}

/** `~name | alias (weight)`. */
function parseValue(span: Span): PictValue {
  const opening = span.text.endsWith(')') ? span.text.lastIndexOf('(') : -1;
  const weightText = opening < 0 ? '' : span.slice(opening + 1, -1).text;
  const weight = isNumeral(weightText) ? Math.trunc(Number(weightText)) : 0;
  const isInvalid = span.text.startsWith('~');
  const names = span.slice(isInvalid ? 1 : 0, weight >= 1 ? opening : undefined).split('|');
  return { names: [...new Set(names.map(({ text }) => text))], weight: Math.max(weight, 1), isInvalid, span };
}

function modelValue(
  { names, weight, isInvalid }: PictValue,
  { isNumeric, givesText }: PictParameter,
  ofParameter: FileNotes,
): unknown {
  const value = isNumeric && !givesText ? Number(names[0]) : names[0];
  const notes = { ...ofParameter, ...(weight > 1 && { weight }), ...(givesText && { numeralKey: names[0] }) };
  if (!isInvalid && names.length === 1 && String(value) === names[0] && Object.keys(notes).length === 0)
    return value;
  const noted = fileValue(value, { names, ...notes });
  return isInvalid ? invalid(noted) : noted;
}
