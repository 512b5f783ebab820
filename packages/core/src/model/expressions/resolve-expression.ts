import { closest, suggest } from '../../support/suggest.js';
import { sameNumberDoubt, textOrderDoubt } from './doubts.js';
import type {
  Like,
  Membership,
  Arithmetic,
  Comparison,
  Expression,
  Finding,
  InvalidTest,
  Literal,
  ParameterReference,
  Place,
  Word,
} from './expression.js';
import { matchesPattern } from './matches-pattern.js';
import { ARITHMETIC, COMPARISONS, TRUNCATING_DIVISION } from './operations.js';
import type { ConstraintSource } from './parsed-constraint.js';
import {
  BOOLEAN,
  describeTypes,
  HUGE,
  NULLISH,
  NUMBER,
  TEXT,
  typeOf,
  typesOf,
  UNKNOWN,
  type Column,
  type Operand,
  type Scope,
} from './scope.js';
import { ALWAYS, type Term } from './term.js';
import { bySpelling, condition, describe, labelHint, operandsOf, type Typed } from './typed-term.js';

export interface Resolution {
  /** Meaningless if there are errors. */
  term: Term;
  errors: Finding[];
  warnings: Finding[];
}

const AT_FAULT: Typed = { term: ALWAYS, types: UNKNOWN };

/** Suggestions are costly to find, and nobody reads more than this many for one expression. */
const MOST_FINDINGS = 20;

/** Looks up an expression's names and checks its types, finding all of its mistakes in one pass. */
export function resolveExpression(source: ConstraintSource, scope: Scope): Resolution {
  const resolver = new Resolver(source, scope);
  return {
    term: resolver.condition(source.expression),
    errors: resolver.errors,
    warnings: resolver.warnings,
  };
}

class Resolver {
  readonly errors: Finding[] = [];
  readonly warnings: Finding[] = [];

  constructor(
    private readonly source: ConstraintSource,
    private readonly scope: Scope,
  ) {}

  condition(expression: Expression): Term {
    const { term, types, parameter } = this.resolve(expression);
    if (types !== UNKNOWN && (types & ~NULLISH) !== BOOLEAN) {
      this.fail(
        expression,
        () =>
          `A condition should stand here, but ${parameter?.name ?? 'this'} is ${describeTypes(types)}. Compare it with a value.`,
      );
    }
    return term;
  }

  private resolve(expression: Expression): Typed {
    switch (expression.kind) {
      case 'literal':
        return this.constant(expression.value);
      case 'parameter':
      case 'word':
        return this.parameter(expression);
      case 'not':
        return condition({ kind: 'not', operand: this.condition(expression.operand) });
      case 'and':
      case 'or':
        return condition({ kind: expression.kind, operands: expression.operands.map(this.condition, this) });
      case 'if':
        return condition({
          kind: 'if',
          condition: this.condition(expression.condition),
          then: this.condition(expression.then),
          otherwise: expression.otherwise ? this.condition(expression.otherwise) : ALWAYS,
        });
      case 'compare':
        return this.comparison(expression);
      case 'negate':
        return this.arithmetic({ ...expression, kind: 'literal', value: 0 }, [
          { operator: '-', operand: expression.operand },
        ]);
      case 'arithmetic':
        return this.arithmetic(expression.first, expression.rest);
      case 'in':
        return this.membership(expression);
      case 'like':
        return this.like(expression);
      case 'invalid':
        return this.invalidTest(expression);
    }
  }

  private constant(value: Operand): Typed {
    return { term: { kind: 'constant', value: this.folded(value) }, types: typeOf(value) };
  }

  private parameter(reference: ParameterReference | Word): Typed {
    const { name } = reference;
    const column = this.scope.find(name, this.source.ignoreCase);
    if (column === undefined) {
      return this.fail(reference, () => `There is no parameter ${name}. ${suggest(name, this.scope.names)}`);
    }
    const parameter = this.scope.columns[column];
    if (parameter.operands.length === 0) return AT_FAULT;
    const operands = this.source.ignoreCase ? parameter.operands.map(this.folded, this) : parameter.operands;
    return { term: { kind: 'column', column, operands }, types: typesOf(operands), parameter };
  }

