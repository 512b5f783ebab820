import type { XmlElement } from '@rgrove/parse-xml';
import { checkConstraints } from '../../../model/check-constraints.js';
import { parseExpression } from '../../../model/expressions/parse-expression.js';
import { parsedConstraint } from '../../../model/expressions/parsed-constraint.js';
import type { Model } from '../../../model/model.js';
import { closest } from '../../../support/suggest.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted, Span } from '../../text/span.js';
import { ModelDraft } from '../model-draft.js';
import type { FileOptions } from '../model-format.js';
import { declareParameter } from './acts-parameter.js';
import { attributeOf, childrenOf, itemsOf, parseXml, textOf } from './xml-elements.js';

/** ACTS numbers its types. The last is a range, which it saves counted out. */
const TYPE_NAMES = ['int', 'enum', 'boolean', 'int'];
const SECTIONS = [
  'Parameters',
  'OutputParameters',
  'Relations',
  'Constraints',
  'Testset',
  'Header',
  'Stat',
  'Stat-Data',
];

export function looksLikeXml({ text }: SourceFile): boolean {
  return /^\s*<(\?xml|!--|!doctype|html|System[\s>])/i.test(text);
}

/** The XML that ACTS's window saves. */
export function parseActsXml(source: SourceFile, { numerals }: FileOptions = {}): Model {
  const system = parseXml(source);
  if (system.name !== 'System') {
    source.fail(
      spanOf(system),
      'This is XML or HTML, but no ACTS model. That has <System> as its outer element.',
    );
  }
  const draft = new ModelDraft(source, false, numerals);
  checkSections(system, source);
  for (const parameter of itemsOf(system, 'Parameters')) readParameter(parameter, draft);
  const strength = readRelations(itemsOf(system, 'Relations'), draft);
  readConstraints(itemsOf(system, 'Constraints'), draft);
  const model = draft.finish(
    '<Parameter name="os" type="1"><values><value>linux</value></values></Parameter>',
  );
  return strength === undefined ? model : { ...model, strength };
}

/** A misspelt `<Constraints>` would drop every rule. */
function checkSections(system: XmlElement, source: SourceFile): void {
  for (const section of childrenOf(system)) {
    const { name } = section;
    if (SECTIONS.some((known) => known.toLowerCase() === name.toLowerCase())) continue;
    const likely = closest(name, SECTIONS);
    if (likely === undefined)
      source.warn(spanOf(section), `${quoted(name)} is no part of a model, and is left out.`);
    else source.report(spanOf(section), `There is no section ${quoted(name)}. Did you mean ${likely}?`);
  }
  const [output] = itemsOf(system, 'OutputParameters');
  if (output)
    source.warn(spanOf(output), 'Output parameters are left out, as they are no inputs to combine.');
  const [test] = itemsOf(system, 'Testset');
  if (test)
    source.warn(
      spanOf(test),
      'The tests that ACTS saved here are left out. To keep them, export them as CSV and use --include.',
    );
}

function readParameter(element: XmlElement, draft: ModelDraft): void {
  const name = attributeOf(element, 'name') ?? new Span('', element.start);
  const type = attributeOf(element, 'type');
  for (const child of childrenOf(element)) {
    if (/^(values|basechoices|invalidValues)$/i.test(child.name)) continue;
    draft.source.warn(
      spanOf(child),
      `${quoted(child.name)} is left out. A parameter has <values>, and may have <invalidValues>.`,
    );
  }
  const invalidValues = itemsOf(element, 'invalidValues').map(textOf);
  const invalidTexts = new Set(invalidValues.map(({ text }) => text));
  const values = itemsOf(element, 'values')
    .map(textOf)
    .filter(({ text }) => !invalidTexts.has(text));
  if (values.length === 0) {
    draft.source.report(
      spanOf(element),
      `${quoted(name.text)} has no valid values. Put each in a <value> inside <values>.`,
    );
  }
  const typeName =
    type && new Span(/^[0-3]$/.test(type.text) ? TYPE_NAMES[Number(type.text)] : type.text, type.offset);
  declareParameter(draft, { name, type: typeName, values, invalidValues });
}

/** Gives the strength of the default relation, which is the model's. */
function readRelations(relations: XmlElement[], draft: ModelDraft): number | undefined {
  let modelStrength: number | undefined;
  for (const relation of relations) {
    const strength = attributeOf(relation, 'Strength') ?? new Span('', relation.start);
    const members = [...childrenOf(relation, 'Parameter'), ...itemsOf(relation, 'Parameters')];
    const names = members.map((member) => attributeOf(member, 'name') ?? textOf(member));
    if (attributeOf(relation, 'Default')?.text.toLowerCase() === 'true')
      modelStrength = draft.strengthOf(strength);
    else if (names.length === 0)
      draft.source.report(
        spanOf(relation),
        'This relation is empty. Give it a <Parameter name="…"> for each member.',
      );
    else draft.addGroup(names, strength);
  }
  return modelStrength;
}

/** An expression is escaped in the file, so its mistakes are shown at its element. */
function readConstraints(elements: XmlElement[], { source, constraints, parameters }: ModelDraft): void {
  const spans: Span[] = [];
  for (const element of elements) {
    const text = (attributeOf(element, 'text') ?? textOf(element)).text.replace(/[\r\n]/g, ' ');
    const span = spanOf(element);
    const { line } = source.placeOf(span);
    const { expression, error } = parseExpression(text, line);
    if (expression) {
      spans.push(span);
      constraints.push(parsedConstraint({ expression, dialect: 'acts', file: source.path, line, text }));
    } else {
      source.report(span, `In ${quoted(text)}: ${error.message}`);
    }
  }
  for (const { index, message } of checkConstraints(parameters, constraints))
    source.report(spans[index], message);
}

function spanOf({ name, start }: XmlElement): Span {
  return new Span(`<${name}`, start);
}
