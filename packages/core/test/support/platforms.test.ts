import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { shellWord, withVariables } from '../../src/support/node/command-text.js';
import { usableCores } from '../../src/support/node/usable-cores.js';
import { createAtomically, writeAtomically } from '../../src/support/node/write-atomically.js';
import { folderWith } from '../config/files.js';

vi.mock('node:os', async (actual) => ({ ...(await actual()), availableParallelism: () => 64 }));
vi.mock('node:fs', { spy: true });

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
  vi.unstubAllEnvs();
});

test('a command for Windows has no single quotes, and sets its variables as both cmd and PowerShell can', () => {
  const command = () => withVariables({ A: 1, B: undefined, C: 'off' }, `npx jest ${shellWord('a b^.js')}`);
  expect(command()).toBe(`A=1 C=off npx jest 'a b^.js'`);
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  expect(command()).toBe('cmd /c "set A=1&& set C=off&& npx jest "a b^.js""');
  vi.stubEnv('MSYSTEM', 'MINGW64');
  expect(command()).toBe(`A=1 C=off npx jest 'a b^.js'`);
});

test('an output on a drive that is not there is refused', async () => {
  vi.doMock('node:path', async (actual) => (await actual<typeof import('node:path')>()).win32);
  const { checkOutput } = await import('../../src/cli/output.js');
  vi.doUnmock('node:path');
  expect(() => checkOutput('Z:\\suites\\new.csv', [])).toThrow('because there is no Z:\\.');
});

test('a rename that fails for a moment is tried again, and one that cannot pass is not', () => {
  const path = join(folderWith({ 'a.json': 'old' }), 'a.json');
  const failOnce = (code) =>
    vi.mocked(fs.renameSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  failOnce('EPERM');
  failOnce('EBUSY');
  writeAtomically(path, 'new');
  failOnce('ENOSPC');
  expect(() => writeAtomically(path, 'newer')).toThrow('ENOSPC');
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
});

test('only the first to create a file writes it', () => {
  const folder = folderWith({});
  const path = join(folder, 'cache/a.json');
  expect([createAtomically(path, 'first'), createAtomically(path, 'second')]).toEqual([true, false]);
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(join(folder, 'cache'))]).toEqual([
    'first',
    ['a.json'],
  ]);
});

test.each([
  [{ 'cpu.max': '150000 100000\n' }, 2],
  [{ 'cpu.max': 'max 100000\n' }, 64],
  [{ 'cpu/cpu.cfs_quota_us': '400000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 4],
  [{ 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 64],
  [{}, 64],
])("a container's CPU quota %j leaves %i of 64 cores", (files, cores) => {
  expect(usableCores(folderWith(files))).toBe(cores);
});
