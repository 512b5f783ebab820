// Generates the examples' committed suites anew, with the current engine.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';

for (const entry of readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  const cwd = `examples/${entry.name}`;
  const suites = `${cwd}/__combinatorial__`;
  rmSync(suites, { recursive: true, force: true });
  // The exit status says nothing here, since one example fails on purpose.
  const { stdout, stderr } = spawnSync('npm test', {
    cwd,
    shell: true,
    env: { ...process.env, COVERMIN_CACHE: 'refresh' },
  });
  if (!existsSync(suites)) throw new Error(`${cwd} wrote no suite:\n${stdout}${stderr}`);
  for (const file of readdirSync(suites)) console.log(`${suites}/${file}`);
}
