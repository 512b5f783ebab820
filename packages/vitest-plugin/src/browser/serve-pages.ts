import type { HostOptions, PageSite } from '@covermin/core/internal';
import type { BrowserCommand, TestProject, Vitest } from 'vitest/node';
import { IN_NODE } from '../load-core.js';
import { COMMAND } from '../platform.js';
import { AnswerThread } from './answer-thread.js';
import { ASK, PRINT } from './command-names.js';

const threads = new WeakMap<Vitest, AnswerThread>();

/** Gives a browser project the commands by which its pages reach Node. */
export async function servePages(
  project: TestProject,
  options: HostOptions,
  workerFile: string,
): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const { vitest } = project;
  const thread = threads.get(vitest) ?? new AnswerThread(() => new Worker(workerFile));
  threads.set(vitest, thread);
  vitest.onClose(() => thread.close());

  // The instances of a project share their commands, so each call says which of them asks.
  const ask: BrowserCommand<[unknown]> = async ({ project, testPath, sessionId }, text) => {
    if (testPath === undefined) throw new Error('covermin was asked for rows outside a test file.');
    const site: PageSite = {
      testFile: testPath,
      session: sessionId,
      command: COMMAND,
      project: sharedName(project),
      options,
      variables: { ...process.env, ...project.serializedConfig.env },
    };
    return JSON.stringify(await thread.ask(site, parsed(text)));
  };
  const print: BrowserCommand<[unknown]> = (_context, message) => IN_NODE.print(String(message));
  Object.assign((project.config.browser.commands ??= {}), { [ASK]: ask, [PRINT]: print });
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
