import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { Model } from '../../model/model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { looksLikeSuite } from '../suites/is-suite-file.js';
import { readTextFile } from '../text/read-text-file.js';
import { SourceFile } from '../text/source-file.js';
import { looksLikeActs, parseActs } from './acts/parse-acts.js';
import { looksLikeCasa, parseCasa } from './casa/parse-casa.js';
import { parsePict } from './pict/parse-pict.js';

export interface ModelFile {
  model: Model;
  warnings: string[];
  /** Every file that was read. */
  files: string[];
}

/** Reads a PICT, ACTS or CASA model. The content tells which: the first two are both commonly `.txt`. */
export function readModelFile(
  path: string,
  { encoding, caseSensitive }: { encoding?: string; caseSensitive?: boolean } = {},
): ModelFile {
  const open = (file: string): SourceFile => new SourceFile(file, readTextFile(file, { encoding }));
  const source = open(path);
  refuseOtherKinds(source);

  if (looksLikeCasa(source.text)) {
    const beside = withExtension(path, '.constraints');
    const constraints = existsSync(beside) ? open(beside) : undefined;
    return {
      model: parseCasa(source, constraints),
      warnings: constraints?.warnings ?? [],
      files: constraints ? [path, beside] : [path],
    };
  }
  const model = looksLikeActs(source) ? parseActs(source) : parsePict(source, { caseSensitive });
  return { model, warnings: source.warnings, files: [path] };
}

/** PICT's syntax is so loose that a CSV file, for one, would be read as a model. */
function refuseOtherKinds({ path, text }: SourceFile): void {
  const refuse = (what: string): never => {
    throw new CoverminError('INVALID_FILE', `${path} ${what}`);
  };
  if (extname(path) === '.constraints')
    refuse(`holds only the constraints of a CASA model. Name ${withExtension(path, '.model')}.`);
  if (/^\s*<(\?xml|!doctype|html|System\b)/i.test(text))
    refuse("is XML or HTML. Give a model in PICT's or ACTS's text format.");
  if (looksLikeSuite(path, text)) {
    refuse(
      'is a suite, not a model. `covermin optimize` and `covermin verify` take a suite, and --include keeps its rows.',
    );
  }
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}
