import { existsSync, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { deleteOrphans, findLikelyOrphans, findOrphans } from '../../cache/find-orphans.js';
import { plural } from '../../support/wording.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, note, usageError } from '../messages.js';
import { writeOutput } from '../output.js';

/** `covermin prune [folder]` */
export async function run(folder: string = '.', flags: Flags): Promise<ExitCode> {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw usageError(`${folder} is not a folder. Name the folder to search, or none for this one.`);
  }
  const orphans = findOrphans(resolve(folder));
  await writeOutput(orphans.map(({ path, reason }) => `${relative('.', path)}\t${reason}\n`).join(''));
  if (flags.delete) deleteOrphans(orphans);

  const files = plural(orphans.length, 'cache file');
  const likely = findLikelyOrphans(folder);
  if (orphans.length > 0) {
    note(flags.delete ? `Deleted ${files}.` : `Found ${files} without an owner. Add --delete to remove.`);
  } else if (likely.length === 0) note('Every cache file has an owner.');
  if (likely.length > 0) {
    note(
      'If these suites were renamed or removed, delete their files by hand. A computed name looks the same.',
    );
    for (const { path, reason } of likely) note(`  ${relative('.', path)}: ${reason}`);
  }
  return EXIT.done;
}
