import { existsSync, readdirSync, statSync, realpathSync } from 'node:fs';
import { join, extname, sep } from 'node:path';
import type { OutputFormat } from '../../files/output/output-format.js';
import { CoverminError } from '../../support/covermin-error.js';
import { usageError } from '../messages.js';
import { identityOf } from '../output.js';
import { RESULTS_FOLDER, type Entry } from './results.js';

const EXTENSIONS: Record<OutputFormat, string> = {
  table: '.txt',
  csv: '.csv',
  tsv: '.tsv',
  json: '.json',
  markdown: '.md',
  nist: '.txt',
  pict: '.txt',
  'github-matrix': '.json',
};

/** Each suite of a folder with the path of its output, which is no input and no other suite's output. */
export function planFolder(
  folder: string,
  out: string,
  format: OutputFormat | undefined,
  others: string[],
): Entry[] {
  checkOutputFolder(folder, out);
  const otherInputs = new Set(others.map(identityOf));
  const entries = listSuites(
    folder,
    (path) => path.endsWith(sep + RESULTS_FOLDER) || identityOf(path) === identityOf(out),
  )
    .map((name) => ({ name, input: join(folder, name), output: join(out, outputName(name, format)) }))
    .filter(({ input }) => !otherInputs.has(identityOf(input) ?? input));
  if (entries.length === 0) {
    throw new CoverminError(
      'INVALID_FILE',
      `${folder} holds no .txt, .txt.zip, .csv, .tsv or .json file to shrink.`,
    );
  }

  const inputs = new Set([...otherInputs, ...entries.map(({ input }) => identityOf(input))]);
  const sources = new Map<string, string>();
  for (const { input, output } of entries) {
    if (inputs.has(identityOf(output) ?? output)) {
      throw usageError(`${output} is an input, and no input is ever written over. Choose another --out.`);
    }
    if (sources.has(output)) {
      throw usageError(
        `${sources.get(output)} and ${input} would both become ${output}. Move one of them away.`,
      );
    }
    sources.set(output, input);
  }
  return entries;
}

function checkOutputFolder(folder: string, out: string): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory())
    throw usageError(`--out ${out} is a file. For a folder of suites, name a folder.`);
  const [inner, outer] = [out, folder].map((path) => realpathSync.native(path) + sep);
  // A folder inside the input holds inputs too, unless an earlier run filled it.
  const holdsOthers = readdirSync(out).length > 0 && !existsSync(join(out, RESULTS_FOLDER));
  if (inner === outer || (inner.startsWith(outer) && holdsOthers)) {
    throw usageError(`--out ${out} holds inputs, and no input is ever written over. Choose another folder.`);
  }
}

function outputName(name: string, format?: OutputFormat): string {
  const unzipped = name.replace(/\.zip$/i, '');
  return format === undefined ? unzipped : unzipped.slice(0, -extname(unzipped).length) + EXTENSIONS[format];
}

const SUITE_FILE = /\.(txt|txt\.zip|csv|tsv|json)$/i;

/** The suites below a folder, as sorted paths from it with `/`. Hidden entries and `isExcluded` folders are left out. */
function listSuites(folder: string, isExcluded: (path: string) => boolean): string[] {
  const walk = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const name = prefix + entry.name;
      const path = join(folder, name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      // A linked folder is not followed, as it may lead in a circle.
      if (entry.isDirectory()) return isExcluded(path) ? [] : walk(`${name}/`);
      return SUITE_FILE.test(name) && (!existsSync(path) || statSync(path).isFile()) ? [name] : [];
    });
  return walk('').sort();
}
