const EXTENSION = /\.(cnf|dimacs|wcnf|qdimacs)$/i;
const FIRST_STATEMENT = /^[^\S\r\n]*([^c\s].*)/m;

/** Has it the extension, or a header such as `p cnf 3 2` after its comments? Variants count, so that they are told why not. */
export function looksLikeDimacs({ path, text }: { path: string; text: string }): boolean {
  return EXTENSION.test(path) || /^p\s+[a-z+]+\s+\d[\d\s]*$/.test(FIRST_STATEMENT.exec(text)?.[1] ?? '');
}
