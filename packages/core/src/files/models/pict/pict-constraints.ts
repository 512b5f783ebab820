import type {
  ComparisonOperator,
  Expression,
  Literal,
  ParameterReference,
  Place,
} from '../../../model/expressions/expression.js';
import { parsedConstraint } from '../../../model/expressions/parsed-constraint.js';
import { LIMITS } from '../../../support/limits.js';
import type { Span } from '../../text/span.js';
import type { ModelDraft } from '../model-draft.js';
import { misplacedLine, unexpectedToken } from './pict-advice.js';
import type { PictParameter, PictParameters } from './pict-parameters.js';
import { Mistake, PictScanner, type Token } from './pict-scanner.js';
import { TermCheck } from './pict-term-check.js';

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', '=='],
  ['<>', '!='],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
]);

/** A function's argument is a bare name, which may hold spaces and a pair of parentheses. */
const ARGUMENT = /^(?:(?!\bTHEN\b)[^();]|\([^()]{0,100}\)){0,1000}/i;

/** Reads the constraints from an offset to the end of the file. After a mistake it goes on with the next one. */
export function readPictConstraints(draft: ModelDraft, parameters: PictParameters, from: number): void {
  const { source, ignoreCase } = draft;
  const scanner = new PictScanner(source, from);
  const check = new TermCheck(draft, parameters);
  while (scanner.token.kind !== 'end') {
    const start = scanner.token.span.offset;
    const advice = misplacedLine(scanner);
    if (advice) {
      source.report(scanner.restOfLine, advice);
      scanner.skip(scanner.restOfLine);
      continue;
    }
    try {
      const { warningCount } = source;
      const expression = new Parser(scanner, draft, check).constraint();
      const lines = source.linesOf(scanner.since(start));
      draft.constraints.push(
        parsedConstraint({
          expression,
          dialect: 'pict',
          ignoreCase,
          isWarnedOf: source.warningCount > warningCount,
          file: source.path,
          ...lines,
        }),
      );
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      source.report(error.span, error.message);
      skipRestOfConstraint(scanner, start);
    }
  }
}

/** Stops after a `;`, or where that was forgotten, at an `IF` that starts a line. */
function skipRestOfConstraint(scanner: PictScanner, start: number): void {
  while (scanner.token.kind !== 'end') {
    if (scanner.sees('IF') && scanner.startsLine && scanner.token.span.offset > start) return;
    if (scanner.advance().span.text.trimEnd().endsWith(';')) return;
  }
}

/** A parameter in a constraint, and its declaration if there is one. */
interface Mention {
  reference: ParameterReference;
  declared: PictParameter | undefined;
}

/** Recursive descent over one constraint, with a method for each level of precedence, loosest first. */
class Parser {
  private depth = 0;

  constructor(
    private readonly scanner: PictScanner,
    private readonly draft: ModelDraft,
    private readonly check: TermCheck,
  ) {}

  constraint(): Expression {
    const place = this.place();
    if (!this.scanner.accept('IF')) return this.ended(this.junction('or'), ['AND', 'OR']);
    const condition = this.junction('or');
    this.expect('THEN', ['AND', 'OR']);
    const then = this.junction('or');
    if (!this.scanner.accept('ELSE'))
      return this.ended({ kind: 'if', condition, then, ...place }, ['AND', 'OR', 'ELSE']);
    return this.ended({ kind: 'if', condition, then, otherwise: this.junction('or'), ...place }, [
      'AND',
      'OR',
    ]);
  }

  private ended(expression: Expression, alternatives: string[]): Expression {
    const { scanner } = this;
    if (!scanner.sees(';') && (scanner.token.kind === 'end' || (scanner.startsLine && scanner.sees('IF')))) {
      throw new Mistake(scanner.previous.end, 'This constraint does not end. Add a ; after it.');
    }
    this.expect(';', alternatives);
    return expression;
  }

  private junction(kind: 'and' | 'or'): Expression {
    const place = this.place();
    const operands: Expression[] = [];
    do operands.push(kind === 'or' ? this.junction('and') : this.operand());
    while (this.scanner.accept(kind.toUpperCase()));
    return operands.length === 1 ? operands[0] : { kind, operands, ...place };
  }

