import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pairsOf, rowsOf, workspace } from './workspace.js';

const ARRAY = '6\n0 0 0\n0 1 1\n1 0 1\n1 1 -\n1 - 0\n- 1 0\n';

const requests: string[] = [];
const server = createServer(({ url }, response) => {
  requests.push(url!);
  if (url!.endsWith('/ca.2.2%5E3.txt.zip')) response.end(zipSync({ 'ca.2.2^3.txt': strToU8(ARRAY) }));
  else response.writeHead(404).end();
});
let mirror: string;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => void server.close());

describe('fetch', () => {
  it('gets an array from a mirror once, and fills its free cells for other formats', async () => {
    const { run } = workspace();
    expect(await run(`fetch 2^3 --source ${mirror}`)).toMatchObject({ exitCode: 0, stdout: ARRAY });
    const asked = requests.length;
    expect((await run(`fetch 2^3 --source ${mirror} -f csv`)).stdout).toMatch(/\n1,1,0\n1,0,0\n0,1,0\n$/);
    expect(requests).toHaveLength(asked);
  });

  it('fails clearly, and writes nothing', async () => {
    const { run, has } = workspace();
    const { exitCode, stderr } = await run(`fetch 3^4 --source ${mirror} --out array.txt`);
    expect({ exitCode, stderr }).toEqual({
      exitCode: 2,
      stderr: expect.stringMatching(/^error: .*ca\.2\.3/),
    });
    expect(has('array.txt')).toBe(false);
  });
});

describe('--initial nist', () => {
  it("starts from the folder that the config's source names", async () => {
    const { run } = workspace({ '.coverminrc': 'source: copy', 'copy/ca.2.2^3.txt': ARRAY });
    expect((await run('generate 2^3 --initial nist')).stderr).toMatch(
      /first draft \(.*ca\.2\.2\^3.* smallest found: 4 rows/,
    );
  });

  it('warns and builds its own start when the array cannot be had', async () => {
    const { exitCode, stdout, stderr } = await workspace().run(
      `generate 3^4 --initial nist --source ${mirror} -f csv`,
    );
    expect(exitCode).toBe(0);
    expect(stderr).toMatch(/^warning: .*The first array is built here instead\./m);
    expect(pairsOf(rowsOf(stdout)).size).toBe(54);
  });
});
