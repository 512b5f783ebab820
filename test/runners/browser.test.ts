import { describe, expect, it } from 'vitest';
import { describeBrowserMode } from '../support/browser-checks.js';
import { browserSetUp, CHROMIUM } from '../support/browser.js';
import { describePageRights } from '../support/page-rights-checks.js';
import { createProject } from '../support/project.js';
import { expectRerunsOnEdits } from '../support/watch-mode.js';

describe.runIf(CHROMIUM)("Vitest's browser mode", () => {
  describe('beside Node', () => describeBrowserMode(() => createProject('vitest')));

  describe('limits', () => describePageRights(() => createProject('vitest')));

  it('reruns a test when its model, what that imports, or the config changes', async () => {
    await expectRerunsOnEdits(createProject('vitest', browserSetUp()));
  });

  it('says that it needs the plugin', async () => {
    const project = createProject('vitest', {
      ...browserSetUp({ plugin: false }),
      'rows.test.js': `
        import { test } from '@covermin/vitest-plugin/test';
        test.combinatorial('rows', { parameters: { a: [1, 2] } }, () => {});`,
    });
    const { output, exitCode } = await project.run();
    expect(output).toMatch(/needs the plugin.*\[combinatorial\(\)\]/);
    expect(exitCode).toBe(1);
  });
});
