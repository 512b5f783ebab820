import { nativeRequire } from '../../support/node/native-require.js';
import { parsedOnce } from '../parse-store.js';

/** What `import.meta` is called in transpiled code. */
export const IMPORT_META = '__importMeta';

/** The little of Babel's syntax tree that is used here. */
interface NodePath {
  node: {
    loc: { start: { line: number; column: number } };
    await?: boolean;
    meta?: { name: string };
  };
  getFunctionParent(): unknown;
  replaceWith(node: object): void;
  traverse(visitor: Record<string, (path: NodePath) => void>): void;
}

/**
 * TypeScript or an ES module as CommonJS, with every line in its place. It is jiti's build of Babel that does it.
 * What it cannot take is thrown, with its place in `loc`.
 */
export function transpile(path: string, source: string): string {
  const code = source.replace(/^#!/, '//');
  return path.endsWith('.cjs') ? code : parsedOnce(path, source, () => toCommonJs(path, code));
}

function toCommonJs(filename: string, source: string): string {
  const { createJiti } = nativeRequire('jiti') as typeof import('jiti');
  const code = createJiti(filename, { fsCache: false, sourceMaps: false, debug: false }).transform({
    source,
    filename,
    ts: /\.[cm]?tsx?$/i.test(filename),
    jsx: /x$/i.test(filename) && { runtime: 'automatic' },
    interopDefault: true,
    babel: {
      highlightCode: false,
      parserOpts: { allowReturnOutsideFunction: true },
      plugins: [{ pre: ({ path }: { path: NodePath }) => path.traverse(BEFORE_JITI) }],
    },
  });
  const failure = /^exports\.__JITI_ERROR__ = (\{.*\})/.exec(code);
  if (!failure) return code;
  const { line, column, message } = JSON.parse(failure[1]);
  const firstLine = message.replace(/^unknown( file)?: /, '').replace(/( \(\d+:\d+\))?(\n[^]*)?$/, '');
  throw Object.assign(new SyntaxError(firstLine), line > 0 && { loc: { line, column: column + 1 } });
}

const TOP_LEVEL_AWAIT = 'Top-level await cannot work here, because tests are collected synchronously.';

const BEFORE_JITI: Record<string, (path: NodePath) => void> = {
  // jiti knows only some of the ways to use `import.meta`.
  MetaProperty(path) {
    if (path.node.meta!.name === 'import') path.replaceWith({ type: 'Identifier', name: IMPORT_META });
  },
  AwaitExpression(path) {
    if (!path.getFunctionParent()) refuse(path, TOP_LEVEL_AWAIT);
  },
  ForOfStatement(path) {
    if (path.node.await && !path.getFunctionParent()) refuse(path, TOP_LEVEL_AWAIT);
  },
  // TypeScript has two kinds, which look alike and run differently, and only a tsconfig tells which is meant.
  Decorator(path) {
    refuse(path, 'Decorators cannot be loaded here. Import the model in the test file instead.');
  },
};

function refuse({ node }: NodePath, message: string): never {
  throw Object.assign(new SyntaxError(message), { loc: node.loc.start });
}
