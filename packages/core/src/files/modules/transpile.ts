import type { Transform } from 'sucrase';
import { nativeRequire } from '../../support/native-require.js';
import { remembered } from '../parse-store.js';

/** What `import.meta` is called in transpiled code. */
export const IMPORT_META = '__importMeta';

/** TypeScript or an ES module as CommonJS, with every line in its place. */
export function transpile(path: string, text: string): string {
  return remembered({ path, text, product: 'code' }, () => toCommonJs(path, text));
}

function toCommonJs(path: string, source: string): string {
  const transforms: Transform[] = [];
  if (!path.endsWith('.cjs')) transforms.push('imports');
  if (/\.[cm]?tsx?$/i.test(path)) transforms.push('typescript');
  if (path.endsWith('x')) transforms.push('jsx');
  // A module's own `require` would shadow the one that its imports become.
  const ownsRequire = /^(const|let|var)\s+require\b/m.test(source);
  const code = transformed(
    ownsRequire ? replaceInCode(source, /require/, '__ownRequire') : source,
    transforms,
  );
  return replaceInCode(code.replace(/^#!/, '//'), /import\.meta/, IMPORT_META);
}

/**
 * sucrase exports only the first variable of `export const a = 1, b = 2`, and ends it with `; exports.a = a`.
 * The rest of such a list is made a statement of its own there, and goes through again.
 */
function transformed(source: string, transforms: Transform[]): string {
  const { transform } = nativeRequire('sucrase') as typeof import('sucrase');
  const { code } = transform(source, {
    transforms,
    disableESTransforms: true,
    jsxRuntime: 'automatic',
    production: true,
  });
  const exported = [...source.matchAll(/\bexport\s+(?:const|let|var)\s+([\w$]+)/g)].map(([, name]) => name);
  const split = code.replace(/(; exports\.([\w$]+) = \2\s*),/g, (whole, first: string, name: string) =>
    exported.includes(name) ? `${first}; export let ` : whole,
  );
  return split === code ? code : transformed(split, ['imports']);
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//;

/** Replaces a name wherever it is not a property, nor inside quotes or a comment. */
function replaceInCode(code: string, name: RegExp, replacement: string): string {
  if (!name.test(code)) return code;
  const pattern = new RegExp(
    `(${STRING_OR_COMMENT.source})|(?<![\\w$]|[^.]\\.)${name.source}(?![\\w$])`,
    'g',
  );
  return code.replace(pattern, (_, skipped?: string) => skipped ?? replacement);
}