  private test(
    reference: ParameterReference,
    holds: (operand: Operand, value: number, of: Column) => boolean,
  ): Typed {
    const { term, parameter } = this.parameter(reference);
    if (term.kind !== 'column') return AT_FAULT;
    return condition({
      ...term,
      operands: term.operands.map((operand, value) => holds(operand, value, parameter!)),
    });
  }

  private membership(expression: Membership): Typed {
    const choices = new Set<Operand>(expression.choices.map(({ value }) => this.folded(value)));
    const { parameter } = this.parameter(expression.parameter);
    if (!parameter) return AT_FAULT;
    for (const choice of expression.choices) this.warn(choice, sameNumberDoubt(parameter, [choice.value]));
    return this.test(
      expression.parameter,
      (operand, value, { numerals }) => choices.has(operand) || choices.has(numerals?.[value] ?? operand),
    );
  }

  private like(expression: Like): Typed {
    const pattern = this.folded(expression.pattern);
    const test = this.test(
      expression.parameter,
      (text) => typeof text === 'string' && matchesPattern(text, pattern),
    );
    if (test.term.kind === 'column' && !test.term.operands.includes(true)) {
      this.warn(
        expression,
        `"${expression.pattern}" matches no value of ${expression.parameter.name}. A pattern has * for any text, and ? for one character.`,
      );
    }
    return test;
  }

  private invalidTest(test: InvalidTest): Typed {
    if (test.parameter) return this.test(test.parameter, (_, value, of) => of.invalidValues.includes(value));
    const operands = this.scope.columns
      .filter(({ invalidValues }) => invalidValues.length > 0)
      .map(({ name }) => this.invalidTest({ ...test, parameter: { ...test, kind: 'parameter', name } }).term);
    return condition({ kind: 'or', operands });
  }

  private arithmetic(first: Expression, rest: Arithmetic['rest']): Typed {
    const truncates = this.source.dialect === 'acts';
    const term: Term = {
      kind: 'fold',
      first: this.number(first),
      steps: rest.map(({ operator, operand }) => ({
        apply: operator === '/' && truncates ? TRUNCATING_DIVISION : ARITHMETIC[operator],
        operand: this.number(operand),
      })),
    };
    return { term, types: NUMBER };
  }

  private number(expression: Expression): Term {
    const typed = this.exact(this.resolve(expression), expression);
    if (!(typed.types & NUMBER)) {
      this.fail(expression, () =>
        `Arithmetic needs a number, but ${describe(typed)}. ${labelHint(typed)}`.trim(),
      );
    }
    return typed.term;
  }

  /** A huge bigint would be neither less nor greater than anything, and so slip past the rule. */
  private exact(typed: Typed, place: Place): Typed {
    if (!typed.parameter || !(typed.types & HUGE)) return typed;
    const { name } = typed.parameter;
    return this.fail(
      place,
      () =>
        `${name} has a bigint past 2^53, which an expression cannot order or compute with. Use a predicate.`,
    );
  }

  private comparison(comparison: Comparison): Typed {
    const { operator } = comparison;
    const isEquality = operator === '==' || operator === '!=';
    // The side that may be a value is read second, in the light of the other.
    const swapped = this.mayBeValue(comparison.left) && !this.mayBeValue(comparison.right);
    const [subject, object] = swapped
      ? [comparison.right, comparison.left]
      : [comparison.left, comparison.right];
    const checked = (typed: Typed, place: Place): Typed => (isEquality ? typed : this.exact(typed, place));
    const resolved = checked(this.resolve(subject), subject);
    const first = isEquality ? bySpelling(resolved, object) : resolved;
    const second = checked(this.counterpart(object, first, isEquality), object);
    const [left, right] = swapped ? [second, first] : [first, second];

    if (!(left.types & right.types & (isEquality ? UNKNOWN : NUMBER | TEXT))) {
      const fix =
        labelHint(left) || labelHint(right) || 'Compare a number with a number, and text with text.';
      this.fail(
        object,
        () => `${operator} cannot compare these: ${describe(first)}, and ${describe(second)}. ${fix}`,
      );
    }
    if (!isEquality) this.warn(comparison, textOrderDoubt(operandsOf(left), operandsOf(right)));
    const doubtOf = ({ parameter }: Typed, other: Typed): string | undefined =>
      parameter && sameNumberDoubt(parameter, operandsOf(other));
    this.warn(object, doubtOf(first, second) ?? doubtOf(second, first));
    return condition({
      kind: 'fold',
      first: left.term,
      steps: [{ apply: COMPARISONS[operator], operand: right.term }],
    });
  }

