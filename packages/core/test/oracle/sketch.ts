// A sketch is a model as plain data. The oracle reads it directly, and `modelOf` writes it as a user would.

export type Primitive = string | number | boolean | null;

export interface SketchValue {
  value: Primitive;
  invalid: boolean;
  /** Only in a labelled parameter. The test then receives `{ made: value }`. */
  fresh: boolean;
}

export interface SketchParameter {
  name: string;
  labelled: boolean;
  values: SketchValue[];
}

export type Sum =
  number | { parameter: number } | { operator: '+' | '-' | '*' | '/' | '%'; left: Sum; right: Sum };

/** `value` and `parameter` are indexes. A value past the last one stands for "inactive". */
export type Formula =
  | { kind: 'is'; parameter: number; value: number }
  | { kind: 'not'; operand: Formula }
  | { kind: 'and' | 'or' | 'implies'; left: Formula; right: Formula }
  | { kind: 'compare'; operator: '<' | '<=' | '>' | '>=' | '==' | '!='; left: Sum; right: Sum };

/** A lazy predicate reads a parameter when it needs it; an eager one reads all of its own first, as destructuring does. */
export interface SketchCondition {
  formula: Formula;
  style: 'string' | 'lazy' | 'eager';
}

export interface Sketch {
  parameters: SketchParameter[];
  strength: number | 'all';
  constraints: SketchCondition[];
  when: { parameter: number; condition: SketchCondition }[];
  groups: { parameters: number[]; strength: number }[];
  /** Never all of the parameters, one in a group, or one with an invalid value. */
  exempt: number[];
  /** Value indexes, with `undefined` for a cell that is left open. */
  include: (number | undefined)[][];
  /** Each entry has a cell, and each cell a value index. A cell of one value is written as a list if `listed`. */
  exclude: { parameter: number; values: number[]; listed: boolean }[][];
}
