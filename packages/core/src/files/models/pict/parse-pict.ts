import type { Model } from '../../../model/model.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Span } from '../../text/span.js';
import { ModelDraft } from '../model-draft.js';
import type { FileOptions } from '../model-format.js';
import { warnOfOtherSeparators } from './pict-advice.js';
import { readPictConstraints } from './pict-constraints.js';
import { PictParameters } from './pict-parameters.js';

/** Enough of a line to tell what it starts. */
const TELLING_LENGTH = 1000;
const CONSTRAINT_OPENING = /^(?:(?:IF|NOT)\b|[\s(])*(?:$|\[|Is(?:Negative|Positive)\s*(?:\(|$))/i;

/** Is it named `.pict`, or are most of its lines before the first constraint parameters or sub-models? */
export function looksLikePict(source: SourceFile): boolean {
  let balance = 0;
  for (const { text } of source.lines()) {
    if (text.startsWith('#')) continue;
    if (startsConstraint(text)) break;
    balance += /^\{|[:,]/.test(text) ? 1 : -1;
  }
  return balance >= 0 || /\.pict$/i.test(source.path);
}

/** Parameters, then sub-models, then constraints. */
export function parsePict(source: SourceFile, { caseSensitive = false, numerals }: FileOptions = {}): Model {
  const draft = new ModelDraft(source, !caseSensitive, numerals);
  const parameters = new PictParameters(draft);
  let hasSubModel = false;

  for (const line of source.lines()) {
    if (line.text.startsWith('#')) continue;
    if (startsConstraint(line.text)) {
      if (draft.names.length === 0)
        source.fail(line, 'This constraint stands before any parameter. Put the parameters first.');
      readPictConstraints(draft, parameters, line.offset);
      break;
    }
    if (line.text.startsWith('{')) {
      if (!hasSubModel) {
        source.warn(
          line,
          'A sub-model is read as a group. PICT would also cross its rows with the other parameters. ' +
            'If it is there to save set-ups, a JSON, YAML or TypeScript model can list its parameters as costly.',
        );
      }
      hasSubModel = true;
      readSubModel(line, draft);
    } else if (hasSubModel) {
      source.report(
        line,
        'Expected a sub-model such as "{ A, B } @ 2", or a constraint. Parameters go before sub-models.',
      );
    } else {
      parameters.read(line);
    }
  }
  warnOfOtherSeparators(parameters.all, source);
  return draft.finish('OS: linux, macos');
}

function startsConstraint(line: string): boolean {
  const start = line.slice(0, TELLING_LENGTH);
  if (CONSTRAINT_OPENING.test(start)) return true;
  // With its brackets forgotten, a constraint that holds a colon or a comma would pass for a parameter, and be lost.
  const name = start.split(start.includes(':') ? ':' : ',', 1)[0];
  return /[=<>]|\b(IN|LIKE)\s*["{]/i.test(name) && (line.endsWith(';') || /^IF\b.*("|\bTHEN\b)/i.test(start));
}

function readSubModel(line: Span, draft: ModelDraft): void {
  const { source } = draft;
  const closing = line.text.indexOf('}');
  if (closing < 0)
    return source.report(line.end, 'This sub-model is never closed. Add } after its parameters.');
  const names = line.slice(1, closing);
  const rest = line.slice(closing + 1);
  if (names.text === '')
    return source.report(line, 'This sub-model is empty. List its parameters, as in "{ A, B } @ 2".');
  const hasStrength = rest.text.startsWith('@');
  if (rest.text !== '' && !hasStrength)
    source.report(rest, 'Only a strength may follow a sub-model. Write it as in "@ 2".');
  draft.addGroup(names.split(','), hasStrength ? rest.slice(1) : undefined);
}
