import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { arraysInFolder } from '../files/nist/arrays-in-folder.js';
import { CoverminError } from '../support/covermin-error.js';
import { checkMayRead, isGuarded, isTrusted } from '../support/node/file-guard.js';
import type { Job } from '../threads/run-job.js';

/** A job's first array is fetched in another thread, which no guard reaches. So what it may open is checked before. */
export function checkStart({ startFrom, problem }: Job): void {
  if (!startFrom || !isGuarded()) return;
  if ('file' in startFrom) return checkMayRead(startFrom.file);

  const { source } = startFrom;
  if (source === undefined || /^https?:\/\//i.test(source)) {
    if (isTrusted()) return;
    throw new CoverminError(
      'INVALID_CONFIG',
      "A test in a browser may not have Node download a first array, as Vitest's allowWrite or allowExec is off. " +
        'Switch both on for one run and commit the cache file, or name a folder of arrays as the source.',
    );
  }
  const folder = /^file:/i.test(source) ? fileURLToPath(source) : source;
  checkMayRead(folder);
  if (problem.strength !== 'all' && statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    for (const { path } of arraysInFolder(folder, problem.strength)) checkMayRead(path);
}
