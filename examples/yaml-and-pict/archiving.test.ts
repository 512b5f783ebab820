import { expect, test } from 'vitest';
import { isAllowed, type Attempt } from './permissions.js';

// The same name as in reading.test.ts, so the two files share one cached suite.
test.combinatorial('an archived document cannot be changed', 'documents', (attempt: Attempt) => {
  for (const action of ['comment', 'edit'] as const) {
    expect(isAllowed({ ...attempt, state: 'archived', action })).toBe(false);
  }
});
