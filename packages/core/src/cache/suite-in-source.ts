import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?(?:\/[^'"\n]*)?)['"]/g;
const MAKES_SUITES = /\.combinatorial\b|\bcases\b/;
const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/;
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Is a suite's name written in a test file, or in a helper that it imports and that makes suites? Nothing is run. */
export function isNamedBy(testFile: string, suite: string): boolean {
  const files = new Set([testFile]);
  const sources: string[] = [];
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    if (file === testFile || MAKES_SUITES.test(source)) {
      sources.push(source);
      if (spellsOut(sources.join('\n'), suite)) return true;
    }
    for (const [, specifier] of source.matchAll(RELATIVE_IMPORT))
      for (const script of scriptsAt(resolve(dirname(file), specifier))) files.add(script);
  }
  return false;
}

/** The files that an import may stand for. It may leave out the ending, or say `.js` for `.ts`. */
function scriptsAt(path: string): string[] {
  const stems = [path.replace(SCRIPT_ENDING, '')];
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) stems.push(join(path, 'index'));
  return stems
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Is each part of a suite's full name a whole string literal in the source, however it is quoted? */
function spellsOut(source: string, suite: string): boolean {
  const unquoted = (text: string): string => text.replaceAll('\\', '').replace(/['"`]| > /g, '\0');
  const literals = unquoted(source);
  return suite.split(' > ').every((name) => literals.includes(unquoted(`"${name}"`)));
}
