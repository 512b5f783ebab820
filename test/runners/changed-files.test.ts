import { describe } from 'vitest';
import { describeChangedFiles } from '../support/changed-files-checks.js';
import { createProject, RUNNERS } from '../support/project.js';

describe.each(RUNNERS)('%s', (runner) => describeChangedFiles(runner, () => createProject(runner)));
