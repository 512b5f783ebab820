import type { HostOptions, PageSite } from '@covermin/core/internal';
import { addBrowserCommands } from '@covermin/core/runner/internals/vitest';
import { VITEST_COMMAND } from '@covermin/core/runner/runner-commands';
import type { BrowserCommand, TestProject, Vitest } from 'vitest/node';
import { IN_NODE } from '../load-core.js';
import type { Watch } from '../rerun-on-edits.js';
import { AnswerThread } from './answer-thread.js';
import { ASK, PRINT } from './command-names.js';
import { rightsOfPages } from './page-rights.js';

const threads = new WeakMap<Vitest, AnswerThread>();
const asks = new WeakMap<TestProject, BrowserCommand<[unknown]>>();

/** The browsers of one project share a table of commands, so a question is passed on to the browser that it came from. */
const COMMANDS: Record<string, BrowserCommand<[unknown]>> = {
  [ASK]: (context, text) => asks.get(context.project)!(context, text),
  [PRINT]: (_context, message) => IN_NODE.print(String(message)),
};

/** Gives a browser project the commands by which its pages reach Node. */
export async function servePages(
  project: TestProject,
  options: HostOptions,
  workerFile: string,
  watch?: Watch,
): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const { vitest } = project;
  const thread = threads.get(vitest) ?? new AnswerThread(() => new Worker(workerFile));
  threads.set(vitest, thread);
  vitest.onClose(() => thread.close());

  const ask: BrowserCommand<[unknown]> = async ({ testPath, sessionId }, text) => {
    // Vitest takes this path from the page, and it decides where the cache file is written.
    if (testPath === undefined || !(await project.globTestFiles()).testFiles.includes(testPath))
      throw new Error(
        `covermin was asked for the rows of ${testPath}, which is not one of the project's test files.`,
      );
    const site: PageSite = {
      testFile: testPath,
      session: sessionId,
      command: VITEST_COMMAND,
      project: sharedName(project),
      options,
      variables: { ...process.env, ...project.serializedConfig.env },
    };
    const { watched, ...reply } = await thread.ask(site, parsed(text), await rightsOfPages(project));
    watch?.(testPath, watched);
    return JSON.stringify(reply);
  };
  asks.set(project, ask);
  addBrowserCommands(project, COMMANDS);
}

/** Each browser is a project with a name of its own. They share the cache files of the project that lists them. */
function sharedName(instance: TestProject): string | undefined {
  const name = instance.vite.config.test?.name;
  return (typeof name === 'object' ? name.label : name) || undefined;
}

/** What is not JSON is refused later, like any malformed question. */
function parsed(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    return undefined;
  }
}
