import type { TestResult } from '@jest/types';

/** The global in a test file's sandbox through which its suites reach the preset's test runner. */
export const FINDINGS = Symbol.for('covermin:findings');

/** What the outcomes of one suite show. */
export interface Findings {
  text: string;
  /** The suite's first failed test, by its own name and those around it, and the same text as an error for it. */
  failure?: { names: string[]; error: { message: string; stack: string } };
}

/** A test file's result, on its way from the test runner to the results processor. */
export interface FileResult {
  testResults: TestResult.AssertionResult[];
  /** The file's failures, as the terminal shows them. */
  failureMessage?: string | null;
  /** What failed outside any test. */
  testExecError?: object;
  /** Its project's, if that has one. */
  displayName?: { name: string };
  coverminFindings?: Findings[];
}

/** Shows findings after the failures of their file. */
export function addToFileMessage(result: FileResult, { text }: Findings): void {
  result.failureMessage += `\n${text}\n`;
}
