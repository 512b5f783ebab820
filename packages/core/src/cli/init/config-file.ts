import { parse, parseExpression, type ParserOptions } from '@babel/parser';
import type { Node, Statement } from '@babel/types';
import { messageOf } from '../../support/wording.js';
import { type CodeStyle, layoutOf } from './code-style.js';
import { UnsafeEdit } from './step.js';

interface Token {
  /** A string for a comment. */
  type: string | { label: string };
  value?: unknown;
  start: number;
  end: number;
}

/** A parsed config in JavaScript, TypeScript or JSON. JSON is read as an expression, so one editor serves all. */
export class ConfigFile {
  readonly statements: Statement[] = [];
  readonly style: CodeStyle;
  private readonly tokens: Token[];
  private readonly json?: Node;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    const isJson = /\.jsonc?$/.test(path);
    const options: ParserOptions = {
      sourceType: 'unambiguous',
      plugins: ['deprecatedImportAssert', ...(path.endsWith('ts') ? (['typescript'] as const) : [])],
      tokens: true,
      createParenthesizedExpressions: true,
    };
    try {
      const tree = isJson ? parseExpression(text, options) : parse(text, options);
      if (tree.type === 'File') this.statements = tree.program.body;
      else this.json = tree;
      this.tokens = (tree as { tokens: Token[] }).tokens.filter(({ type }) => typeof type !== 'string');
    } catch (error) {
      throw new UnsafeEdit(`it cannot be parsed: ${messageOf(error)}`);
    }
    const firstString = this.tokens.find((token) => labelOf(token) === 'string');
    this.style = {
      ...layoutOf(text),
      quote: isJson ? '"' : firstString ? text[firstString.start] : "'",
      semicolon: this.statements.some((statement) => text[statement.end! - 1] === ';') ? ';' : '',
      isJson,
    };
  }

  get isCommonJs(): boolean {
    return !this.statements.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type));
  }

  /** The code without its comments and layout, to search in. One space stands between tokens. */
  get code(): string {
    return this.codeOf({ start: 0, end: this.text.length });
  }

  codeOf(node: Pick<Node, 'start' | 'end'>): string {
    const tokens = this.tokens.filter(({ start, end }) => start >= node.start! && end <= node.end!);
    return tokens.map(({ start, end }) => this.text.slice(start, end)).join(' ');
  }

  textOf(node: Node): string {
    return this.text.slice(node.start!, node.end!);
  }

  /** The last token that ends at or before an offset. Comments are passed over. */
  tokenBefore(offset: number): Token {
    return this.tokens.findLast(({ end }) => end <= offset)!;
  }

  /** How often a name stands in the code, other than as a key or after a dot. */
  uses(name: string): number {
    return this.tokens.filter((token, at) => {
      if (labelOf(token) !== 'name' || token.value !== name) return false;
      const [before, after] = [labelOf(this.tokens[at - 1]), labelOf(this.tokens[at + 1])];
      const isKey = (before === '{' || before === ',') && after === ':';
      return before !== '.' && !isKey;
    }).length;
  }

  /** What the file exports, as {@link resolve} gives it. */
  exported(): Node {
    if (this.json) return this.json;
    const values = this.statements.flatMap((statement): Node[] => {
      if (statement.type === 'ExportDefaultDeclaration') return [statement.declaration];
      if (statement.type === 'TSExportAssignment') return [statement.expression];
      if (statement.type !== 'ExpressionStatement') return [];
      const { expression } = statement;
      const isExport =
        expression.type === 'AssignmentExpression' && this.textOf(expression.left) === 'module.exports';
      return isExport ? [expression.right] : [];
    });
    if (values.length !== 1 || this.uses('module') > 1)
      throw new UnsafeEdit('it has no single default export');
    return this.resolve(values[0]);
  }

  /** Looks through parentheses and casts, and follows a constant that nothing else can have changed. */
  resolve(node: Node): Node {
    switch (node.type) {
      case 'ParenthesizedExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.resolve(node.expression);
      case 'Identifier': {
        const declared = this.statements
          .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
          .find(({ id }) => id.type === 'Identifier' && id.name === node.name);
        return declared?.init && this.uses(node.name) === 2 ? this.resolve(declared.init) : node;
      }
      default:
        return node;
    }
  }
}

function labelOf(token: Token | undefined): string | undefined {
  return typeof token?.type === 'object' ? token.type.label : undefined;
}
