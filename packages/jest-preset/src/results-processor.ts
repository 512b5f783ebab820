import { addToFileMessage, type FileResult } from './findings.js';

interface RunResult {
  testResults: FileResult[];
}

/** The preset's `testResultsProcessor`. Jest calls it after every reporter, so what it prints ends the output. */
export default function printFindings(results: RunResult): RunResult {
  const warnings: string[] = [];
  const explanations: string[] = [];
  for (const file of results.testResults) {
    for (const findings of file.coverminFindings ?? []) {
      // For `--json`, where a failed `afterAll` belongs to no test.
      if (file.testExecError) addToFileMessage(file, findings);
      (findings.failure || file.testExecError ? explanations : warnings).push(findings.text);
    }
    delete file.coverminFindings;
  }
  for (const text of [...warnings, ...explanations]) process.stderr.write(`\n${text}\n`);
  return results;
}
