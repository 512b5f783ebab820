import { sharedKey } from '../../support/objects.js';
import type { Expression } from './expression.js';

/**
 * Whose rules an expression follows.
 * - `model`: `/` is JavaScript's, and a literal that matches no value is an error.
 * - `acts`: `/` truncates, a literal matches a value that is spelt alike, and one that matches none is a warning.
 * - `pict`: a literal of the wrong type is an error, and one that matches no value is a warning.
 */
type Dialect = 'model' | 'acts' | 'pict';

/** It holds where one of these parameters has its value. No parameter stands in it twice. */
export type BooleanClause = { name: string; value: boolean }[];

export interface ConstraintSource {
  expression: Expression;
  /** The same as `expression`, where that is a clause. This form is far quicker to compile, and messages show it. */
  clause?: BooleanClause;
  dialect: Dialect;
  /** Do names and comparisons of text ignore case? */
  ignoreCase?: boolean;
  /** Has its reader warned of it? Then it is spared a second warning, which would be about the same mistake. */
  isWarnedOf?: boolean;
  /** Absent for a string in a model. */
  file?: string;
  /** The line on which `text` starts. */
  line: number;
  /** The whole lines that the constraint stands on, joined by `\n`, so that columns count from their start. */
  text: string;
}

const SOURCE = sharedKey('covermin.constraint');

/** A constraint that `loadModel` read from a file. It is opaque, and may be moved to another model. */
export interface ParsedConstraint {
  readonly [SOURCE]: ConstraintSource;
}

/** What a file reader puts in a model's `constraints`. */
export function parsedConstraint(source: ConstraintSource): ParsedConstraint {
  return { [SOURCE]: source };
}

/** What a parsed constraint holds, or `undefined` for anything else. */
export function sourceOf(constraint: unknown): ConstraintSource | undefined {
  return (constraint as Partial<ParsedConstraint> | null | undefined)?.[SOURCE];
}

/** The same constraint as plain data. A reader may have left some of its fields to be worked out on demand. */
export function plainConstraint(source: ConstraintSource): ParsedConstraint {
  const { expression, clause, dialect, ignoreCase, isWarnedOf, file, line, text } = source;
  const fields = { expression, clause, dialect, ignoreCase, isWarnedOf, file, line, text };
  return parsedConstraint(fields satisfies Record<keyof ConstraintSource, unknown>);
}
