import type { Finding } from './expressions/expression.js';
import { sourceOf, type ParsedConstraint } from './expressions/parsed-constraint.js';
import { resolveExpression } from './expressions/resolve-expression.js';
import { keyOf } from './keys.js';
import { unmark } from './markers.js';
import { scopeOfParameters } from './scope-of-parameters.js';

const MOST_FINDINGS = 100;

/**
 * The unknown names and wrong types in a file's constraints, so that its reader can report them with its own problems.
 * It leaves the parameters unchecked, and never throws.
 */
export function checkConstraints(
  parameters: Record<string, readonly unknown[]>,
  constraints: readonly ParsedConstraint[],
): (Finding & { index: number })[] {
  const scope = scopeOfParameters(
    Object.entries(parameters).map(([name, items]) => ({
      name,
      values: items.map(unmark).map((value) => ({ ...value, key: keyOf(value.value) ?? '' })),
      conditional: false,
    })),
  );
  const findings: (Finding & { index: number })[] = [];
  for (const [index, constraint] of constraints.entries()) {
    const { errors } = resolveExpression(sourceOf(constraint)!, scope);
    if (findings.push(...errors.map((error) => ({ ...error, index }))) >= MOST_FINDINGS) break;
  }
  return findings;
}
