// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';

/** The version of a test runner, as covermin finds it from where it is installed. */
export function installedVersion(name: string): string | undefined {
  try {
    return nodeModule.createRequire(import.meta.url)(`${name}/package.json`).version;
  } catch {
    return undefined;
  }
}
