import type { Conclude, Outcome, RowCase, RunnerHost } from '@covermin/core/internal';
import { afterAll, type RunnerTask } from 'vitest';

export function concludeAfterRows(
  host: RunnerHost,
  tasks: Map<RowCase, RunnerTask>,
  conclude: Conclude,
): void {
  afterAll(() => conclude((row) => outcomesOf(tasks.get(row)!)).forEach((message) => host.print(message)));
}

function outcomesOf(task: RunnerTask): Outcome[] {
  const { state, errors, retryCount } = task.result ?? {};
  // A suite has errors of its own only when one of its hooks failed.
  if (task.type === 'suite') return errors?.length ? ['failed'] : task.tasks.flatMap(outcomesOf);
  if (state === 'pass') return [retryCount && !task.fails ? 'flaky' : 'passed'];
  return [state === 'fail' ? 'failed' : 'skipped'];
}
