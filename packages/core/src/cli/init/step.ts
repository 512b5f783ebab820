/** A new text for a file. Paths are relative to the project. */
export interface Change {
  kind: 'change';
  path: string;
  /** Unset for a new file. */
  before?: string;
  after: string;
}

/** What `init` does about one file: changes it, keeps it as it is, or leaves an edit to the user. */
export type Step =
  | Change
  | { kind: 'kept'; path: string; reason: string }
  | { kind: 'manual'; path: string; reason: string; advice: string };

/** Thrown where an edit might lose or break something. The message completes "…, because". */
export class UnsafeEdit extends Error {}

export function alreadySetUp(path: string): Step {
  return { kind: 'kept', path, reason: 'is already set up' };
}

/** The step that `edit` gives, or the advice if it finds the file unsafe to edit. */
export function editOrAdvise(path: string, advice: string, edit: () => Step): Step {
  try {
    return edit();
  } catch (error) {
    if (error instanceof UnsafeEdit) return { kind: 'manual', path, reason: error.message, advice };
    throw error;
  }
}

/** A sentence of advice, and the lines that it is about. */
export function advise(sentence: string, code: string): string {
  return `${sentence}\n\n${code.trimEnd().replace(/^(?=.)/gm, '    ')}`;
}
