/** Where something stands in its file or string. Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** What a literal can be. */
export type Scalar = string | number | boolean | null | undefined;

export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

export interface Literal extends Place {
  kind: 'literal';
  value: Scalar;
  /** A number as it is written, such as `3.10`. */
  spelling?: string;
}

/** `[Name]`: a parameter. */
export interface ParameterReference extends Place {
  kind: 'parameter';
  name: string;
}

/** A bare name: a parameter, or else a value written without quotes. */
export interface Word extends Place {
  kind: 'word';
  name: string;
}

/** Logical not, or a minus sign. */
interface Unary extends Place {
  kind: 'not' | 'negate';
  operand: Expression;
}

/** A whole chain is one node, so that its length does not count as nesting. */
interface Junction extends Place {
  kind: 'and' | 'or';
  operands: Expression[];
}

/** `p => q`, or `IF p THEN q ELSE r`. */
interface Implication extends Place {
  kind: 'if';
  condition: Expression;
  then: Expression;
  otherwise?: Expression;
}

export interface Comparison extends Place {
  kind: 'compare';
  operator: ComparisonOperator;
  left: Expression;
  right: Expression;
}

/** A chain of operators of one precedence, applied from the left. */
export interface Arithmetic extends Place {
  kind: 'arithmetic';
  first: Expression;
  rest: { operator: ArithmeticOperator; operand: Expression }[];
}

/** `[A] IN {…}`. */
export interface Membership extends Place {
  kind: 'in';
  parameter: ParameterReference;
  choices: Literal[];
}

/** `[A] LIKE "x*?"`. */
export interface Like extends Place {
  kind: 'like';
  parameter: ParameterReference;
  pattern: string;
}

/** `IsNegative(A)`, or with no parameter "any value is invalid". `IsPositive` is its negation in both forms. */
export interface InvalidTest extends Place {
  kind: 'invalid';
  parameter?: ParameterReference;
}

/** The one tree that PICT, ACTS, CASA and a model's own strings are parsed into. */
export type Expression =
  | Literal
  | ParameterReference
  | Word
  | Unary
  | Junction
  | Implication
  | Comparison
  | Arithmetic
  | Membership
  | Like
  | InvalidTest;

/** Something wrong, or doubtful, at one place in an expression. The message includes a likely fix. */
export interface Finding extends Place {
  message: string;
}
