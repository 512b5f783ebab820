import type { Conclude, Outcome, RowCase, RunnerHost } from '@covermin/core/internal';
import { afterAll, inject, type RunnerTask } from 'vitest';
import { addFindings, failuresIn } from './findings.js';

/** Leaves what the rows show for the plugin's reporter. Without the plugin it follows the suite's last failure. */
export function concludeAfterRows(
  host: RunnerHost,
  tasks: Map<RowCase, RunnerTask>,
  conclude: Conclude,
): void {
  afterAll(async () => {
    const findings = conclude((row) => outcomesOf(tasks.get(row)!)).join('\n');
    if (!findings) return;
    const [firstRow] = tasks.values();
    const suite = firstRow.suite!;
    if (inject('covermin:options')) {
      suite.meta.coverminFindings = findings;
      return;
    }
    const failure = failuresIn(suite).at(-1);
    if (!failure) return host.print(findings);
    addFindings(failure, findings);
    await resend(failure).catch(() => host.print(findings));
  });
}

/** Vitest has sent this result to its reporters already, and has no public way to send it again. */
async function resend({ id, result, meta }: RunnerTask): Promise<void> {
  await Reflect.get(globalThis, '__vitest_worker__').rpc.onTaskUpdate([[id, result, meta]], []);
}

function outcomesOf(task: RunnerTask): Outcome[] {
  const { state, errors, retryCount } = task.result ?? {};
  // A suite has errors of its own only when one of its hooks failed.
  if (task.type === 'suite') return errors?.length ? ['failed'] : task.tasks.flatMap(outcomesOf);
  if (state === 'pass') return [retryCount && !task.fails ? 'flaky' : 'passed'];
  return [state === 'fail' ? 'failed' : 'skipped'];
}
