import { Scripts } from '../files/modules/scripts.js';

/** A call of `cases` counts only where that name is taken from a module, as it is also a common word. */
const MAKES_SUITES =
  /\.combinatorial\b|\{[^{}]*\bcases\b[^{}]*\}\s*(?:from\b|=\s*(?:require|await))|covermin\b[^]*\bcases\b/;

const PLAIN_TEXT = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\`[^\`$]*\``;
const FIRST_ARGUMENT = new RegExp(String.raw`\(\s*(${PLAIN_TEXT})\s*,`, 'g');
const NO_PLAIN_NAME = String.raw`\s*(?:<[^(]*>)?\((?!\s*(?:${PLAIN_TEXT})\s*,)`;
const COMPUTED_SUITE_NAME = new RegExp(String.raw`(?:\.combinatorial|\bcases)${NO_PLAIN_NAME}`);
const COMPUTED_BLOCK_NAME = new RegExp(
  String.raw`\b(?:[fx]?describe|suite)(?:\.\w+)*(?:\s*\`|${NO_PLAIN_NAME})`,
);

/** The text of a test file and of each helper that it imports, if they make suites. Nothing is run. */
export function suiteSources(testFile: string, scripts: Scripts): string[] {
  return scripts
    .withImports(testFile)
    .map((file) => scripts.textOf(file))
    .filter((text) => MAKES_SUITES.test(text));
}

/** Is a suite's name written in a test file, or in a helper that it imports and that makes suites? */
export function isNamedBy(testFile: string, suite: string): boolean {
  return spellsOut(textWithHelpers(testFile), suite);
}

function textWithHelpers(testFile: string): string {
  const scripts = new Scripts();
  return [scripts.textOf(testFile), ...suiteSources(testFile, scripts)].join('\n');
}

/** Is each part of a suite's full name a whole string literal in the source, however it is quoted? */
export function spellsOut(source: string, suite: string): boolean {
  const unquoted = (text: string): string => text.replaceAll('\\', '').replace(/['"`]| > /g, '\0');
  const literals = unquoted(source);
  return suite.split(' > ').every((name) => literals.includes(unquoted(`"${name}"`)));
}

/**
 * Is one name in a suite's full name all that has changed, from a text that no call starts with any more to one that
 * does? Where a file works such names out, its text cannot tell that a suite is gone.
 */
export function wasRenamed(testFile: string, former: string, current: string): boolean {
  const [before, after] = [former, current].map((suite) => suite.split(' > '));
  const changed = [...after.keys()].filter((level) => before[level] !== after[level]);
  if (before.length !== after.length || changed.length !== 1) return false;
  const [level] = changed;
  const source = textWithHelpers(testFile);
  const computedName = level === after.length - 1 ? COMPUTED_SUITE_NAME : COMPUTED_BLOCK_NAME;
  const names = [...source.matchAll(FIRST_ARGUMENT)].map(([, literal]) => literal).join('\n');
  return !computedName.test(source) && spellsOut(names, after[level]) && !spellsOut(names, before[level]);
}
