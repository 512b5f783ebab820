import type { Expression } from '../../../model/expressions/expression.js';
import {
  type BooleanClause,
  type ConstraintSource,
  parsedConstraint,
} from '../../../model/expressions/parsed-constraint.js';
import type { Model } from '../../../model/model.js';
import { withBriefTitles } from '../../../model/row-titles.js';
import type { SourceFile } from '../../text/source-file.js';
import { Span } from '../../text/span.js';
import { type Clause, noSuchVariable, readFormula } from './dimacs-clauses.js';
import { variableNames } from './variable-names.js';

/** `c p show 1 2 0` or `c ind 1 2 0`. A sentence may start with "ind" too. */
const SHOW = /^c\s+(?:p\s+show(?=\s|$)|ind(?=\s+[+-]?\d))/;

/** A CNF formula as a model: a boolean parameter for each variable, and a constraint for each clause. */
export function parseDimacs(source: SourceFile): Model {
  const { variableCount, clauses, comments } = readFormula(source);
  const names = variableNames(source, comments, variableCount);
  const shown = shownVariables(source, comments, variableCount);
  source.throwIfProblems();
  const exempt = shown ? names.filter((_, index) => !shown.has(index + 1)) : [];
  return withBriefTitles({
    parameters: Object.fromEntries(names.map((name) => [name, [true, false]])),
    constraints: clauses
      .filter(canBeFalse)
      .map((clause) => parsedConstraint(new ClauseSource(source, clause, names))),
    ...(exempt.length > 0 && { exempt }),
  });
}

/** The variables to cover, if the file lists them. */
function shownVariables(
  source: SourceFile,
  comments: Span[],
  variableCount: number,
): Set<number> | undefined {
  const lines = comments.filter(({ text }) => SHOW.test(text));
  if (lines.length === 0) return undefined;
  const shown = new Set<number>();
  for (const line of lines) {
    const list = line.slice(SHOW.exec(line.text)![0].length);
    const words = Array.from(
      list.text.matchAll(/\S+/g),
      (match) => new Span(match[0], list.offset + match.index),
    );
    if (words.pop()?.text !== '0')
      source.report(
        line.end,
        'This list does not end with 0, so it may have been cut short. If it is whole, add the 0.',
      );
    for (const word of words) {
      const variable = /^\d+$/.test(word.text) ? Number(word.text) : 0;
      if (variable >= 1 && variable <= variableCount) shown.add(variable);
      else source.report(word, noSuchVariable(word, variableCount));
    }
  }
  if (shown.size === 0 && !source.hasProblems)
    source.report(
      lines[0],
      'This lists no variable, so there is nothing to cover. List some, or remove the line.',
    );
  return shown;
}

/** Converters leave clauses such as `1 -1 0` behind. They forbid nothing, and are no mistake to warn of. */
function canBeFalse({ literals }: Clause): boolean {
  const all = new Set(literals);
  return !literals.some((literal) => all.has(-literal));
}

/** A file may have a hundred thousand clauses, so what only a message or another model needs is worked out on demand. */
class ClauseSource implements ConstraintSource {
  readonly dialect = 'model';

  constructor(
    private readonly source: SourceFile,
    private readonly written: Clause,
    private readonly names: string[],
  ) {}

  get clause(): BooleanClause {
    const { literals } = this.written;
    return [...new Set(literals)].map((literal) => ({
      name: this.names[Math.abs(literal) - 1],
      value: literal > 0,
    }));
  }

  get expression(): Expression {
    const place = this.source.placeOf(this.span);
    const operands = this.clause.map(({ name, value }): Expression => {
      const parameter: Expression = { kind: 'parameter', name, ...place };
      return value ? parameter : { kind: 'not', operand: parameter, ...place };
    });
    return { kind: 'or', operands, ...place };
  }

  get file(): string {
    return this.source.path;
  }

  get line(): number {
    return this.source.placeOf(this.span).line;
  }

  get text(): string {
    return this.source.linesOf(this.span).text;
  }

  private get span(): Span {
    const { start, end } = this.written;
    return new Span(this.source.text.slice(start, end), start);
  }
}
