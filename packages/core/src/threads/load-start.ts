import { basename } from 'node:path';
import type { Start } from '../engine/problem/problem.js';
import { nistStart } from '../files/nist/nearest-array.js';
import { readSuiteFile } from '../files/suites/read-suite-file.js';
import type { ModelTable } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import type { StartSource } from './run-job.js';

/** Reads or downloads a first array. A failed download is only a warning, as the engine can build its own. */
export async function loadStart(
  { parameters, problem }: ModelTable,
  source: StartSource,
): Promise<{ start?: Start; warnings: string[] }> {
  if ('file' in source) {
    const table = { parameters, problem };
    const { file, encoding } = source;
    const { rows, warnings } = await readSuiteFile(file, { table, encoding, partial: true });
    return { start: { name: basename(file), rows }, warnings };
  }
  try {
    return { start: await nistStart(problem, { source: source.source }), warnings: [] };
  } catch (error) {
    if (!(error instanceof CoverminError) || error.code !== 'FETCH') throw error;
    return { warnings: [`${error.message} The first array is built here instead.`] };
  }
}
