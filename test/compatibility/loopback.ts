// Servers on the loopback address. Each ends with the test whose context it is given.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import { usualRegistry } from './managers.js';

async function serve({ onTestFinished }: TestContext, listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** Serves a folder's files, which is all that git needs of a server. */
export function serveFolder(context: TestContext, folder: string): Promise<string> {
  return serve(context, ({ url }, response) => {
    readFile(join(folder, new URL(url!, 'http://127.0.0.1').pathname)).then(
      (content) => response.end(content),
      () => response.writeHead(404).end(),
    );
  });
}

/** A registry that sends its clients on to the usual one, unless they ask for a name of ours. */
export async function watchedRegistry(context: TestContext) {
  const usual = (await usualRegistry()).replace(/\/$/, '');
  const asked: string[] = [];
  const isOurs = (path: string) => path.includes('covermin');
  const registry = await serve(context, ({ url }, response) => {
    asked.push(url!);
    if (isOurs(url!)) response.writeHead(404).end();
    else response.writeHead(307, { location: usual + url }).end();
  });
  const expectNoNameOfOurs = () => {
    context.expect(asked, 'The manager has to use this registry.').not.toEqual([]);
    context.expect(asked.filter(isOurs)).toEqual([]);
  };
  return { registry, expectNoNameOfOurs };
}
