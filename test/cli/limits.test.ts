import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { createProject } from '../support/project.js';
import { workspace } from './workspace.js';

const nested = (depth: number) =>
  JSON.stringify({
    parameters: { a: [1, 2], b: [1, 2] },
    constraints: [`${'('.repeat(depth)}a <= b${')'.repeat(depth)}`],
  });

/** A small archive that says it unpacks to `size` bytes. */
function zipClaiming(size: number): Buffer {
  const zip = Buffer.from(zipSync({ 'ca.2.2^3.txt': new Uint8Array(1000) }));
  zip.writeUInt32LE(size, 22);
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

const { run, cwd } = workspace({
  'predicate.mjs': `const values = [...Array(101).keys()];
    export default { parameters: { a: values, b: values, c: values }, constraints: [({ a, b, c }) => a + b > c] };`,
  'deep.json': nested(201),
  'deepest.json': nested(200),
  'large.pict': '',
  'large.csv': '',
  'nist/ca.2.2^3.txt.zip': zipClaiming(200_000_001),
});
truncateSync(join(cwd, 'large.pict'), 10_000_001);
truncateSync(join(cwd, 'large.csv'), 200_000_001);

describe('past a limit, the message has the figure and a way out', () => {
  it.concurrent.each([
    ['parameters', 'generate 2^20001', /20,001 parameters.* 20,000\. Split/],
    ['values', 'generate 1001^2', /1,001 values.* 1,000\. Use fewer/],
    ['memory', 'generate 300^5 --strength 3', /27,000,000 rows.* 4,096 MiB.*maxMemory/],
    ['lowered memory', 'generate 40^200 --strength 3 --max-memory 20', / 20 MiB.*maxMemory/],
    [
      'days of checking',
      'generate 3^400 --strength 6',
      /4\.0e15 combinations.* about \d+ days\. Lower the strength/,
    ],
    ['rows', 'generate 4^3 --max-rows 15', /16 rows.* 15\b.*maxRows/],
    ['evaluations of a predicate', 'generate predicate.mjs', /1,000,000[^]*expression/],
    ['nesting', 'generate deep.json', /200/],
    ['model file', 'generate large.pict', /10,000,001 bytes.* 10 MB.* split/],
    ['suite file', 'optimize large.csv', /200,000,001 bytes.* 200 MB.* Split/],
    ['unzipped download', 'fetch 2^3 --source nist', /200 MB/],
  ])('%s', async (_, line, message) => {
    const { exitCode, stdout, stderr } = await run(line, { NODE_OPTIONS: '--max-old-space-size=256' });
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
    expect(stderr).toMatch(message);
  });

  it('rows in a runner', async () => {
    const { exitCode, output } = await createProject('vitest', {
      'a.test.js': `const values = [...Array(101).keys()];
        test.combinatorial('wide', { parameters: { a: values, b: values } }, () => {});`,
    }).run();
    expect(exitCode).toBe(1);
    expect(output).toMatch(/10,201 rows.* 10,000\b.*maxRows/);
  });
});

describe('at a limit, the job runs', () => {
  it.concurrent.each([
    '2^2000 --strength 1',
    '1000^1',
    '4^3 --max-rows 16',
    'deepest.json',
    '4^60 --strength 3 --max-memory 1',
  ])('%s', async (args) => {
    expect(await run(`generate ${args} -e fast`)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('Covers all'),
    });
  });
});
