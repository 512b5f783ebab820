import { addToFileMessage, type FileResult } from './findings.js';

interface RunResult {
  testResults: FileResult[];
}

/** The preset's `testResultsProcessor`. Jest calls it after every reporter, so what it prints ends the output. */
export default function printFindings(results: RunResult): RunResult {
  // Each text, with the projects that found it.
  const warnings = new Map<string, Set<string>>();
  const explanations = new Map<string, Set<string>>();
  for (const file of results.testResults) {
    for (const findings of file.coverminFindings ?? []) {
      // For `--json`, where a failed `afterAll` belongs to no test.
      if (file.testExecError) addToFileMessage(file, findings);
      const { text, failure } = findings;
      const found = failure || file.testExecError ? explanations : warnings;
      found.set(text, (found.get(text) ?? new Set<string>()).add(file.displayName?.name ?? ''));
    }
    delete file.coverminFindings;
  }
  for (const [text, names] of [...warnings, ...explanations]) {
    const where = [...names].filter(Boolean).sort().join(', ');
    process.stderr.write(where ? `\n${text}\n  Seen in:         ${where}\n` : `\n${text}\n`);
  }
  return results;
}
