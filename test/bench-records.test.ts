import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT } from './support/project.js';
import { runCommand } from './support/run-command.js';
import { scratchFolder } from './support/scratch-folder.js';

it('the records benchmark resumes, shards, and lets a wide array serve narrower shapes', async () => {
  const folder = scratchFolder();
  const [list, out] = [join(folder, 'list.csv'), join(folder, 'out')];
  // The smallest arrays have 7, 6, 6, 5 and 9 rows.
  writeFileSync(list, 't,v,k,rows,best\n2,2,4,6,5\n2,2,15,8,7\n2,2,10,7,7\n2,2,5,7,7\n2,3,4,9,9\n');
  const args = [list, '--out', out, '--best', 'best', '--seconds', '5'];
  const first = await runCommand('node', ['scripts/bench.js', 'records', ...args, '--shard', '1/2'], {
    cwd: CHECKOUT,
  });
  expect(first.stdout).toContain('| All | 5 | 4 | 2 | 3 | 2 |');

  const rest = await runCommand('node', ['bench/dist/records.js', ...args], { cwd: CHECKOUT });
  expect(rest.stderr.match(/^\S+(?= at strength)/gm)).toEqual(['2^4', '3^4']);
  expect(rest.stdout).toContain('| All | 5 | 5 | 4 | 4 | 2 |');
  expect(rest.stdout).toContain(
    '| `covermin generate "2^10" --strength 2 --time-limit 5` | 6 | 5 to 10 | 7 |',
  );
  expect(readdirSync(out)).toContain('ca.2.2^15.txt');
});
