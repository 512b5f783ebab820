import { join } from 'node:path';
import { defaultRunner } from '@covermin/core/runner/internals/jest';
import type { Config } from '@jest/types';
import { addToFileMessage, type FileResult, type Findings, FINDINGS } from './findings.js';

type RunArguments = [Config.GlobalConfig, Config.ProjectConfig, { global: object }, ...unknown[]];

/**
 * The preset's `testRunner`. It is Jest's own, and afterwards gives each suite's findings to a failed test. The text
 * for the terminal is complete by then, so only reports such as JSON and JUnit show them there.
 */
export default function runTestFile(...args: RunArguments): Promise<FileResult> {
  const [globalConfig, , environment] = args;
  const bySuite = new Map<object, Findings>();
  Object.defineProperty(environment.global, FINDINGS, { value: bySuite });
  const run = defaultRunner()(...args) as Promise<FileResult>;
  // With `await`, this function would stand in the stack of every error in the user's tests.
  return run.then((result) => withFindings(result, [...bySuite.values()], globalConfig));
}

function withFindings(result: FileResult, found: Findings[], globalConfig: Config.GlobalConfig): FileResult {
  // An object of the sandbox would keep all of it in memory, which `--detectLeaks` reports.
  for (const findings of structuredClone(found)) {
    if (findings.failure) addToTest(result, findings.failure);
    if (endsWithProcessor(globalConfig)) (result.coverminFindings ??= []).push(findings);
    else if (result.failureMessage) addToFileMessage(result, findings);
    else process.stderr.write(`${findings.text}\n`);
  }
  return result;
}

/** A config may name another processor, and a run that bails exits before any. */
function endsWithProcessor({ testResultsProcessor, bail }: Config.GlobalConfig): boolean {
  return !bail && testResultsProcessor === join(__dirname, 'results-processor.cjs');
}

function addToTest({ testResults }: FileResult, { names, error }: NonNullable<Findings['failure']>): void {
  const test = testResults.find(
    ({ status, ancestorTitles, title }) =>
      status === 'failed' && String([...ancestorTitles, title]) === String(names),
  );
  test?.failureMessages.push(error.stack);
  test?.failureDetails.push(error);
}
