import { createRequire } from 'node:module';
import { join } from 'node:path';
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
  const circus = createRequire(jestConfigPath())('jest-circus/runner');
  // Jest 29 exports the function itself.
  const run: Promise<FileResult> = (circus.default ?? circus)(...args);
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

/** False if a tool runs a Jest of its own, and the one that this package finds is another. */
export function wrapsRunningJest(): boolean {
  try {
    return jestConfigPath() in require.cache;
  } catch {
    return false;
  }
}

/** jest-config depends on jest-circus. Each step here is a declared dependency, as pnpm and Yarn demand. */
function jestConfigPath(): string {
  return ['jest', '@jest/core', 'jest-config'].reduce(
    (from, name) => createRequire(from).resolve(name),
    __filename,
  );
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
