const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\.|(?!\1)[^\\])*\1/g;
const BARE_PARAMETER = /^(async\s+)?[\w$]+\s*=>/;

/**
 * The text of a function's second parameter, or `''` if it has none.
 * Vitest learns which fixtures a test needs from such text, and a row's body has its context in second place.
 */
export function contextParameter(source: string): string {
  const code = source.replace(COMMENTS_AND_STRINGS, (text, quote) =>
    quote ? text.replace(/[[\](){},]/g, '_') : '',
  );
  if (BARE_PARAMETER.test(code)) return '';

  const parameters = [''];
  let depth = 0;
  for (const character of code.slice(code.indexOf('(') + 1)) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character) && --depth < 0) break;
    if (character === ',' && depth === 0) parameters.push('');
    else parameters[parameters.length - 1] += character;
  }
  return parameters[1]?.trim() ?? '';
}

const CALLBACK_NAMES = ['done', 'cb', 'callback'];

/**
 * Does a body take its second argument for a `done` callback? It does if it gives it such a name. Under any other but
 * `info`, it does if it calls it and reads nothing from it.
 */
export function takesDone(body: unknown): boolean {
  const name = contextParameter(String(body));
  if (CALLBACK_NAMES.includes(name)) return true;
  if (!/^\w+$/.test(name) || name === 'info') return false;
  const code = String(body).replace(COMMENTS_AND_STRINGS, '');
  const isFollowedBy = (pattern: string): boolean =>
    new RegExp(String.raw`(?<![\w$.])${name}\s*${pattern}`).test(code);
  // `name(…) {` defines a method.
  return isFollowedBy(String.raw`\((?![^()]*\)\s*\{)`) && !isFollowedBy(String.raw`\??\.\w`);
}
