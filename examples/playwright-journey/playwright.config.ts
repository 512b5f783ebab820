import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const onPath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

export default defineConfig({
  fullyParallel: true,
  outputDir: 'node_modules/.cache/test-results',
  // Only needed in this repository, where covermin is linked and Playwright would take it for source to compile.
  build: { external: ['**/packages/core/dist/**'] },
  use: {
    launchOptions: {
      // With neither, Playwright looks for the browser that `npx playwright install` fetches.
      executablePath: process.env.CHROMIUM || onPath,
      // The browser is to talk to the shop alone.
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--disable-gpu',
        '--no-first-run',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
