import { fileValue } from '../../../model/markers.js';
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
const ENUM: ActsType = { read: (text) => text || undefined, fix: '' };

const TYPES = new Map([
  ['int', INT],
  ['boolean', BOOLEAN],
  ['enum', ENUM],
]);

/** Reads `name (type) : a, b` into the draft. Without a type, the values tell it. */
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
  const texts = line.slice(colon + 1).split(',');
  const type = opening < 0 ? typeOfValues(texts) : namedType(head.slice(opening + 1, -1), draft);

  const values = new Map<ActsValue, string>();
  for (const span of texts) {
    const value = type.read(span.text);
    if (span.text === '') source.report(span, 'A value is missing here. Add one, or remove the comma.');
    else if (value === undefined)
      source.report(span, `${quoted(span.text)} is not of this parameter's type. ${type.fix}`);
    else if (values.has(value)) source.warn(span, `${quoted(span.text)} is repeated, and counts once.`);
    else values.set(value, span.text);
    if (type === ENUM && span.text.includes(';')) {
      source.warn(span, `${quoted(span.text)} is read as one value. Only a comma separates values.`);
    }
  }
  // A parameter with wrong values is still declared, or each mention of it would be reported too.
  if (values.size === 0) values.set('', '');
  const spelt = [...values].map(([value, text]) =>
    String(value) === text ? value : fileValue(value, { names: [text] }),
  );
  draft.addParameter(name, spelt);
  return { name: name.text, type, values };
}

function namedType(name: Span, { source }: ModelDraft): ActsType {
  const type = TYPES.get(name.text.toLowerCase());
  if (!type)
    source.report(
      name,
      () => `There is no type ${quoted(name.text)}. ${suggest(name.text, [...TYPES.keys()])}`,
    );
  return type ?? ENUM;
}

function typeOfValues(values: Span[]): ActsType {
  return [INT, BOOLEAN].find((type) => values.every(({ text }) => type.read(text) !== undefined)) ?? ENUM;
}
