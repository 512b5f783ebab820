import { checkConstraints } from '../../../model/check-constraints.js';
import { parseExpression } from '../../../model/expressions/parse-expression.js';
import { parsedConstraint } from '../../../model/expressions/parsed-constraint.js';
import type { Model } from '../../../model/model.js';
import { suggest } from '../../../support/suggest.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted, type Span } from '../../text/span.js';
import { ModelDraft } from '../model-draft.js';
import type { FileOptions } from '../model-format.js';
import { readActsParameter } from './acts-parameter.js';
import { readTestSet } from './acts-test-set.js';

const SECTIONS = ['System', 'Parameter', 'Relation', 'Constraint', 'Test Set', 'Misc'] as const;
type Section = (typeof SECTIONS)[number];

/** Is there a `[Parameter]` or `[System]` heading that is no part of a PICT constraint? */
export function looksLikeActs(source: SourceFile): boolean {
  let isFirst = true;
  for (const { text } of source.lines()) {
    if (text.startsWith('--') || text.startsWith('#')) continue;
    const section = sectionOf(text);
    if (isFirst ? section : section === 'Parameter') return isFirst || !source.text.trimEnd().endsWith(';');
    isFirst = false;
  }
  return false;
}

export function parseActs(source: SourceFile, { numerals }: FileOptions = {}): Model {
  const sections = splitSections(source);
  const draft = new ModelDraft(source, false, numerals);
  for (const line of sections.System) {
    const isBareName = line === sections.System[0] && !/[:=<>]/.test(line.text);
    if (!isBareName && !/^name\s*:/i.test(line.text)) {
      source.report(
        line,
        'Only "Name: …" belongs under [System]. Move this under its own heading, or start it with --.',
      );
    }
  }
  if (sections.Misc.length > 0) source.warn(sections.Misc[0], 'What stands under [Misc] is left out.');
  const parameters = sections.Parameter.flatMap((line) => readActsParameter(line, draft) ?? []);
  for (const line of sections.Relation) readRelation(line, draft);
  for (const line of sections.Constraint) readConstraint(line, draft);
  for (const finding of checkConstraints(draft.parameters, draft.constraints)) {
    source.report(source.spanAt(finding), finding.message);
  }
  const include = readTestSet(sections['Test Set'], parameters, draft);
  return { ...draft.finish('os (enum) : linux, macos'), include };
}

function sectionOf(line: string): Section | undefined {
  const heading = /^\[([a-z\s]{1,20})\]$/i.exec(line)?.[1].replace(/\s/g, '').toLowerCase().replace(/s$/, '');
  return SECTIONS.find((section) => section.replace(' ', '').toLowerCase() === heading);
}

function splitSections(source: SourceFile): Record<Section, Span[]> {
  const sections: Record<Section, Span[]> = {
    System: [],
    Parameter: [],
    Relation: [],
    Constraint: [],
    'Test Set': [],
    Misc: [],
  };
  let current: Span[] | undefined;
  for (const line of source.lines()) {
    if (line.text.startsWith('--')) continue;
    const section = sectionOf(line.text);
    if (section) {
      current = sections[section];
    } else if (/^\[[^\]]*\]$/.test(line.text) && current !== sections.Constraint) {
      const headings = SECTIONS.map((name) => `[${name}]`);
      source.report(line, () => `There is no section ${quoted(line.text)}. ${suggest(line.text, headings)}`);
      current = [];
    } else if (current) {
      current.push(line);
    } else {
      source.report(line, 'This stands before the first section. Start a comment with --.');
    }
  }
  return sections;
}

function readRelation(line: Span, draft: ModelDraft): void {
  const opening = line.text.indexOf('(');
  const parts = opening >= 0 && line.text.endsWith(')') ? line.slice(opening + 1, -1).split(',') : [];
  if (parts.length >= 2) return draft.addGroup(parts.slice(0, -1), parts.at(-1));
  draft.source.report(
    line,
    'This is no relation. Write its parameters and then its strength, as in "R1 : (a, b, c, 3)".',
  );
}

function readConstraint(span: Span, { source, constraints }: ModelDraft): void {
  const { line, text } = source.linesOf(span);
  // Spaces take the place of a label such as `C1:`, so that columns stay right.
  const result = parseExpression(
    text.replace(/^\s*[\w.-]+(?: \d+)?\s*:/, (label) => ' '.repeat(label.length)),
    line,
  );
  if (result.expression) {
    constraints.push(
      parsedConstraint({ expression: result.expression, dialect: 'acts', file: source.path, line, text }),
    );
  } else if (result.pastLimit) {
    source.fail(source.spanAt(result.error), result.error.message, 'LIMIT');
  } else {
    source.report(source.spanAt(result.error), result.error.message);
  }
}
