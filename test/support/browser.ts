import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Files } from './project.js';

/** The `CHROMIUM` variable, or else the first on the PATH. Tests that need one are skipped without it. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => process.env.PATH!.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** Chromium then connects to nothing but the test's own server. */
const LAUNCH_OPTIONS = {
  executablePath: CHROMIUM,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-gpu',
    '--disable-quic',
    '--disable-sync',
    '--no-first-run',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ],
};

interface BrowserSetUp {
  /** The version of Vitest. */
  vitest?: number | string;
  /** The names of the browsers, all of which are Chromium. */
  instances?: string[];
  /** The name of an inline project to put the settings in. */
  project?: string;
  plugin?: boolean;
}

const isVitest3 = (version) => parseInt(version) === 3;

/** What a project installs for browser mode, beside Vitest. */
export function browserPackages(vitest: number | string): string[] {
  return [`@vitest/browser${isVitest3(vitest) ? '' : '-playwright'}@${vitest}`, 'playwright'];
}

/** A Vitest config for headless Chromium, with globals. */
export function browserSetUp(setUp: BrowserSetUp = {}): Files {
  const { vitest = 4, instances = ['chromium'], project, plugin = true } = setUp;
  const launch = JSON.stringify(LAUNCH_OPTIONS);
  const test = `{
    name: ${JSON.stringify(project)},
    globals: true,
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: ${isVitest3(vitest) ? `'playwright'` : `playwright({ launchOptions: ${launch} })`},
      instances: ${JSON.stringify(instances)}.map((name) => ({
        name,
        browser: 'chromium',
        ${isVitest3(vitest) ? `launch: ${launch}` : ''}
      })),
    },
  }`;
  return {
    'vitest.config.mjs': `
      import { combinatorial } from '@covermin/vitest-plugin';
      ${isVitest3(vitest) ? '' : `import { playwright } from '@vitest/browser-playwright';`}
      export default {
        plugins: [${plugin ? 'combinatorial()' : ''}],
        test: ${project === undefined ? test : `{ projects: [{ extends: true, test: ${test} }] }`},
      };`,
  };
}
