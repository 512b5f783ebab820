import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { printable } from '../../model/keys.js';
import { CoverminError } from '../../support/covermin-error.js';
import { installedCommand, shellWord, shownPath } from '../../support/node/command-text.js';
import type { SourceFile } from '../text/source-file.js';

// Patterns, since a file with merge markers, or one that was cut short, is no JSON.
/** No model or suite starts with one of these fields. `format` is first, unless a formatter has sorted them. */
const START = /^\s*(?:<{7}.*\s+)?\{\s*(?:<{7}.*\s+)?"(?:format|budget|combinations)"\s*:/;
const FORMAT = /"format"\s*:\s*\d/;
const OWNER = /"owner"\s*:\s*(\{(?:[^"{}]|"(?:[^"\\\n]|\\.){0,2000}"){0,2000}\})/;
const FINGERPRINT = /"fingerprint"\s*:\s*"/;

/** Throws if this is one of the files in `__combinatorial__`, which people take for a model or for a suite file. */
export function refuseCacheFile({ path, text }: SourceFile): void {
  if (!START.test(text) || !FORMAT.test(text) || !FINGERPRINT.test(text)) return;
  // A model may start with its budget, and have these words as the names of its parameters.
  if (/"parameters"\s*:\s*\{/.test(text)) return;
  const message = `${path} is a cache file, not a model or a suite file. ${adviceFor(path, ownerIn(text))}`;
  throw new CoverminError('INVALID_FILE', message.split('\n').map(printable).join('\n  '));
}

function ownerIn(text: string): Record<string, unknown> {
  try {
    return JSON.parse(OWNER.exec(text)?.[1] ?? '{}');
  } catch {
    return {};
  }
}

function adviceFor(path: string, { config, model, file, suite }: Record<string, unknown>): string {
  /** The owner's file is named from the folder that holds the cache's. A copy of a cache file has lost it. */
  const find = (name: string): string | undefined => {
    const found = resolve(dirname(path), '..', name);
    return existsSync(found) ? shownPath(found) : undefined;
  };
  if (typeof config === 'string' && typeof model === 'string') {
    const found = find(config);
    const flag = found === undefined ? '' : ` --config ${shellWord(found)}`;
    const command = (verb: string, more: string): string =>
      installedCommand(
        model.startsWith('-')
          ? `npx covermin ${verb}${flag}${more} -- ${shellWord(model)}`
          : `npx covermin ${verb} ${shellWord(model)}${flag}${more}`,
      );
    return [
      `It keeps the rows of the model "${model}" in ${found ?? config}. Tests and commands take that model by its name.`,
      `For a report of its rows: ${command('report', '')}`,
      `For its rows as a suite file: ${command('generate', ' --format csv')}`,
    ].join('\n');
  }
  const owner =
    typeof file === 'string' && typeof suite === 'string'
      ? `the suite "${suite}" in ${find(file) ?? file}`
      : 'a suite';
  return [
    `It keeps the rows of ${owner}, and only the tests read it.`,
    'To share a suite with the commands, put its model under `models` in a covermin config, and give the test its name.',
    `Then, for a report of its rows: ${installedCommand('npx covermin report <name>')}`,
  ].join('\n');
}
