import { expect, test } from 'vitest';
import { isAllowed, type Attempt } from './permissions.js';

test.combinatorial('whoever may act on a document may read it', 'documents', (attempt: Attempt) => {
  expect(!isAllowed(attempt) || isAllowed({ ...attempt, action: 'read' })).toBe(true);
});
