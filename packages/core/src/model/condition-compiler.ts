import type { Problem } from '../engine/problem/problem.js';
import type { Rule } from '../engine/problem/rule.js';
import { LIMITS } from '../support/limits.js';
import { formatNumber } from '../support/wording.js';
import { canFail } from './can-fail.js';
import { describeValue, shortened } from './describe-value.js';
import { lowerClause } from './expressions/lower-clause.js';
import { lowerTerms } from './expressions/lower-terms.js';
import { parseExpression } from './expressions/parse-expression.js';
import { sourceOf, type ConstraintSource } from './expressions/parsed-constraint.js';
import type { Predicate } from './expressions/predicate-runner.js';
import { resolveExpression } from './expressions/resolve-expression.js';
import type { Scope } from './expressions/scope.js';
import { conjunctsOf } from './expressions/term.js';
import { printable } from './keys.js';
import type { ModelProblems } from './model-problems.js';
import { PredicateCompiler } from './predicate-compiler.js';
import { sizeOf, type Parameter } from './read-parameters.js';
import { scopeOfParameters } from './scope-of-parameters.js';

/** One constraint or `when` entry, as rules that must all pass. */
export interface Condition {
  rules: Rule[];
  /** What to call it in a message. */
  describe(): string;
}

const MOST_WARNINGS = 20;

/** Compiles the three forms of a condition: a predicate, a string, and a constraint from a file. */
export class ConditionCompiler {
  readonly warnings: string[] = [];
  private knownScope?: Scope;
  private sizes?: number[];
  private readonly predicates: PredicateCompiler;

  constructor(
    private readonly parameters: Parameter[],
    private readonly problems: ModelProblems,
  ) {
    this.predicates = new PredicateCompiler(parameters, problems);
  }

  /** `field` is where the condition stands in the model. One with problems has no rules. */
  compile(given: unknown, field: string): Condition {
    const source = sourceOf(given);
    const describe = (): string =>
      `${printable(source ? placeOf(source, field) : field)} \`${shortened(source ? textOf(source) : String(given))}\``;
    const clause = source?.clause;
    const chain = clause && lowerClause(clause, this.scope);
    if (chain) return { rules: [chain], describe };

    const earlierWarnings = this.warnings.length;
    const rules = source ? this.fromSource(source, field) : this.fromModel(given, field);
    // A rule with no effect is most often one that was meant to have some.
    const isWarnedOf = source?.isWarnedOf || this.warnings.length > earlierWarnings;
    if (
      rules &&
      !isWarnedOf &&
      !rules.some((rule) => canFail(rule, (this.sizes ??= this.parameters.map(sizeOf))))
    ) {
      const effect = field.startsWith('when.') ? 'never switches its parameter off' : 'excludes nothing';
      this.warn(
        `${describe()} is true of every row, so it ${effect}. Check its values and operators, or remove it.`,
      );
    }
    return { rules: rules ?? [], describe };
  }

  /** Says which rows `when` allows. A predicate must return a boolean on just those. */
  restrictTo(problem: Problem): void {
    this.predicates.restrictTo(problem);
  }

  private get scope(): Scope {
    return (this.knownScope ??= scopeOfParameters(this.parameters));
  }

  private warn(message: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(message);
  }

  private fromModel(given: unknown, field: string): Rule[] | undefined {
    if (typeof given === 'string') return this.fromString(given, field);
    if (typeof given === 'function') {
      const rule = this.predicates.compile(given as Predicate, field);
      return rule && [rule];
    }
    this.problems.add(
      `${field} is ${describeValue(given)}. Give a function of the row, or an expression such as "a == 1 => b != 2".`,
    );
    return undefined;
  }

  private fromString(text: string, field: string): Rule[] | undefined {
    const parsed = parseExpression(text);
    if (!parsed.error)
      return this.fromSource({ expression: parsed.expression, dialect: 'model', line: 1, text }, field);
    this.problems.addFinding(parsed.error, { line: 1, text }, field, parsed.pastLimit ? 'LIMIT' : undefined);
    return undefined;
  }

  private fromSource(source: ConstraintSource, field: string): Rule[] | undefined {
    const { term, errors, warnings } = resolveExpression(source, this.scope);
    for (const error of errors) this.problems.addFinding(error, source, field);
    for (const { line, column, message } of warnings) {
      this.warn(printable(`${source.file ?? field}:${line}:${column}: ${message}`));
    }
    if (errors.length > 0) return undefined;
    return (
      lowerTerms(conjunctsOf(term)) ??
      this.problems.fail(
        `${placeOf(source, field)} needs more than ${formatNumber(LIMITS.expressionSteps)} steps to tabulate, which is the limit. Split it, or give the parameters in its arithmetic fewer values.`,
        'LIMIT',
      )
    );
  }
}

/** A file writes a clause in numbers, and its reader wants the names. */
function textOf(source: ConstraintSource): string {
  return source.clause?.map(({ name, value }) => (value ? name : `!${name}`)).join(' || ') ?? source.text;
}

function placeOf({ file, line }: ConstraintSource, field: string): string {
  return file === undefined ? field : `${file}:${line}`;
}
