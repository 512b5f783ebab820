import { CoverminError } from '../../support/covermin-error.js';
import { isDataFile } from '../data/read-data.js';
import { MODULE_FILE } from '../modules/module-loader.js';
import { looksLikeSuite } from '../suites/is-suite-file.js';
import { refuseCacheFile } from '../suites/refuse-cache-file.js';
import { readTextFile } from '../text/decode-text.js';
import { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { looksLikeActs, parseActs } from './acts/parse-acts.js';
import { looksLikeXml, parseActsXml } from './acts/parse-acts-xml.js';
import { looksLikeCasa, readCasa } from './casa/parse-casa.js';
import { looksLikeDimacs } from './dimacs/looks-like-dimacs.js';
import { parseDimacs } from './dimacs/parse-dimacs.js';
import { type FileOptions, fromOneFile, type ModelFile, type ModelFormat } from './model-format.js';
import { readObjectModel } from './object-model.js';
import { looksLikePict, parsePict } from './pict/parse-pict.js';

/** A kind of file that people give in place of a model. `advice` follows its path. */
interface NotAModel extends Pick<ModelFormat, 'recognises'> {
  advice: string;
}

/** JSON, or a line that opens YAML's `parameters`. Read as PICT, that would be a parameter with an empty value. */
const LIKE_DATA = /^\s*\{\s*"[^"\n]*"\s*:|(^|[\r\n])parameters: *(\{|(#.*)?[\r\n]+[ #])/;

/** The first that recognises a file gets it. Text formats go by content, as several are commonly `.txt`. */
const FORMATS: (ModelFormat | NotAModel)[] = [
  { name: 'JavaScript, TypeScript', recognises: ({ path }) => MODULE_FILE.test(path), read: readObjectModel },
  {
    recognises: ({ path, text }) => looksLikeSuite(path, text) && (!isDataFile(path) || /^\s*\[/.test(text)),
    advice:
      'is a suite, not a model. `covermin optimize` and `covermin verify` take a suite, and --include keeps its rows.',
  },
  {
    name: 'JSON, YAML',
    recognises: ({ path, text }) => isDataFile(path) || LIKE_DATA.test(text),
    read: readObjectModel,
  },
  { name: 'DIMACS', recognises: looksLikeDimacs, read: fromOneFile(parseDimacs) },
  { name: "ACTS's XML", recognises: looksLikeXml, read: fromOneFile(parseActsXml) },
  {
    recognises: ({ path, text }) =>
      /\.(ctw|citl)$/i.test(path) ||
      (/^[ \t]*Model +[^\s:,]+\s*$/m.test(text) && /^[ \t]*Parameters *:/m.test(text)),
    advice:
      'is a CTWedge model, which covermin does not read. CTWedge can export it in the format of ACTS or PICT.',
  },
  { name: 'CASA', recognises: looksLikeCasa, read: readCasa },
  { name: 'ACTS', recognises: looksLikeActs, read: fromOneFile(parseActs) },
  { name: 'PICT', recognises: looksLikePict, read: fromOneFile(parsePict) },
];

/** Reads a model file of any format. */
export function readModelFile(path: string, options: FileOptions = {}): ModelFile {
  const source = new SourceFile(path, readTextFile(path, options));
  refuseCacheFile(source);
  const format = FORMATS.find(({ recognises }) => recognises(source));
  if (!format) {
    const [firstLine = Span.START] = source.lines();
    const names = FORMATS.flatMap((each) => ('name' in each ? each.name : []));
    return source.fail(
      firstLine,
      `This is no model in a format that covermin reads: ${names.join(', ')}. ` +
        'The first two need their usual file extension. In PICT, a parameter is written as "OS: linux, macos".',
    );
  }
  if ('advice' in format) throw new CoverminError('INVALID_FILE', `${path} ${format.advice}`);
  return format.read(source, options);
}
