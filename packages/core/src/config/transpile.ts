import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Transform } from 'sucrase';
import { writeAtomically } from '../support/write-atomically.js';

/** What `import.meta` is called in transpiled code. */
export const IMPORT_META = '__importMeta';

/** Raise it when the output changes. */
const CACHE_VERSION = 1;

/**
 * TypeScript or an ES module as CommonJS, with every line in its place. The result is kept in
 * `node_modules/.cache`, because loading the compiler costs more than all the rest of a cache hit.
 */
export function transpile(path: string, source: string): string {
  const header = `// ${CACHE_VERSION} ${hash(source)}\n`;
  const cacheFile = cacheFileFor(path);
  try {
    const cached = cacheFile === undefined ? '' : readFileSync(cacheFile, 'utf8');
    if (cached.startsWith(header)) return cached.slice(header.length);
  } catch {
    // Not cached yet.
  }
  const code = toCommonJs(path, source);
  try {
    if (cacheFile !== undefined) writeAtomically(cacheFile, header + code);
  } catch {
    // A read-only project is only slower.
  }
  return code;
}

function toCommonJs(path: string, source: string): string {
  const { transform } = createRequire(import.meta.url)('sucrase') as typeof import('sucrase');
  const transforms: Transform[] = [];
  if (!path.endsWith('.cjs')) transforms.push('imports');
  if (/\.[cm]?tsx?$/i.test(path)) transforms.push('typescript');
  if (path.endsWith('x')) transforms.push('jsx');
  // A module's own `require` would shadow the one that its imports become.
  const ownsRequire = /^(const|let|var)\s+require\b/m.test(source);
  const { code } = transform(ownsRequire ? replaceInCode(source, /require/, '__ownRequire') : source, {
    transforms,
    disableESTransforms: true,
    jsxRuntime: 'automatic',
    production: true,
  });
  return replaceInCode(code.replace(/^#!/, '//'), /import\.meta/, IMPORT_META);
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

function cacheFileFor(path: string): string | undefined {
  for (let folder = dirname(path); dirname(folder) !== folder; folder = dirname(folder)) {
    const modules = join(folder, 'node_modules');
    if (existsSync(modules)) return join(modules, '.cache', 'covermin', `${hash(path)}.js`);
  }
  return undefined;
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
