import { LIMITS } from '../../../support/limits.js';
import { formatNumber, plural } from '../../../support/wording.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted, Span } from '../../text/span.js';

export interface Clause {
  /** Variables count from 1, and a minus sign negates one. */
  literals: number[];
  /** The offsets of its first character, and of the one after its last. */
  start: number;
  end: number;
}

export interface Formula {
  variableCount: number;
  clauses: Clause[];
  comments: Span[];
}

interface Header {
  span: Span;
  variableCount: number;
  clauseCount: number;
}

const HEADER_ADVICE = 'Write the numbers of variables and of clauses, as in "p cnf 3 2".';

/** The variants of the format, by the word that marks each in the header or starts a line. */
const VARIANTS = new Map([
  ['wcnf', 'weighted clauses'],
  ['h', 'weighted clauses'],
  ['w', 'weights'],
  ['a', 'quantifiers'],
  ['e', 'quantifiers'],
  ['x', 'XOR clauses'],
]);

/** Reads the header and the clauses of a DIMACS file, checks one against the other, and sets the comments aside. */
export function readFormula(source: SourceFile): Formula {
  const comments: Span[] = [];
  let body: ClauseReader | undefined;
  let hasEnded = false;
  for (const line of source.lines()) {
    if (line.text.startsWith('c')) comments.push(line);
    else if (!body) body = new ClauseReader(source, readHeader(source, line));
    // SATLIB's files end with a line of % and a line of 0.
    else if (line.text === '%') hasEnded = true;
    else if (!hasEnded) body.read(line);
    else if (line.text !== '0')
      source.fail(line, 'The file goes on after the % that ends it. Remove one or the other.');
  }
  if (!body) return source.fail(Span.START, `This file has no header. ${HEADER_ADVICE}`);
  return { variableCount: body.header.variableCount, clauses: body.finish(), comments };
}

function readHeader(source: SourceFile, span: Span): Header {
  const [first, kind, ...counts] = span.text.split(/\s+/);
  refuseVariant(source, span, first === 'p' ? kind : first);
  if (first !== 'p') source.fail(span, `The header must come before this line. ${HEADER_ADVICE}`);
  if (kind !== 'cnf' || counts.length !== 2 || !counts.every((count) => /^\d+$/.test(count))) {
    source.fail(
      span,
      `This is not the header of a plain CNF, the only kind that covermin reads. ${HEADER_ADVICE}`,
    );
  }
  const [variableCount, clauseCount] = counts.map(Number);
  if (variableCount === 0)
    source.fail(span, 'The header declares no variable, so there is nothing to test. Add one.');
  if (variableCount > LIMITS.parameters) {
    const figures = `${formatNumber(variableCount)} variables, over the limit of ${formatNumber(LIMITS.parameters)}`;
    source.fail(span, `The header declares ${figures} parameters. Split the model.`, 'LIMIT');
  }
  return { span, variableCount, clauseCount };
}

function refuseVariant(source: SourceFile, line: Span, mark: string): void {
  const variant = VARIANTS.get(mark);
  if (variant === undefined) return;
  source.fail(line, `This file has ${variant}, which covermin does not read. Export it as a plain CNF.`);
}

/** A clause ends at a 0, wherever the lines break. */
class ClauseReader {
  private readonly clauses: Clause[] = [];
  private open?: Clause;

  constructor(
    private readonly source: SourceFile,
    readonly header: Header,
  ) {}

  read(line: Span): void {
    const { source } = this;
    const words = /\S+/g;
    for (let match = words.exec(line.text); match; match = words.exec(line.text)) {
      const word = new Span(match[0], line.offset + match.index);
      if (/^[+-]?\d+$/.test(word.text)) this.add(word);
      else if (match.index === 0 && word.text === 'p')
        source.fail(line, 'This is a second header. Keep one formula in a file.');
      else {
        if (match.index === 0) refuseVariant(source, line, word.text.replace(/-?\d+$/, ''));
        const fix =
          'Write a number such as 3 or -3, and give a comment a line of its own that starts with c.';
        return source.report(word, `${quoted(word.text)} is no literal. ${fix}`);
      }
    }
  }

  finish(): Clause[] {
    const { source, header, clauses, open } = this;
    // After a line that could not be read, the count would be wrong too.
    source.throwIfProblems();
    if (open) clauses.push(open);
    if (clauses.length !== header.clauseCount) {
      const fix =
        clauses.length < header.clauseCount ? 'It may have been cut short. If not, correct' : 'Correct';
      const counts = `${plural(header.clauseCount, 'clause')}, but the file has ${formatNumber(clauses.length)}`;
      source.fail(header.span, `The header declares ${counts}. ${fix} the header.`);
    }
    if (open) {
      source.warn(
        new Span('', open.end),
        'The last clause does not end with 0, so the file may have been cut short. If it is whole, add the 0.',
      );
    }
    return clauses;
  }

  private add(word: Span): void {
    const { source, header } = this;
    const literal = Number(word.text);
    if (literal === 0 && !this.open) {
      source.fail(word, 'This 0 ends an empty clause, which allows no row. Remove it.', 'UNSATISFIABLE');
    }
    const clause = (this.open ??= { literals: [], start: word.offset, end: word.offset });
    clause.end = word.offset + word.text.length;
    if (literal === 0) {
      this.clauses.push(clause);
      this.open = undefined;
    } else if (Math.abs(literal) <= header.variableCount) clause.literals.push(literal);
    else source.report(word, noSuchVariable(word, header.variableCount));
  }
}

export function noSuchVariable({ text }: Span, variableCount: number): string {
  return `The header declares ${plural(variableCount, 'variable')}, and ${quoted(text)} is none of them. Correct one or the other.`;
}
