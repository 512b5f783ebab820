import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Where this user's downloads are kept, by the platform's convention. `XDG_CACHE_HOME` holds everywhere. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'covermin');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'covermin', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'covermin');
}
