import type { Node, ObjectExpression } from '@babel/types';
import type { ConfigFile } from './config-file.js';
import { UnsafeEdit } from './step.js';

/** A runner's settings, and the file that they are in. */
export interface Settings {
  file: ConfigFile;
  config: ObjectExpression;
}

/** Calls whose result has all the settings of their last argument. */
const WRAPPERS = /^(defineConfig|defineProject|mergeConfig)$/;

/** The object that holds a runner's settings. */
export function configObject(file: ConfigFile, node: Node = file.exported()): ObjectExpression {
  if (node.type === 'ObjectExpression') return node;
  if (
    node.type === 'CallExpression' &&
    WRAPPERS.test(file.textOf(node.callee)) &&
    node.arguments.length > 0
  ) {
    return configObject(file, file.resolve(node.arguments.at(-1)!));
  }
  throw new UnsafeEdit(
    node.type.includes('Function') ? 'its config is a function' : 'its config is computed',
  );
}

/** The value of a key, if `object` is an object that spells the key out. */
export function valueAt(file: ConfigFile, object: Node | undefined, key: string): Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  const member = object.properties.findLast(
    (each) =>
      each.type !== 'SpreadElement' &&
      !each.computed &&
      (each.key.type === 'Identifier' ? each.key.name : stringsOf(each.key)?.[0]) === key,
  );
  return member?.type === 'ObjectProperty' ? file.resolve(member.value) : member;
}

/** A string or an array of them, as an array. Empty strings are left out. Unset for anything else. */
export function stringsOf(node: Node | undefined): string[] | undefined {
  const items = node?.type === 'ArrayExpression' ? node.elements : [node];
  const strings = items.flatMap((item) =>
    item?.type === 'StringLiteral' && item.value !== '' ? [item.value] : [],
  );
  return strings.length > 0 ? strings : undefined;
}

/** Whether `object` hides none of its keys, and gives those of `keys` that it has as plain strings. */
export function spellsOut(file: ConfigFile, object: Node, keys: string[], harmless?: RegExp): boolean {
  return (
    object.type === 'ObjectExpression' &&
    hiddenKeys(file, object, harmless) === undefined &&
    keys.map((key) => valueAt(file, object, key)).every((value) => !value || stringsOf(value))
  );
}

/** Refuses an object with keys that cannot be seen, as a new key might replace one of them. */
export function checkKeysAreKnown(file: ConfigFile, object: ObjectExpression, harmless?: RegExp): void {
  const line = hiddenKeys(file, object, harmless);
  if (line !== undefined) throw new UnsafeEdit(`some of its settings come from ${line}`);
}

/** The first line of a spread or of a computed key. */
function hiddenKeys(file: ConfigFile, object: ObjectExpression, harmless?: RegExp): string | undefined {
  return object.properties
    .filter((member) => member.type === 'SpreadElement' || member.computed)
    .map((member) => file.textOf(member).split(/\r?\n/)[0])
    .find((line) => !harmless?.test(line));
}
