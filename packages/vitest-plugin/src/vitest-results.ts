import type { OutcomesOf, RowCase, RunnerHost } from '@covermin/core/internal';
import { lostCollecting, type OpenSuite, outcomesOf, tasksIn } from '@covermin/core/runner/internals/vitest';
import { afterAll, inject, type RunnerTask } from 'vitest';

/** How a suite learns what became of its rows, and what becomes of its findings. `tasks` has each row's. */
export function resultsOf(
  suite: OpenSuite,
  tasks: Map<RowCase, RunnerTask>,
  print: RunnerHost['print'],
): Required<Pick<RunnerHost, 'afterCollecting' | 'afterRows'>> {
  let marked: Set<RunnerTask> | undefined;
  let onCollected: ((outcomesOf: OutcomesOf) => void) | undefined;
  const outcomesOfRow: OutcomesOf = (row) => {
    if (!marked) throw lostCollecting();
    return outcomesOf(tasks.get(row)!, marked);
  };
  // Later, what a filter leaves out looks the same as what the body skips.
  suite.afterCollecting(() => {
    const within = [...tasks.values()].flatMap((row) =>
      row.type === 'suite' && !isMarked(row) ? tasksIn(row) : [],
    );
    marked = new Set(within.filter(isMarked));
    onCollected?.(outcomesOfRow);
  });

  return {
    afterCollecting: (listener) => void (onCollected = listener),
    afterRows: (conclude) =>
      afterAll(() => {
        const findings = conclude(outcomesOfRow).join('\n');
        if (!findings) return;
        if (inject('covermin:reports')) suite.task.meta.coverminFindings = findings;
        else print(findings);
      }),
  };
}

function isMarked({ mode }: RunnerTask): boolean {
  return mode === 'skip' || mode === 'todo';
}
