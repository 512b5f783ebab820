// Runs the Vitest and the Jest example, and shows how many rows each step saved.
import { spawnSync } from 'node:child_process';
import { generate, loadModel } from 'covermin';

const EXAMPLES = {
  'examples/vitest-shipping': 'shipping.model.ts',
  'examples/jest-cookies': 'cookie.model.js',
};

/** Runs an example's tests, and shows all of their output only if they fail. */
function runTests(folder) {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync('npm test', {
    cwd: folder,
    env,
    shell: true,
    encoding: 'utf8',
  });
  const output = stdout + stderr;
  if (status !== 0) {
    console.error(`${output}\nThe tests of ${folder} failed.`);
    process.exit(1);
  }
  console.log(`${folder}: ${output.match(/Tests:? +(\d+) passed/)[1]} tests passed.`);
}

const table = [['', 'possible rows', '', 'first draft', '', 'smallest found', 'lower bound']];
for (const [folder, file] of Object.entries(EXAMPLES)) {
  runTests(folder);

  const model = await loadModel(`${folder}/${file}`);
  const everyRow = await generate({ ...model, strength: 'all' });
  const { initialRows, rows, lowerBound } = (await generate(model)).stats;
  table.push([folder, everyRow.rows.length, '→', initialRows, '→', rows, lowerBound]);
}

const cells = table.map((row) => row.map((cell) => cell.toLocaleString('en')));
const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
console.log('\nRows to test:\n');
for (const [name, ...figures] of cells) {
  console.log(
    [name.padEnd(widths[0]), ...figures.map((cell, at) => cell.padStart(widths[at + 1]))].join('  '),
  );
}
