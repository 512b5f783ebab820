import { Scripts } from '../files/modules/scripts.js';

/** A call of `cases` counts only where that name is taken from a module, as it is also a common word. */
const MAKES_SUITES =
  /\.combinatorial\b|\{[^{}]*\bcases\b[^{}]*\}\s*(?:from\b|=\s*(?:require|await))|covermin\b[^]*\bcases\b/;

/** The text of a test file and of each helper that it imports, if they make suites. Nothing is run. */
export function suiteSources(testFile: string, scripts: Scripts = new Scripts()): string[] {
  return scripts
    .withImports(testFile)
    .map((file) => scripts.textOf(file))
    .filter((text) => MAKES_SUITES.test(text));
}

/** Is a suite's name written in a test file, or in a helper that it imports and that makes suites? */
export function isNamedBy(testFile: string, suite: string): boolean {
  const scripts = new Scripts();
  return spellsOut([scripts.textOf(testFile), ...suiteSources(testFile, scripts)].join('\n'), suite);
}

/** Is each part of a suite's full name a whole string literal in the source, however it is quoted? */
function spellsOut(source: string, suite: string): boolean {
  const unquoted = (text: string): string => text.replaceAll('\\', '').replace(/['"`]| > /g, '\0');
  const literals = unquoted(source);
  return suite.split(' > ').every((name) => literals.includes(unquoted(`"${name}"`)));
}
