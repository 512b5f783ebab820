import { describe } from 'vitest';
import { createProject, RUNNERS } from '../support/project.js';
import { describeSetups } from '../support/setup-checks.js';

describe.each(RUNNERS)('set-ups in %s', (runner) => describeSetups(runner, () => createProject(runner)));