  private mayBeValue(expression: Expression): boolean {
    return (
      expression.kind === 'literal' ||
      (expression.kind === 'word' && this.scope.find(expression.name) === undefined)
    );
  }

  /** What `other` is compared with. */
  private counterpart(expression: Expression, other: Typed, isEquality: boolean): Typed {
    if (other.types === UNKNOWN && this.mayBeValue(expression)) return AT_FAULT;
    if (other.parameter && expression.kind === 'word') return this.wordBeside(expression, other.parameter);
    if (other.parameter && expression.kind === 'literal' && isEquality) {
      return this.literalBeside(expression, other.parameter);
    }
    return this.resolve(expression);
  }

  /** A word is a parameter, unless only a value of that spelling makes sense. */
  private wordBeside(word: Word, parameter: Column): Typed {
    const value = parameter.operands.findIndex((operand) => String(operand) === word.name);
    const namesake = this.mayBeValue(word) ? undefined : this.parameter(word);
    if (namesake && (value < 0 || namesake.types & typesOf(parameter.operands))) return namesake;
    if (value >= 0) return this.constant(parameter.operands[value]);
    return this.fail(word, () => {
      const likely = closest(word.name, this.scope.names);
      const known = likely === undefined ? parameter.keys : [...parameter.keys, likely];
      return `${word.name} is neither a parameter nor a value of ${parameter.name}. ${suggest(word.name, known)}`;
    });
  }

  private literalBeside(literal: Literal, parameter: Column): Typed {
    const { dialect } = this.source;
    const { value, spelling } = literal;
    if (dialect === 'pict' || parameter.operands.includes(value)) return this.constant(value);
    // What no literal can spell is named by its key, in quotes.
    const keyed = typeof value === 'string' ? parameter.operands[parameter.keys.indexOf(value)] : undefined;
    if (typeof keyed === 'symbol') return this.constant(keyed);
    if (dialect === 'acts' || parameter.labelled) {
      const alike =
        parameter.operands.find((operand) => spelling !== undefined && operand === spelling) ??
        parameter.operands.find((operand) => speltAlike(operand, value));
      if (alike !== undefined) return this.constant(alike);
    }
    const message = (): string => {
      const written = typeof value === 'string' ? `'${value}'` : String(value);
      const what = parameter.labelled ? 'label' : 'value';
      return `${parameter.name} has no ${what} ${written}. ${suggest(String(value), parameter.keys)}`;
    };
    // A comparison that can never be true silently changes the suite. Files in the wild have them, so there it only warns.
    if (dialect === 'model' || !(typeOf(value) & typesOf(parameter.operands)))
      return this.fail(literal, message);
    record(this.warnings, literal, message);
    return this.constant(value);
  }

  private folded<T extends Operand>(operand: T): T {
    return this.source.ignoreCase && typeof operand === 'string' ? (operand.toLowerCase() as T) : operand;
  }

  private warn(place: Place, message: string | undefined): void {
    if (message !== undefined) record(this.warnings, place, () => message);
  }

  private fail(place: Place, message: () => string): Typed {
    record(this.errors, place, message);
    return AT_FAULT;
  }
}

function record(findings: Finding[], { line, column }: Place, message: () => string): void {
  if (findings.length < MOST_FINDINGS) findings.push({ line, column, message: message() });
}

/** `404` and `'404'`; `true` and `'TRUE'`. */
function speltAlike(one: Operand, other: Operand): boolean {
  if (typeof one === 'boolean' || typeof other === 'boolean') {
    return String(one).toLowerCase() === String(other).toLowerCase();
  }
  return String(one) === String(other);
}
