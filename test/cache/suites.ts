import { expect } from 'vitest';
import type { Project, RunResult } from '../support/project.js';

export const MODEL = {
  parameters: { browser: ['chrome', 'firefox', 'safari'], os: ['linux', 'macos'], items: [1, 20] },
  constraints: ["browser == 'safari' => os == 'macos'"],
  effort: 'fast',
};

export function withItems(...items: unknown[]) {
  return { ...MODEL, parameters: { ...MODEL.parameters, items } };
}

/** The source of a suite with one test for each row. */
export function suite(name: string, model: unknown = MODEL, body = '() => {}'): string {
  return `test.combinatorial(${JSON.stringify(name)}, ${JSON.stringify(model)}, ${body});\n`;
}

/** The titles of the rows that passed in a suite made by {@link suite}. */
export function passedIn({ tests }: RunResult, name: string): string[] {
  return tests.filter(({ path, state }) => path[0] === name && state === 'passed').map(({ title }) => title);
}

/** The path of the cache file of a suite. */
export function cacheOf(project: Project, name: string, folder?: string): string {
  const owned = project.list(folder).filter((file) => project.read(file).includes(`"suite": "${name}"`));
  expect(owned).toHaveLength(1);
  return owned[0];
}

/** Checks from the titles alone that every row is allowed by {@link MODEL}, and that every pair is there. */
export function expectRightSuite(titles: string[], { parameters } = MODEL): void {
  const rows = titles.map((title) => title.slice(7).split(', '));
  const columns = Object.entries(parameters).map(([name, values]) =>
    values.map((value) => `${name}=${value}`),
  );
  for (const [at, column] of columns.entries()) {
    for (const first of column) {
      for (const second of columns.slice(at + 1).flat()) {
        const isPresent = rows.some((row) => row.includes(first) && row.includes(second));
        expect(isPresent, `${first}, ${second}`).toBe(first !== 'browser=safari' || second !== 'os=linux');
      }
    }
  }
}
