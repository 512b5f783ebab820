import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { nearestInCatalogue } from '../../src/files/nist/catalogue.js';
import { fetchArray, nistStart } from '../../src/files/nist/nearest-array.js';
import { verifiedArray } from '../../src/files/nist/verified-array.js';
import { compileModel } from '../../src/model/compile-model.js';
import { loadStart } from '../../src/threads/load-start.js';
import { folderWith } from '../config/files.js';
import { rejectionOf } from './reading.js';

/** Nine rows that cover every pair of four parameters with three values. */
const ROWS = [0, 1, 2].flatMap((a) => [0, 1, 2].map((b) => [a, b, (a + b) % 3, (a + 2 * b) % 3]));
const textOf = (rows: number[][]) => `${rows.length}\n${rows.map((row) => row.join(' ')).join('\n')}\n`;
const zipOf = (text: string) => Buffer.from(zipSync({ 'ca.2.3^4.txt': Buffer.from(text) }));
const ZIP = zipOf(textOf(ROWS));
const PATH = '/cas/t=2/v=3/ca.2.3%5E4.txt.zip';

const patience = { silence: 60_000, attempts: 3, pause: 1 };
const fetchFrom = (source: string, options = {}) =>
  fetchArray('3^4', { strength: 2, source, patience, ...options });

async function serve(listener: RequestListener) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    listener(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { source: `http://127.0.0.1:${(server.address() as AddressInfo).port}/cas`, requests };
}

