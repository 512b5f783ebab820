// Runs before every test file in a browser, in place of setup.ts.
import { contextParameter, registerRemoteSuite, takesDone, type Wire } from '@covermin/core/page';
import { callNode, projectRoot } from '@covermin/core/runner/internals/vitest';
import { attach } from '../attach.js';
import { ASK, PRINT } from './command-names.js';

/** The URL that Vite gives a file in the test's own imports, so that both get one copy of the module. */
function urlOf(path: string): string {
  const root = projectRoot();
  const file = path.replaceAll('\\', '/');
  return file.startsWith(`${root}/`) ? file.slice(root.length) : `/@fs/${file.replace(/^\//, '')}`;
}

const wire: Wire = {
  // Vitest's own encoding is slow for a large table.
  ask: async (question) => JSON.parse(await callNode(ASK, JSON.stringify(question))),
  import: (path) => import(/* @vite-ignore */ urlOf(path)),
};

attach({
  loadCore: () => ({
    contextParameter,
    takesDone,
    registerSuite: (...call) => registerRemoteSuite(wire, ...call),
  }),
  print: (message) => void callNode(PRINT, message),
});
