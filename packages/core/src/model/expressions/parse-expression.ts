import { LIMITS } from '../../support/limits.js';
import type {
  Arithmetic,
  ArithmeticOperator,
  ComparisonOperator,
  Expression,
  Finding,
  Place,
  Scalar,
} from './expression.js';
import { SyntaxFault, tokenize, type Token } from './tokenize.js';

export type ParseResult =
  | { expression: Expression; error?: undefined }
  | { expression?: undefined; error: Finding; pastLimit: boolean };

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', '=='],
  ['==', '=='],
  ['===', '=='],
  ['!=', '!='],
  ['!==', '!='],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
]);

const KEYWORDS = new Map<string, Scalar>([
  ['null', null],
  ['undefined', undefined],
]);

const OPERATOR_WORDS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['then', '=>'],
  ['implies', '=>'],
]);

/** Parses the language of ACTS constraints and of a model's own strings. `firstLine` is the line that `text` starts on. */
export function parseExpression(text: string, firstLine: number = 1): ParseResult {
  try {
    return { expression: new Parser(tokenize(text, firstLine)).whole() };
  } catch (error) {
    if (error instanceof SyntaxFault) return { error: error.finding, pastLimit: error instanceof TooDeep };
    throw error;
  }
}

class TooDeep extends SyntaxFault {}

/** Recursive descent, with one method for each level of precedence, loosest first. */
class Parser {
  private token: Token;
  private depth = 0;

  constructor(private readonly tokens: Generator<Token, never>) {
    this.token = tokens.next().value;
  }

  whole(): Expression {
    const expression = this.implication();
    if (this.token.kind === 'end') return expression;
    if (this.sees(')')) throw new SyntaxFault(this.token, 'This ) closes nothing. Remove it, or add its (.');
    throw this.missingOperator();
  }

  private implication(): Expression {
    const condition = this.junction('or');
    if (!this.sees('=>')) return condition;
    const then = this.nested(this.take(), () => this.implication());
    return { kind: 'if', condition, then, ...placeOf(condition) };
  }

  private junction(kind: 'and' | 'or'): Expression {
    const operands: Expression[] = [];
    do operands.push(kind === 'or' ? this.junction('and') : this.comparison());
    while (this.sees(kind === 'or' ? '||' : '&&') && this.take());
    return operands.length === 1 ? operands[0] : { kind, operands, ...placeOf(operands[0]) };
  }

  private comparison(): Expression {
    const left = this.sum();
    if (!this.sees(...COMPARISONS.keys())) return left;
    const operator = COMPARISONS.get(this.take().text)!;
    const right = this.sum();
    if (this.sees(...COMPARISONS.keys())) {
      throw new SyntaxFault(this.token, 'Comparisons do not chain. Join them with &&, as in a < b && b < c.');
    }
    return { kind: 'compare', operator, left, right, ...placeOf(left) };
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/', '%'], () => this.unary()));
  }

  private chain(operators: ArithmeticOperator[], operand: () => Expression): Expression {
    const first = operand();
    const rest: Arithmetic['rest'] = [];
    while (this.sees(...operators)) {
      rest.push({ operator: this.take().text as ArithmeticOperator, operand: operand() });
    }
    return rest.length === 0 ? first : { kind: 'arithmetic', first, rest, ...placeOf(first) };
  }

  private unary(): Expression {
    if (!this.sees('!', '-')) return this.atom();
    const sign = this.take();
    const operand = this.nested(sign, () => this.unary());
    if (sign.text === '-' && operand.kind === 'literal' && typeof operand.value === 'number') {
      return { kind: 'literal', value: -operand.value, ...placeOf(sign) };
    }
    return { kind: sign.text === '!' ? 'not' : 'negate', operand, ...placeOf(sign) };
  }

  private atom(): Expression {
    const { kind, text } = this.token;
    if (kind === 'end' || (kind === 'symbol' && text !== '(')) {
      const found = kind === 'end' ? 'the expression ends' : `there is ${text}`;
      throw new SyntaxFault(this.token, `A parameter or a value should stand here, but ${found}. Add one.`);
    }
    const place = placeOf(this.take());
    if (kind === 'symbol') return this.parenthesized(place);
    if (kind === 'name') return { kind: 'parameter', name: text, ...place };
    if (kind === 'string') return { kind: 'literal', value: text, ...place };
    if (kind === 'number') {
      const value = Number(text);
      return { kind: 'literal', value, ...(String(value) !== text && { spelling: text }), ...place };
    }
    if (/^(true|false)$/i.test(text)) return { kind: 'literal', value: /^t/i.test(text), ...place };
    if (KEYWORDS.has(text)) return { kind: 'literal', value: KEYWORDS.get(text), ...place };
    return { kind: 'word', name: text, ...place };
  }

  private parenthesized(opening: Place): Expression {
    const inner = this.nested(opening, () => this.implication());
    if (this.token.kind === 'end') throw new SyntaxFault(opening, 'This ( is never closed. Add its ).');
    if (!this.sees(')')) throw this.missingOperator();
    this.take();
    return inner;
  }

  private nested(place: Place, parse: () => Expression): Expression {
    if (++this.depth > LIMITS.expressionNesting) {
      throw new TooDeep(
        place,
        `The expression is nested more than ${LIMITS.expressionNesting} deep, which is the limit. Split it into several constraints.`,
      );
    }
    const expression = parse();
    this.depth--;
    return expression;
  }

  private missingOperator(): SyntaxFault {
    const word = this.token.kind === 'word' ? this.token.text.toLowerCase() : '';
    const symbol = word === 'in' ? 'comparisons joined by ||' : OPERATOR_WORDS.get(word);
    const hint = symbol
      ? `Write ${symbol} for "${this.token.text}".`
      : 'Add one such as ==, && or =>. A value with a space needs quotes, and such a name [brackets].';
    return new SyntaxFault(this.token, `An operator should stand here. ${hint}`);
  }

  private sees(...symbols: string[]): boolean {
    return this.token.kind === 'symbol' && symbols.includes(this.token.text);
  }

  private take(): Token {
    const taken = this.token;
    this.token = this.tokens.next().value;
    return taken;
  }
}

function placeOf({ line, column }: Place): Place {
  return { line, column };
}