  private operand(): Expression {
    const { scanner } = this;
    const place = this.place();
    if (scanner.accept('NOT')) return { kind: 'not', operand: this.nested(() => this.operand()), ...place };
    if (scanner.accept('ISNEGATIVE')) return this.invalidTest(place);
    if (scanner.accept('ISPOSITIVE')) return { kind: 'not', operand: this.invalidTest(place), ...place };
    if (!scanner.accept('(')) return this.term(place);
    const inner = this.nested(() => this.junction('or'));
    this.expect(')', ['AND', 'OR']);
    return inner;
  }

  private term(place: Place): Expression {
    const { scanner } = this;
    if (scanner.token.kind !== 'name')
      throw this.unexpected('a [parameter]', ['IF', 'NOT', 'IsNegative', 'IsPositive']);
    const subject = this.bracketed();
    if (scanner.accept('NOT'))
      return { kind: 'not', operand: this.inOrLike(subject, place, 'IN or LIKE'), ...place };
    const operator = COMPARISONS.get(scanner.token.span.text);
    if (!operator) return this.inOrLike(subject, place, 'one of = <> < <= > >= IN LIKE');
    scanner.advance();
    return {
      kind: 'compare',
      operator,
      left: subject.reference,
      right: this.comparand(subject, operator),
      ...place,
    };
  }

  private comparand(subject: Mention, operator: ComparisonOperator): Expression {
    if (this.scanner.token.kind !== 'name')
      return this.literal(subject, operator === '==' || operator === '!=');
    const other = this.bracketed();
    this.check.pair(subject.declared, other.declared, this.scanner.previous);
    return other.reference;
  }

  private inOrLike(subject: Mention, place: Place, expected: string): Expression {
    const { scanner } = this;
    const parameter = subject.reference;
    if (scanner.accept('LIKE')) {
      this.check.pattern(subject.declared, scanner.previous);
      if (scanner.token.kind !== 'string') throw this.unexpected('a "pattern"');
      return { kind: 'like', parameter, pattern: this.take().value, ...place };
    }
    if (!scanner.accept('IN')) throw this.unexpected(expected, ['IN', 'LIKE', 'NOT']);
    this.expect('{');
    const choices: Literal[] = [];
    do choices.push(this.literal(subject, true));
    while (scanner.accept(','));
    this.expect('}', [',']);
    return { kind: 'in', parameter, choices, ...place };
  }

  private invalidTest(place: Place): Expression {
    const { scanner } = this;
    this.expect('(');
    if (scanner.accept(')')) return { kind: 'invalid', ...place };
    const { reference } = scanner.token.kind === 'name' ? this.bracketed() : this.bare();
    this.expect(')');
    return { kind: 'invalid', parameter: reference, ...place };
  }

  private bracketed(): Mention {
    const { value, span } = this.take();
    return this.mention(value.trim(), span.slice(1));
  }

  private bare(): Mention {
    const line = this.scanner.restOfLine;
    const name = line.slice(0, ARGUMENT.exec(line.text)![0].length);
    if (name.text === '') throw this.unexpected("a parameter's name");
    this.scanner.skip(name);
    return this.mention(name.text, name);
  }

  private mention(name: string, span: Span): Mention {
    const declared = this.check.parameter(name, span);
    return { reference: { kind: 'parameter', name: declared?.name ?? name, ...this.place(span) }, declared };
  }

  private literal(subject: Mention, isEquality: boolean): Literal {
    const { kind } = this.scanner.token;
    if (kind !== 'string' && kind !== 'number') throw this.unexpected('a "value" or a number');
    const token = this.take();
    const value = this.check.literal(subject.declared, token, isEquality);
    return { kind: 'literal', value, ...this.place(token.span) };
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > LIMITS.expressionNesting) {
      const message = `This constraint is nested over the limit of ${LIMITS.expressionNesting} levels. Split it into several.`;
      this.draft.source.fail(this.scanner.previous, message, 'LIMIT');
    }
    const expression = parse();
    this.depth--;
    return expression;
  }

  private take(): Token {
    if (this.scanner.token.fault) throw this.scanner.token.fault;
    return this.scanner.advance();
  }

  private expect(token: string, alternatives: string[] = []): void {
    if (this.scanner.accept(token)) return;
    const names = [token, ...alternatives].map((name) => (/\w/.test(name) ? name : `\`${name}\``));
    const expected = names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names[0];
    throw this.unexpected(expected, names);
  }

  private unexpected(expected: string, keywords: string[] = []): Mistake {
    const { token } = this.scanner;
    return new Mistake(token.span, () => unexpectedToken(token, expected, keywords, this.draft));
  }

  private place(span: Span = this.scanner.token.span): Place {
    return this.draft.source.placeOf(span);
  }
}
