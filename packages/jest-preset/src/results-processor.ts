import { closingFindings, type SuiteFindings } from '@covermin/core/runner/closing-findings';
import { addToFileMessage, type FileResult } from './findings.js';

interface RunResult {
  testResults: FileResult[];
}

/** The preset's `testResultsProcessor`. Jest calls it after every reporter, so what it prints ends the output. */
export default function printFindings(results: RunResult): RunResult {
  const found: SuiteFindings[] = [];
  for (const file of results.testResults) {
    for (const findings of file.coverminFindings ?? []) {
      // For `--json`, where a failed `afterAll` belongs to no test.
      if (file.testExecError) addToFileMessage(file, findings);
      const explainsFailure = Boolean(findings.failure ?? file.testExecError);
      found.push({ text: findings.text, explainsFailure, project: file.displayName?.name });
    }
    delete file.coverminFindings;
  }
  for (const message of closingFindings(found)) process.stderr.write(`\n${message}\n`);
  return results;
}
