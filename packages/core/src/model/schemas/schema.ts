/** What a schema says of one parameter, when it is given in place of that parameter's values. */
export interface Schema {
  /** What a message calls it: `a JSON Schema`. */
  kind: string;
  /** The values that it allows, or the ends of their range, if it tells. */
  values?: unknown[];
}

/** How to recognise one kind of schema that is a plain object, and so passes for a record of labelled values. */
export interface Vocabulary {
  /** Matches the name of each field that it may have. */
  fields: RegExp;
  /** The fields that give it away, each with a test of what it holds. */
  signs: Record<string, (held: unknown, record: Record<string, unknown>) => boolean>;
}

/** Deeper schemas are not read. This also ends the walk through a cycle. */
export const DEEPEST = 4;

/** One sign is enough if every other field fits too. So `{ control: 'text', treatment: 'video' }` is honest. */
export function speaks(record: Record<string, unknown>, { fields, signs }: Vocabulary): boolean {
  const names = Object.keys(record);
  const count = names.filter(
    (name) => Object.hasOwn(signs, name) && signs[name](record[name], record),
  ).length;
  return count > 1 || (count === 1 && names.every((name) => fields.test(name)));
}

export function endsOf(least: unknown, most: unknown): unknown[] | undefined {
  const isEnd = (end: unknown): boolean => typeof end === 'number' && Math.abs(end) < Number.MAX_SAFE_INTEGER;
  return isEnd(least) && isEnd(most) ? [least, most] : undefined;
}

/** The values of a choice between schemas, if each of them tells its own. */
export function unionOf(lists: (unknown[] | undefined)[]): unknown[] | undefined {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
