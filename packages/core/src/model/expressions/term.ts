import type { Operand } from './scope.js';

export type Operation = (left: Operand, right: Operand) => Operand;

/** Starts from `first`, and applies each step to the result so far. */
export interface Fold {
  kind: 'fold';
  first: Term;
  steps: { apply: Operation; operand: Term }[];
}

/** An expression whose names and types have been checked. As a condition, a term holds where it is `true`. */
export type Term =
  | { kind: 'constant'; value: Operand }
  | { kind: 'column'; column: number; operands: readonly Operand[] }
  | { kind: 'not'; operand: Term }
  | { kind: 'and' | 'or'; operands: Term[] }
  | { kind: 'if'; condition: Term; then: Term; otherwise: Term }
  | Fold;

export const ALWAYS: Term = { kind: 'constant', value: true };

/** Terms that all hold exactly where this one does. Small rules tell the solver more than one large one. */
export function conjunctsOf(term: Term): Term[] {
  if (term === ALWAYS) return [];
  if (term.kind === 'and') return term.operands.flatMap(conjunctsOf);
  if (term.kind === 'if') {
    return [
      ...conjunctsOf(term.then).map((then) => ({ ...term, then, otherwise: ALWAYS })),
      ...conjunctsOf(term.otherwise).map((otherwise) => ({ ...term, then: ALWAYS, otherwise })),
    ];
  }
  if (term.kind === 'not' && term.operand.kind === 'or') {
    return term.operand.operands.flatMap((operand) => conjunctsOf({ kind: 'not', operand }));
  }
  return [term];
}
