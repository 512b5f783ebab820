import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CHECKOUT } from '../support/project.js';
import { mustRun } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';

/** A repository of the working tree as it is now, committed or not, with nothing installed or built. */
export async function freshClone(): Promise<{ folder: string; commit: string }> {
  const folder = join(scratchFolder(), 'covermin');
  const filter = (path) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(CHECKOUT, folder, { recursive: true, filter });
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) =>
    mustRun('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd: folder });
  await git('init');
  await git('add', '.');
  await git('commit', '-m', 'Snapshot');
  // With this, a server of plain files can serve it.
  await git('update-server-info');
  return { folder, commit: (await git('rev-parse', 'HEAD')).trim() };
}
