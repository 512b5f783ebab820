import { spawnSync } from 'node:child_process';
import { type Project, withExtensions } from './project.js';
import type { Change } from './step.js';

export const BIOME = '@biomejs/biome';
export const BIOME_CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];
const PRETTIER_FILES = [
  '.prettierignore',
  '.prettierrc',
  ...withExtensions('.prettierrc', 'json json5 yaml yml toml js mjs cjs ts mts cts'),
  ...withExtensions('prettier.config', 'js mjs cjs ts mts cts'),
];

export function usesPrettier(project: Project): boolean {
  return (
    project.dependsOn('prettier') || 'prettier' in project.manifest || !!project.findUpwards(PRETTIER_FILES)
  );
}

export function usesBiome(project: Project): boolean {
  return project.dependsOn(BIOME) || !!project.findUpwards(BIOME_CONFIGS);
}

/**
 * The changed text as the project's own formatters would have it. A formatter is left out if it would have changed
 * the old text too, so that it touches nothing but what was added.
 */
export async function inProjectStyle(project: Project, { path, before, after }: Change): Promise<string> {
  if (path === '.prettierignore') return after;
  const formatters = [...(usesPrettier(project) ? [prettier] : []), ...(usesBiome(project) ? [biome] : [])];
  let text = after;
  for (const format of formatters) {
    const wasClean = before === undefined || (await format(project, path, before)) === before;
    if (wasClean) text = (await format(project, path, text)) ?? text;
  }
  return text;
}

/** Unset if Prettier is not installed, or fails. */
async function prettier(project: Project, path: string, text: string): Promise<string | undefined> {
  try {
    const { format, resolveConfig } = project.require('prettier') as typeof import('prettier');
    const filepath = project.path(path);
    return await format(text, { ...(await resolveConfig(filepath, { editorconfig: true })), filepath });
  } catch {
    return undefined;
  }
}

/** Unset if Biome is not installed, or fails. Unlike `format`, `check` also sorts the imports. */
function biome(project: Project, path: string, input: string): string | undefined {
  if (project.versionOf(BIOME) === undefined) return undefined;
  const program = project.require.resolve(`${BIOME}/bin/biome`);
  const args = [program, 'check', '--write', '--linter-enabled=false', `--stdin-file-path=${path}`];
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: project.root,
    input,
    encoding: 'utf8',
  });
  return status === 0 && stdout !== '' ? stdout : undefined;
}
