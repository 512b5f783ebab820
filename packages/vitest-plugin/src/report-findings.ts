import { closingFindings, type SuiteFindings } from '@covermin/core/runner/closing-findings';
import { filesOfRun, tasksIn } from '@covermin/core/runner/internals/vitest';
import type { Vitest } from 'vitest/node';
import { addFindings, failuresIn } from './findings.js';

/** Vitest's reporters that end with a list of the failures, for a person to read. */
const TERMINAL_REPORTERS = ['default', 'agent', 'basic', 'dot', 'minimal', 'tree', 'verbose'];

/**
 * Has `listener` called at the end of each run. Reporters are called in order, so it goes after those of the terminal,
 * which would show the findings a second time, and before the rest, which find them in the failures.
 */
export function afterRun(vitest: Vitest, listener: () => void): void {
  const { reporters } = vitest.config;
  const terminal = reporters.filter((each) => Array.isArray(each) && TERMINAL_REPORTERS.includes(each[0]));
  const others = reporters.filter((each) => !terminal.includes(each));
  const lastHook = vitest.version.startsWith('3.') ? 'onFinished' : 'onTestRunEnd';
  vitest.config.reporters = [...terminal, { [lastHook]: listener }, ...others];
}

/** Prints what the suites found. It takes that off them, so neither another project's reporter nor a rerun repeats it. */
export function reportFindings(vitest: Vitest): void {
  const found: SuiteFindings[] = [];
  for (const task of filesOfRun(vitest)?.flatMap(tasksIn) ?? []) {
    const text = task.meta.coverminFindings;
    if (task.type !== 'suite' || !text) continue;
    delete task.meta.coverminFindings;
    const [failure] = failuresIn(task);
    if (failure) addFindings(failure, text);
    const project = vitest.projects.length > 1 ? task.file.projectName : undefined;
    found.push({ text, explainsFailure: failure !== undefined, project });
  }
  for (const message of closingFindings(found)) vitest.logger.error(`${message}\n`);
}
