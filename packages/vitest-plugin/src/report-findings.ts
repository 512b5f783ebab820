import type { Vitest } from 'vitest/node';
import { addFindings, failuresIn, tasksIn } from './findings.js';

/** Vitest's reporters that end with a list of the failures, for a person to read. */
const TERMINAL_REPORTERS = ['default', 'agent', 'basic', 'dot', 'minimal', 'tree', 'verbose'];

/**
 * Ends the run's output with what the suites found. Reporters are called in order, so ours goes after those of the
 * terminal, which would show the findings a second time, and before the rest, which find them in the failures.
 */
export function reportFindings(vitest: Vitest): void {
  const { reporters } = vitest.config;
  const terminal = reporters.filter((each) => Array.isArray(each) && TERMINAL_REPORTERS.includes(each[0]));
  const others = reporters.filter((each) => !terminal.includes(each));
  const lastHook = vitest.version.startsWith('3.') ? 'onFinished' : 'onTestRunEnd';
  vitest.config.reporters = [...terminal, { [lastHook]: () => report(vitest) }, ...others];
}

/** It takes the findings off their suites, so neither another project's reporter nor a rerun repeats them. */
function report({ state, logger, projects }: Vitest): void {
  // Each text, with the projects or browsers that found it.
  const warnings = new Map<string, Set<string>>();
  const explanations = new Map<string, Set<string>>();
  for (const task of state.getFiles().flatMap(tasksIn)) {
    const findings = task.meta.coverminFindings;
    if (task.type !== 'suite' || !findings) continue;
    delete task.meta.coverminFindings;
    const [failure] = failuresIn(task);
    if (failure) addFindings(failure, findings);
    const found = failure ? explanations : warnings;
    found.set(findings, (found.get(findings) ?? new Set<string>()).add(task.file.projectName ?? ''));
  }
  for (const [findings, names] of [...warnings, ...explanations]) {
    const where = projects.length > 1 && [...names].filter(Boolean).sort().join(', ');
    logger.error(where ? `${findings}\n  Seen in:         ${where}\n` : `${findings}\n`);
  }
}
