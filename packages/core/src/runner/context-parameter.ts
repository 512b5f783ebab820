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

/** Does a body take its second argument for a `done` callback? It does if it calls it, or gives it such a name. */
export function takesDone(body: unknown): boolean {
  const source = String(body);
  const name = contextParameter(source);
  if (!/^[\w$]+$/.test(name)) return false;
  const called = new RegExp(String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}(\.fail)?\s*\(`);
  return CALLBACK_NAMES.includes(name) || called.test(source.replace(COMMENTS_AND_STRINGS, ''));
}
