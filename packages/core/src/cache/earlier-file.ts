// Watch mode saves a cache file for every state that an edit passes through. These two take such traces back.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ModelTable } from '../model/compiled-model.js';
import { isTrusted, mayWrite } from '../support/node/file-guard.js';
import { assessFile, type FileState } from './assess-file.js';
import { FORMAT } from './cache-file.js';
import type { CacheLocation } from './cache-location.js';
import { type CacheFile, parseCacheFile, readCacheFile } from './read-cache-file.js';
import type { Recipe } from './recipe.js';
import { spellsOut, wasRenamed } from './suite-in-source.js';

/** With more parameters and rules than this, a fingerprint takes too long to work out on every run. */
const MOST_FOR_FINGERPRINT = 2000;

/** A file that fits the model as it is now, and that is to be the suite's file again. */
export interface EarlierFile {
  text: string;
  state: FileState;
  /** Where it stands under the suite's former name. Unset if it comes from git. */
  path?: string;
}

/** The file as git has it, staged or else committed, if the model has come back to it. */
export function committedFile(
  table: ModelTable,
  recipe: Recipe,
  path: string,
  current: CacheFile,
  fits: boolean,
): EarlierFile | undefined {
  if (current.damage || !isTrusted()) return undefined;
  // Rows that were added for a group or an included row still fit once that is gone.
  const isQuick = table.parameters.length + table.problem.rules.length <= MOST_FOR_FINGERPRINT;
  if (fits && (!isQuick || current.versions[0].fingerprint === recipe.fingerprint)) return undefined;

  for (const revision of ['', 'HEAD']) {
    const text = textInGit(path, revision);
    if (text === undefined) return undefined;
    const file = parseCacheFile(text);
    const [{ format, fingerprint }] = file.versions;
    if (format !== FORMAT || (fits && fingerprint !== recipe.fingerprint)) continue;
    const state = assessFile(table, recipe, file);
    if (!state.problem && !state.isForOlderModel) return { text, state };
  }
  return undefined;
}

/** For a suite that has no file: that of the same model under a name which its test file has just lost. */
export function renamedFile(
  table: ModelTable,
  recipe: Recipe,
  { path, owner }: CacheLocation,
  isInUse: (path: string) => boolean,
): EarlierFile | undefined {
  const folder = dirname(path);
  if (!('file' in owner) || !isTrusted() || !existsSync(folder)) return undefined;
  for (const name of readdirSync(folder).sort()) {
    const other = join(folder, name);
    if (!name.startsWith(`${owner.file}.`) || !name.endsWith('.json') || isInUse(other)) continue;
    const file = mayWrite(other) ? readUnlessGone(other) : undefined;
    const { format, fingerprint, owner: former } = file?.versions[0] ?? {};
    if (format !== FORMAT || !former || !('file' in former) || former.file !== owner.file) continue;
    if (fingerprint !== recipe.fingerprint) continue;
    const testFile = join(dirname(folder), owner.file);
    if (!wasRenamed(testFile, former.suite, owner.suite)) continue;
    // A suite that git knows, and that the test file never named, may come from a helper which cannot be seen.
    if (textInGit(other) !== undefined && !spellsOut(textInGit(testFile) ?? '', former.suite)) continue;
    const state = assessFile(table, recipe, file);
    if (!state.problem) return { text: file!.bytes.toString(), state, path: other };
  }
  return undefined;
}

/** A file as it is in a revision, or else as it is staged. */
function textInGit(path: string, revision: string = ''): string | undefined {
  const { status, stdout } = spawnSync('git', ['cat-file', 'blob', `${revision}:./${basename(path)}`], {
    cwd: dirname(path),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}

/** Another project of the runner may be moving the same file. */
function readUnlessGone(path: string): CacheFile | undefined {
  try {
    return readCacheFile(path);
  } catch {
    return undefined;
  }
}
