import type { Flags } from '../flags.js';
import { usageError } from '../messages.js';
import { type Project, withExtensions } from './project.js';

export type Runner = NonNullable<Flags['runner']>;

/** In the order in which each tool looks for them. */
export const VITEST_CONFIGS = withExtensions('vitest.config', 'ts mts cts js mjs cjs');
export const VITE_CONFIGS = withExtensions('vite.config', 'ts mts cts js mjs cjs');
export const JEST_CONFIGS = withExtensions('jest.config', 'js ts mjs mts cjs cts json');

const ADAPTERS: Record<Runner, string> = { vitest: '@covermin/vitest-plugin', jest: '@covermin/jest-preset' };

export function detectRunner(project: Project): Runner {
  const hasVitest = project.dependsOn('vitest') || project.find(VITEST_CONFIGS);
  const hasJest = project.dependsOn('jest') || project.find(JEST_CONFIGS) || 'jest' in project.manifest;
  const choose = 'with --runner vitest or --runner jest.';
  if (hasVitest && hasJest) throw usageError(`This project has both Vitest and Jest. Choose one ${choose}`);
  if (hasVitest || hasJest) return hasVitest ? 'vitest' : 'jest';
  throw usageError(
    `This project has neither Vitest nor Jest. Install one, as in npm install --save-dev vitest, or name it ${choose}`,
  );
}

/** The package that holds the runner's adapter, and what to import it as. They depend on how covermin was installed. */
export function adapterOf(project: Project, runner: Runner): { name: string; entry: string } {
  const names = ['covermin', ADAPTERS[runner]];
  const name = names.find((each) => project.dependsOn(each)) ?? names.find((each) => project.versionOf(each));
  if (name === undefined) {
    throw usageError(`This project has neither ${names.join(' nor ')}. Install one, and run init again.`);
  }
  return { name, entry: name === 'covermin' ? `covermin/${runner}` : name };
}
