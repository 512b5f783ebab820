import { invalid, fileValue } from '../../../model/markers.js';
import { suggest } from '../../../support/suggest.js';
import { booleanOf, isNumeral } from '../../text/numeral.js';
import { quoted, type Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';

export type ActsValue = string | number | boolean;

export interface ActsParameter {
  name: string;
  type: ActsType;
  /** Each value and its spelling. */
  values: Map<ActsValue, string>;
}

interface ActsType {
  /** The value that a text stands for, or `undefined` if it is not of this type. */
  read(text: string): ActsValue | undefined;
  fix: string;
}

const INT: ActsType = {
  read: (text) => (isNumeral(text) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : undefined),
  fix: 'Write a whole number, or make the parameter an enum.',
};
const BOOLEAN: ActsType = { read: booleanOf, fix: 'Write true or false, or make the parameter an enum.' };
/** Whole numbers with no declared type, which a test is given as text. */
const NUMERAL: ActsType = { read: (text) => text || undefined, fix: '' };
const ENUM: ActsType = { read: (text) => text || undefined, fix: '' };

const TYPES = new Map([
  ['int', INT],
  ['boolean', BOOLEAN],
  ['enum', ENUM],
]);

/** What ACTS's window and other tools call the same types. */
const OTHER_NAMES = new Map([
  ['integer', INT],
  ['number', INT],
  ['range', INT],
  ['bool', BOOLEAN],
  ['string', ENUM],
]);

/** A parameter as either of ACTS's formats writes it. */
export interface WrittenParameter {
  name: Span;
  /** Without one, the values tell it. */
  type?: Span;
  values: Span[];
  invalidValues: Span[];
}

/** Reads `name (type) : [base choice], other ; invalid` into the draft. */
export function readActsParameter(line: Span, draft: ModelDraft): ActsParameter | undefined {
  const { source } = draft;
  const colon = line.text.indexOf(':');
  if (colon < 0) {
    source.report(
      line,
      'This is no parameter. Write one as in "os (enum) : linux, macos", and a constraint under [Constraint].',
    );
    return undefined;
  }
  const head = line.slice(0, colon);
  const opening = head.text.endsWith(')') ? head.text.lastIndexOf('(') : -1;
  const name = opening < 0 ? head : head.slice(0, opening);
  if (opening < 0 && /[=<>]/.test(name.text)) {
    source.warn(line, 'This line is read as a parameter. Put a constraint under [Constraint].');
  }
  const [valid, rejected, surplus] = line.slice(colon + 1).split(';');
  if (surplus)
    source.report(
      surplus,
      'A list has one ; at most, before its invalid values. Separate values with commas.',
    );
  if (rejected?.text && /[^\s\d];[^\s\d]/.test(line.text)) {
    source.warn(
      rejected,
      'The ones after the ; are invalid values, as in ACTS. If that is meant, put a space after it.',
    );
  }
  return declareParameter(draft, {
    name,
    type: opening < 0 ? undefined : head.slice(opening + 1, -1),
    values: valid.split(',').map((value) => withoutBrackets(value, draft)),
    invalidValues: rejected?.text ? rejected.split(',') : [],
  });
}

/** Brackets mark a base choice, which matters only to another of ACTS's methods. */
function withoutBrackets(value: Span, { source }: ModelDraft): Span {
  if (/^\[[^[\]]+\]$/.test(value.text)) return value.slice(1, -1);
  if (/^[[({][^\])}]*$/.test(value.text)) {
    source.warn(
      value,
      `${quoted(value.text)} is a whole value, as every comma ends one. Give a range a name without commas.`,
    );
  }
  return value;
}

export function declareParameter(draft: ModelDraft, written: WrittenParameter): ActsParameter {
  const { source } = draft;
  const { name, invalidValues } = written;
  const spans = [...written.values, ...invalidValues];
  const type = written.type ? namedType(written.type, draft) : typeOfValues(spans, name, draft);
  if (type === ENUM) draft.warnOfRanges(spans);

  const values = new Map<ActsValue, string>();
  const declared: unknown[] = [];
  for (const [index, span] of spans.entries()) {
    const value = type.read(span.text);
    const isInvalid = index >= written.values.length;
    if (span.text === '') {
      source.report(span, 'A value is missing here. Add one, or remove the comma.');
    } else if (value === undefined) {
      source.report(span, `${quoted(span.text)} is not of this parameter's type. ${type.fix}`);
    } else if (!values.has(value)) {
      values.set(value, span.text);
      const notes = { names: [span.text], ...(type === NUMERAL && { numeralKey: span.text }) };
      const spelt = String(value) === span.text && type !== NUMERAL ? value : fileValue(value, notes);
      declared.push(isInvalid ? invalid(spelt) : spelt);
    } else if (isInvalid && written.values.some(({ text }) => type.read(text) === value)) {
      source.report(span, `${quoted(span.text)} is both valid and invalid here. Remove one of the two.`);
    } else {
      source.warn(span, `${quoted(span.text)} is repeated, and counts once.`);
    }
  }
  // A parameter with wrong values is still declared, or each mention of it would be reported too.
  draft.addParameter(name, declared.length > 0 ? declared : ['']);
  return { name: name.text, type, values };
}

function namedType(name: Span, { source }: ModelDraft): ActsType {
  const type = TYPES.get(name.text.toLowerCase()) ?? OTHER_NAMES.get(name.text.toLowerCase());
  if (!type)
    source.report(
      name,
      () => `There is no type ${quoted(name.text)}. ${suggest(name.text, [...TYPES.keys()])}`,
    );
  return type ?? ENUM;
}

function typeOfValues(values: Span[], name: Span, { numerals }: ModelDraft): ActsType {
  const allAre = (type: ActsType): boolean => values.every(({ text }) => type.read(text) !== undefined);
  if (allAre(INT)) return numerals.givesText(values, name.text) ? NUMERAL : INT;
  return allAre(BOOLEAN) ? BOOLEAN : ENUM;
}
