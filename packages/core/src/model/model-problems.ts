import { CoverminError, type ErrorCode } from '../support/covermin-error.js';
import { formatProblem } from '../support/source-problem.js';
import { suggest } from '../support/suggest.js';
import { plural } from '../support/wording.js';
import { describeValue } from './describe-value.js';
import type { Finding } from './expressions/expression.js';
import type { ConstraintSource } from './expressions/parsed-constraint.js';
import { printable } from './keys.js';

/** Checking stops here: a model of the wrong shape has a problem in every entry. */
const MOST_PROBLEMS = 50;

/** Gathers all that is wrong with one model, so that it is told in one error. */
export class ModelProblems {
  private readonly messages: string[] = [];
  private readonly codes = new Set<ErrorCode>();
  private cause: unknown;
  private readonly likelyCauses: string[] = [];

  /** `name` is that of the suite, config entry or file. */
  constructor(private readonly name: string | undefined) {}

  /** Records a sentence that names the place, and one with the fix. */
  add(message: string, cause?: unknown): void {
    this.cause ??= cause;
    this.record(printable(message), 'INVALID_MODEL');
  }

  /** Records a mistake in an expression, with an excerpt. `field` is where a string stands in the model. */
  addFinding(
    finding: Finding,
    source: Pick<ConstraintSource, 'file' | 'line' | 'text'>,
    field: string,
    code?: ErrorCode,
  ): void {
    const text = source.text.split('\n')[finding.line - source.line] ?? '';
    const message = formatProblem({ ...finding, file: source.file ?? field, text });
    this.record(message, code ?? (source.file === undefined ? 'INVALID_MODEL' : 'INVALID_FILE'));
  }

  /** Records what is only a warning by itself, but may explain the problems. An error ends with it. */
  noteLikelyCause(message: string): void {
    this.likelyCauses.push(message);
  }

  /** Stops at a problem that leaves nothing more to check. Earlier ones are reported with it. */
  fail(message: string, code: ErrorCode = 'INVALID_MODEL'): never {
    this.record(printable(message), code);
    throw this.error();
  }

  throwIfAny(): void {
    if (this.messages.length > 0) throw this.error();
  }

  private record(message: string, code: ErrorCode): void {
    if (this.messages.length === MOST_PROBLEMS) throw this.error('more than ');
    this.messages.push(message);
    this.codes.add(code);
  }

  private error(qualifier: string = ''): CoverminError {
    const { messages, codes, cause } = this;
    const code = codes.has('LIMIT') ? 'LIMIT' : codes.size === 1 ? [...codes][0] : 'INVALID_MODEL';
    const heading = `${subjectOf(this.name)} has ${messages.length === 1 ? 'a problem' : qualifier + plural(messages.length, 'problem')}:`;
    const message = [bulleted(heading, messages), ...this.likelyCauses].join('\n');
    return new CoverminError(code, message, cause === undefined ? undefined : { cause });
  }
}

/** How a message about a model starts. */
export function subjectOf(name: string | undefined): string {
  return name === undefined ? 'The model' : `The model of "${printable(name)}"`;
}

export function bulleted(heading: string, items: string[]): string {
  return [heading, ...items.map((item) => `  - ${item.replaceAll('\n', '\n    ')}`)].join('\n');
}

/** Reports each key of `holder` that is not known: ignoring a misspelt `constraints` would drop every rule. */
export function checkFields(
  holder: object,
  known: readonly string[],
  owner: string,
  problems: ModelProblems,
): void {
  for (const field of Object.keys(holder)) {
    if (!known.includes(field)) problems.add(`${owner} has no field ${field}. ${suggest(field, known)}`);
  }
}

/** The items of an optional field that must be an array. */
export function listOf(given: unknown, field: string, problems: ModelProblems): unknown[] {
  if (Array.isArray(given)) return [...given];
  if (given !== undefined) problems.add(`${field} is ${describeValue(given)}. Give an array: ${field}: […].`);
  return [];
}