let cacheFolder: string;
const keptCopies = () =>
  readdirSync(cacheFolder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.txt'));
beforeEach(() => void vi.stubEnv('XDG_CACHE_HOME', (cacheFolder = folderWith())));
afterEach(() => void vi.unstubAllEnvs());

describe('from a URL', () => {
  it('downloads an array once, and again if the copy is damaged', async () => {
    const { source, requests } = await serve((_, response) => response.end(ZIP));
    expect(await fetchFrom(source)).toMatchObject({ name: 'ca.2.3^4.txt', rows: ROWS, cached: false });
    expect(await fetchFrom(`${source}/`)).toMatchObject({ rows: ROWS, cached: true });
    expect(requests).toEqual([PATH]);

    writeFileSync(join(cacheFolder, keptCopies()[0]), textOf(ROWS.slice(1)));
    expect(await fetchFrom(source)).toMatchObject({ rows: ROWS, cached: false });
  });

  it('follows a redirect', async () => {
    const { source } = await serve(({ url }, response) =>
      url === '/moved' ? response.end(ZIP) : response.writeHead(301, { location: '/moved' }).end(),
    );
    expect((await fetchFrom(source)).rows).toEqual(ROWS);
  });

  it.each([404, 403])(
    'finds an unzipped file in a flat mirror that answers %i for the rest',
    async (status) => {
      const { source } = await serve(({ url }, response) =>
        url === '/cas/ca.2.3%5E4.txt' ? response.end(textOf(ROWS)) : response.writeHead(status).end(),
      );
      expect((await fetchFrom(source)).rows).toEqual(ROWS);
    },
  );

  it('tries again after a busy server and a dropped connection', async () => {
    const { source, requests } = await serve((request, response) => {
      if (requests.length === 1) response.writeHead(503).end();
      else if (requests.length === 2) request.socket.destroy();
      else response.end(ZIP);
    });
    expect((await fetchFrom(source)).rows).toEqual(ROWS);
  });

  it('waits as long as Retry-After asks', async () => {
    let readyAt: number;
    const { source, requests } = await serve((_, response) => {
      readyAt ??= Date.now() + 900;
      if (Date.now() < readyAt) response.writeHead(429, { 'retry-after': 1 }).end();
      else response.end(ZIP);
    });
    expect((await fetchFrom(source)).rows).toEqual(ROWS);
    expect(requests).toHaveLength(2);
  });

  it('sends the password of a mirror, and never shows it', async () => {
    const { source } = await serve(({ headers }, response) =>
      headers.authorization === `Basic ${btoa('ann:p@ss')}`
        ? response.end(ZIP)
        : response.writeHead(401).end(),
    );
    expect((await rejectionOf(fetchFrom(source.replace('//', '//ann:wrong@')))).message).not.toContain(
      'wrong',
    );
    expect((await fetchFrom(source.replace('//', '//ann:p%40ss@'))).origin).not.toContain('ann');
  });

  it('only warns when no copy can be kept', async () => {
    vi.stubEnv('XDG_CACHE_HOME', join(folderWith({ file: '' }), 'file'));
    const { source } = await serve((_, response) => response.end(ZIP));
    expect(await fetchFrom(source)).toMatchObject({
      rows: ROWS,
      warnings: [expect.stringContaining('No copy')],
    });
  });

  const withSize = (zip: Buffer, size: number) => {
    const changed = Buffer.from(zip);
    changed.writeUInt32LE(size, 22);
    return changed;
  };

  it.each<[string, number, RequestListener]>([
    ['(404)', 4, (_, response) => response.writeHead(404).end()],
    ['and that you may read it', 4, (_, response) => response.writeHead(403).end()],
    ['answered 401 Unauthorized', 1, (_, response) => response.writeHead(401).end()],
    ['asks to wait 3600 s', 1, (_, response) => response.writeHead(429, { 'retry-after': 3600 }).end()],
    ['answered 500 Internal Server Error (3 attempts)', 3, (_, response) => response.writeHead(500).end()],
    ['HTML page', 1, (_, response) => response.end('\n<!DOCTYPE html><title>Sign in</title>')],
    [
      'cut off',
      3,
      (_, response) =>
        response.writeHead(200, { 'content-length': 999 }).write('9\n', () => response.destroy()),
    ],
    ['damaged zip archive', 1, (_, response) => response.end(ZIP.subarray(0, 60))],
    ['the file has 8', 1, (_, response) => response.end(textOf(ROWS).slice(0, -8))],
    ['misses 6 of 54 combinations', 1, (_, response) => response.end(zipOf(textOf(ROWS.slice(1))))],
    ['limit of 200 MB', 1, (_, response) => response.writeHead(200, { 'content-length': 3e8 }).write('9')],
    ['unzipped, has 300,000,000 bytes', 1, (_, response) => response.end(withSize(ZIP, 3e8))],
    ['redirect count exceeded', 63, ({ url }, response) => response.writeHead(302, { location: url }).end()],
  ])('fails with "%s", and keeps nothing', async (cause, attempts, listener) => {
    const { source, requests } = await serve(listener);
    expect(await rejectionOf(fetchFrom(source))).toMatchObject({
      code: 'FETCH',
      message: expect.stringContaining(cause),
    });
    expect(requests).toHaveLength(attempts);
    expect(keptCopies()).toEqual([]);
  });

  it('stops unzipping an archive that understates its size', async () => {
    const data = deflateRawSync(Buffer.alloc(201e6, ' '), { level: 1 });
    const header = Buffer.from(ZIP.subarray(0, 30 + ZIP.readUInt16LE(26)));
    header.writeUInt32LE(data.length, 18);
    const { source } = await serve((_, response) => response.end(Buffer.concat([header, data])));
    expect((await rejectionOf(fetchFrom(source))).message).toContain('unzipped, is over the limit of 200 MB');
  });

  it.each<[string, RequestListener]>([
    ['before its answer', () => {}],
    ['within its answer', (_, response) => response.write('9\n')],
  ])('gives up on a server that falls silent %s', async (_, listener) => {
    const { source } = await serve(listener);
    const { message } = await rejectionOf(fetchFrom(source, { patience: { ...patience, silence: 50 } }));
    expect(message).toContain('timed out');
  });

  it("ends with the caller's reason when it is aborted", async () => {
    const caller = new AbortController();
    const { source, requests } = await serve(() => caller.abort(new Error('enough')));
    expect((await rejectionOf(fetchFrom(source, { signal: caller.signal }))).message).toBe('enough');
    expect(requests).toHaveLength(1);
  });

  it('is only a warning to a generation', async () => {
    const { source } = await serve((_, response) => response.writeHead(404).end());
    const { table } = compileModel({ parameters: { a: [1, 2], b: [1, 2] } });
    expect(await loadStart(table, { nist: true, source })).toEqual({
      warnings: [expect.stringContaining('(404)')],
    });
  });
});

describe('the catalogue', () => {
  it('has no array with fewer columns than one more than its strength', () => {
    expect(nearestInCatalogue({ strength: 3, values: 1, parameters: 3 })).toEqual({
      strength: 3,
      values: 2,
      parameters: 4,
    });
  });

  it.each([
    [1, 2, 5, 'strengths 2 to 6, not 1'],
    [2, 7, 5, 'up to 6 values at strength 2, not 7'],
    [6, 6, 7, 'up to 5 values at strength 6'],
    [3, 6, 1307, 'up to 1,306 parameters'],
  ])(
    'has nothing for strength %i with %i values and %i parameters',
    (strength, values, parameters, range) => {
      expect(() => nearestInCatalogue({ strength, values, parameters })).toThrow(range);
    },
  );
});

describe('from a folder', () => {
  it.each([
    ['t=2/v=3/ca.2.3^4.txt.zip', ZIP],
    ['ca.2.3%5E4.txt.zip', ZIP],
    ['ca.2.3^4.txt', textOf(ROWS)],
  ])('reads %s', async (path, content) => {
    const folder = folderWith({ [path]: content });
    expect((await fetchFrom(folder)).rows).toEqual(ROWS);
    expect((await fetchFrom(pathToFileURL(folder).href)).rows).toEqual(ROWS);
  });

  const UNFIT = { 'ca.2.2^9.txt': '', 'ca.2.3^2.txt': '', 'ca.3.3^4.txt': '' };

  it('adapts the nearest array that is large enough to a mixed shape', async () => {
    const source = folderWith({
      ...UNFIT,
      'ca.2.3^4.txt': textOf(ROWS),
      'ca.2.3^10.txt': '',
      'ca.2.4^3.txt': '',
    });
    const { table, rows } = await fetchArray('3 2^2', { strength: 2, source });
    expect(rows.every((row) => row.length === 3 && row[1] < 2 && row[2] < 2)).toBe(true);
    expect(rows.length).toBeLessThan(ROWS.length);
    expect(checkCoverage(table.problem, rows).complete).toBe(true);
  });

  it('starts a model without counting its inactive values', async () => {
    const { table } = compileModel({ parameters: { a: [1, 2, 3], b: [1, 2, 3] }, when: { b: 'a > 1' } });
    const start = await nistStart(table.problem, { source: folderWith({ 'ca.2.3^4.txt': textOf(ROWS) }) });
    expect(start).toEqual({ name: 'NIST ca.2.3^4.txt', rows: ROWS.map((row) => row.slice(0, 2)) });
  });

  it('says what is missing', async () => {
    expect((await rejectionOf(fetchFrom(folderWith(UNFIT)))).message).toContain(
      'neither ca.2.3^4.txt nor a larger',
    );
    expect((await rejectionOf(fetchFrom(join(cacheFolder, 'absent')))).message).toContain('is not a folder');
  });
});

describe('an array with too many combinations to check', () => {
  // Three of the four columns have 27 pairs.
  const check = (rows: number[][], most: number) =>
    verifiedArray(Buffer.from(textOf(rows)), 'ca.txt', { strength: 2, values: 3, parameters: 4 }, most);

  it('comes whole, with a warning that says how much was checked', async () => {
    expect(await check(ROWS, 53)).toMatchObject({
      rows: ROWS,
      warnings: [expect.stringContaining('3 of its columns')],
    });
    expect((await check(ROWS, 54)).warnings).toEqual([]);
  });

  it('is refused if the sample has a gap', async () => {
    await expect(check(ROWS.slice(1), 53)).rejects.toThrow('misses 3 of 27 combinations');
  });
});
