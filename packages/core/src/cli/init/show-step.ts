import type { Step } from './step.js';

export function showStep(step: Step, dryRun: boolean): string {
  if (step.kind === 'kept') return `${step.path} ${step.reason}.`;
  if (step.kind === 'manual') return `${step.path} is left to you, because ${step.reason}.\n${step.advice}`;
  const [create, change] = dryRun ? ['Would create', 'Would change'] : ['Created', 'Changed'];
  const lines = changedLines(linesOf(step.before), linesOf(step.after));
  return [`${step.before === undefined ? create : change} ${step.path}`, ...lines].join('\n');
}

function linesOf(text: string = ''): string[] {
  return text === '' ? [] : text.replace(/^\uFEFF|\r?\n$/g, '').split(/\r?\n/);
}

/** The lines that go and those that come, found by a longest common subsequence. */
function changedLines(before: string[], after: string[]): string[] {
  const common = Array.from({ length: before.length + 1 }, () => new Uint32Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      common[i][j] =
        before[i] === after[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const lines: string[] = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (before[i] === after[j]) [i, j] = [i + 1, j + 1];
    else if (i < before.length && common[i + 1][j] === common[i][j]) lines.push(`  - ${before[i++]}`);
    else lines.push(`  + ${after[j++]}`);
  }
  return lines.map((line) => line.trimEnd());
}
