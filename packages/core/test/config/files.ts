import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../../../../test/support/scratch-folder.js';

export type Files = Record<string, string | Uint8Array>;

/** A new folder with these files. It passes for a repository, so no search leaves it. */
export function folderWith(files: Files = {}): string {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ '.git': '', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The error that `action` throws. */
export function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as Error & { code: string };
  }
  throw new Error('Nothing was thrown.');
}

/** The ways in which Windows editors save a text. */
export const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'UTF-16LE with CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};
