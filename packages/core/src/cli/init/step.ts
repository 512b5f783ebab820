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
export function editOrAdvise<T>(path: string, advice: string, edit: () => T): T | Step {
  try {
    return edit();
  } catch (error) {
    if (error instanceof UnsafeEdit) return { kind: 'manual', path, reason: error.message, advice };
    throw error;
  }
}

/** What `read` gives, or nothing if it meets a file or a setting that cannot be understood. */
export function ifReadable<T>(read: () => T): T | undefined {
  let result: T | undefined;
  editOrAdvise('', '', () => (result = read()));
  return result;
}

/** One step for each file. Projects can share a file, and then what is left to do counts most. */
export function oneForEachFile(steps: Step[]): Step[] {
  const best = steps.toSorted((one, other) => Number(one.kind === 'kept') - Number(other.kind === 'kept'));
  return steps.filter((step) => step === best.find(({ path }) => path === step.path));
}

/** A sentence of advice, and the lines that it is about. */
export function advise(sentence: string, code: string): string {
  return `${sentence}\n\n${code.trimEnd().replace(/^(?=.)/gm, '    ')}`;
}
