import type { Project, RunResult } from './project.js';
import { runCommand } from './run-command.js';

/** What a real project has beside its suites: source files, and ordinary tests that import them. */
export const ORDINARY = {
  'src/price.js': 'export const price = (count) => count * 2;\n',
  'src/tax.js': 'export const tax = (amount) => amount / 10;\n',
  'price.test.js': `import { price } from './src/price.js'; test('price', () => expect(price(1)).toBe(2));`,
  'tax.test.js': `import { tax } from './src/tax.js'; test('tax', () => expect(tax(10)).toBe(1));`,
};

/** The test files in which some test passed, by the start of their names. */
export function filesThatPassed({ tests }: RunResult): string[] {
  const files = tests.filter(({ state }) => state === 'passed').map(({ file }) => file.split('.')[0]);
  return [...new Set(files)].sort();
}

/** Commits all that a project holds, in a repository that is made if need be. */
export async function commitAll(project: Project): Promise<void> {
  project.write({ '.gitignore': 'node_modules\n' });
  await git(project, 'init');
  await git(project, 'add', '.');
  await git(project, 'commit', '-m', 'Save');
}

export async function git({ root }: Project, ...args: string[]): Promise<string> {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
  return (await runCommand('git', [...identity, ...args], { cwd: root })).stdout;
}
