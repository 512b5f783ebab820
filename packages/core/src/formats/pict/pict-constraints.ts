import type {
  ComparisonOperator,
  Expression,
  Literal,
  ParameterReference,
  Place,
} from '../../expressions/expression.js';
import { parsedConstraint } from '../../expressions/parsed-constraint.js';
import { LIMITS } from '../../support/limits.js';
import type { ModelDraft } from '../model-draft.js';
import type { Span } from '../text/span.js';
import { misplacedLine, unexpectedToken } from './pict-advice.js';
import { Mistake, PictScanner, type Token } from './pict-scanner.js';

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', '=='],
  ['<>', '!='],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
]);

/** A function's argument is a bare name, which may hold spaces and a pair of parentheses. */
const ARGUMENT = /^(?:[^()]|\([^()]*\)){0,1000}/;

/** Reads the constraints from an offset to the end of the file. After a mistake it goes on with the next one. */
export function readPictConstraints(draft: ModelDraft, from: number): void {
  const { source, ignoreCase } = draft;
  const scanner = new PictScanner(source, from);
  while (scanner.token.kind !== 'end') {
    const start = scanner.token.span.offset;
    const advice = misplacedLine(scanner);
    if (advice) {
      source.report(scanner.restOfLine, advice);
      scanner.skip(scanner.restOfLine);
      continue;
    }
    try {
      const expression = new Parser(scanner, draft).constraint();
      const lines = source.linesOf(scanner.since(start));
      draft.constraints.push(
        parsedConstraint({ expression, dialect: 'pict', ignoreCase, file: source.path, ...lines }),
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

/** Recursive descent over one constraint, with a method for each level of precedence, loosest first. */
class Parser {
  private depth = 0;

  constructor(
    private readonly scanner: PictScanner,
    private readonly draft: ModelDraft,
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
    const parameter = this.parameter();
    if (scanner.accept('NOT'))
      return { kind: 'not', operand: this.inOrLike(parameter, 'IN or LIKE'), ...place };
    const operator = COMPARISONS.get(scanner.token.span.text);
    if (!operator) return this.inOrLike(parameter, 'one of = <> < <= > >= IN LIKE');
    scanner.advance();
    const right = scanner.token.kind === 'name' ? this.parameter() : this.literal();
    return { kind: 'compare', operator, left: parameter, right, ...place };
  }

  private inOrLike(parameter: ParameterReference, expected: string): Expression {
    const { scanner } = this;
    const place = { line: parameter.line, column: parameter.column };
    if (scanner.accept('LIKE')) {
      if (scanner.token.kind !== 'string') throw this.unexpected('a "pattern"');
      return { kind: 'like', parameter, pattern: this.take().value, ...place };
    }
    if (!scanner.accept('IN')) throw this.unexpected(expected, ['IN', 'LIKE', 'NOT']);
    this.expect('{');
    const choices = [this.literal()];
    while (scanner.accept(',')) choices.push(this.literal());
    this.expect('}', [',']);
    return { kind: 'in', parameter, choices, ...place };
  }

  private invalidTest(place: Place): Expression {
    const { scanner } = this;
    this.expect('(');
    if (scanner.accept(')')) return { kind: 'invalid', ...place };
    let parameter: ParameterReference;
    if (scanner.token.kind === 'name') {
      parameter = this.parameter();
    } else {
      const line = scanner.restOfLine;
      const name = line.slice(0, ARGUMENT.exec(line.text)![0].length);
      if (name.text === '') throw this.unexpected("a parameter's name");
      parameter = { kind: 'parameter', name: name.text, ...this.place(name) };
      scanner.skip(name);
    }
    this.expect(')');
    return { kind: 'invalid', parameter, ...place };
  }

  private parameter(): ParameterReference {
    const { value, span } = this.take();
    return { kind: 'parameter', name: value.trim(), ...this.place(span) };
  }

  private literal(): Literal {
    const { kind } = this.scanner.token;
    if (kind !== 'string' && kind !== 'number') throw this.unexpected('a "value" or a number');
    const { value, span } = this.take();
    return { kind: 'literal', value: kind === 'number' ? Number(value) : value, ...this.place(span) };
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
