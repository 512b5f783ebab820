import { relative, sep } from 'node:path';

/** A path from the working folder, with forward slashes, which every shell and runner accepts. */
export function shownPath(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, '/');
}

/** Text as one argument of a command that the user may paste. */
export function shellWord(text: string): string {
  return /^[\w./@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
