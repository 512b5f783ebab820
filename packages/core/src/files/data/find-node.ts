import type { ParseError } from 'jsonc-parser';
import { nativeRequire } from '../../support/node/native-require.js';
import { Span } from '../text/span.js';

/** The keys and indexes that lead to a part of a file's data. */
export type DataPath = (string | number)[];

/**
 * The text of the object or array at a path in JSON or YAML, or `undefined` if it is not written there. Unlike
 * `findKey`, it can count the items of a list. It parses the file again, so it is for messages only.
 */
export function findNode(text: string, path: DataPath): Span | undefined {
  if (last?.text !== text) last = { text, find: jsonFinder(text) ?? yamlFinder(text) };
  // The config in a package.json stands under a key.
  return last.find(path) ?? last.find(['covermin', ...path]);
}

type Finder = (path: DataPath) => Span | undefined;

/** A file's problems come together, and one parse serves them all. */
let last: { text: string; find: Finder } | undefined;

function jsonFinder(text: string): Finder | undefined {
  const json = nativeRequire('jsonc-parser') as typeof import('jsonc-parser');
  const errors: ParseError[] = [];
  const tree = json.parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors.length > 0) return undefined;
  return (path) => {
    const node = json.findNodeAtLocation(tree, path);
    return node && new Span(text.slice(node.offset, node.offset + node.length), node.offset);
  };
}

function yamlFinder(text: string): Finder {
  const yaml = nativeRequire('js-yaml') as typeof import('js-yaml');
  const whole = new Span(text, 0);
  const spans = new Map<unknown, Span>();
  const starts: number[] = [];
  let data: unknown;
  try {
    data = yaml.load(text, {
      listener(event, { position, result }) {
        if (event === 'open') return void starts.push(position);
        const start = starts.pop()!;
        // An alias gives the same object again, and its anchor is where it is written.
        if (Object(result) === result && !spans.has(result)) spans.set(result, whole.slice(start, position));
      },
    });
  } catch {
    // A script is neither JSON nor YAML, and has no places to give.
  }
  return (path) => spans.get(path.reduce((holder, key) => Object(holder)[key], data));
}
