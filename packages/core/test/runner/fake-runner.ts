import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import { scratchFolder } from '../../../../test/support/scratch-folder.js';
import { solve } from '../../src/engine/solve.js';
import type { Outcome } from '../../src/runner/diagnosis/outcome.js';
import { registerSuite } from '../../src/runner/register-suite.js';
import type { RowCase, RunnerHost } from '../../src/runner/runner-host.js';

/**
 * The real engine without its threads, which would cost a tenth of a second a job. The engine is asynchronous and
 * its callers are not, so `settled` breaks off at each job that is new, solves it, and starts over.
 */
const engine = vi.hoisted(() => ({ results: new Map<string, () => unknown>(), jobs: [] as unknown[] }));

vi.mock('../../src/threads/run-job.js', () => ({
  runJobSync(job) {
    engine.jobs.push(job);
    const key = JSON.stringify([
      job.problem,
      job.kept,
      job.keptByCache,
      { ...job.settings, deadline: undefined },
    ]);
    if (!engine.results.has(key)) throw { unsolved: job, key };
    return engine.results.get(key)!();
  },
}));

beforeEach(() => setEnvironment({}));
afterEach(() => vi.unstubAllEnvs());

function setEnvironment(env: Record<string, string>) {
  for (const name of ['CI', 'COVERMIN_CACHE', 'COVERMIN_STRENGTH', 'COVERMIN_SHARD', 'COVERMIN_ISOLATE']) {
    vi.stubEnv(name, env[name]);
  }
}

export interface RunOptions extends Partial<
  Pick<RunnerHost, 'suitePath' | 'options' | 'collection' | 'defineSetups'>
> {
  name?: string;
  file?: string;
  env?: Record<string, string>;
  /** Plays the part of the body. By default every row passes. */
  test?: (values: Record<string, unknown>, row: RowCase) => boolean | Outcome;
}

/** A folder with a test file, whose suites are registered with a runner that is only a loop. */
export class FakeRunner {
  readonly root = scratchFolder();
  readonly cacheFolder = join(this.root, '__combinatorial__');

  constructor(files: Record<string, string> = {}) {
    this.write({ 'a.test.js': '', ...files });
  }

  write(files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(join(this.root, name, '..'), { recursive: true });
      fs.writeFileSync(join(this.root, name), text);
    }
  }

  get cacheFiles() {
    return fs.existsSync(this.cacheFolder) ? fs.readdirSync(this.cacheFolder).sort() : [];
  }

  /** The text of the only cache file. */
  get text(): string {
    return fs.readFileSync(join(this.cacheFolder, this.cacheFiles[0]), 'utf8');
  }

  set text(text: string | Buffer) {
    fs.writeFileSync(join(this.cacheFolder, this.cacheFiles[0]), text);
  }

  async settled<Result>(action: () => Result): Promise<Result> {
    const before = new Map(
      this.cacheFiles.map((name) => [name, fs.readFileSync(join(this.cacheFolder, name))]),
    );
    for (;;) {
      try {
        engine.jobs.length = 0;
        return action();
      } catch (error) {
        if (!error.unsolved) throw error;
        const { problem, settings, kept, keptByCache } = error.unsolved;
        const task = { problem, kept, keptByCache, settings: { ...settings, workers: 1 } };
        const answer = await solve(task).then(
          (solution) => () => ({ ...structuredClone(solution), warnings: [] }),
          (failure) => () => {
            throw failure;
          },
        );
        engine.results.set(error.key, answer);
        for (const name of this.cacheFiles) if (!before.has(name)) fs.rmSync(join(this.cacheFolder, name));
        for (const [name, bytes] of before) fs.writeFileSync(join(this.cacheFolder, name), bytes);
      }
    }
  }

  /** Registers a suite and runs it. A model that is an object gets the least effort. */
  run(model, { name = 'suite', file = 'a.test.js', env = {}, test = () => true, ...rest }: RunOptions = {}) {
    setEnvironment(env);
    return this.settled(() => {
      const cases: RowCase[] = [];
      const messages: string[] = [];
      const watched: string[] = [];
      let conclude;
      const host: RunnerHost = {
        testFile: join(this.root, file),
        suitePath: [],
        collection: {},
        command: { runFile: 'runner', filterFlag: '-t' },
        defineSuite: (_, defineRows) => defineRows(),
        defineRow: (row) => cases.push(row),
        defineSetups: () => {},
        afterRows: (listener) => (conclude = listener),
        print: (message) => messages.push(message),
        watch: (files) => watched.push(...files),
        ...rest,
      };
      registerSuite(host, name, typeof model === 'string' ? model : { effort: 'fast', ...model }, () => {});
      const running = cases.filter(({ skip }) => !skip);
      const outcomes = new Map(running.map((row) => [row, test(row.values(), row)]));
      const findings = conclude((row) => {
        const outcome = outcomes.get(row) ?? 'skipped';
        return [typeof outcome === 'string' ? outcome : outcome ? 'passed' : 'failed'];
      });
      return {
        cases,
        running,
        ids: running.map(({ info }) => info.id),
        rows: running.map((row) => row.values()),
        titles: running.map(({ title }) => title),
        output: [...messages, ...findings].join('\n'),
        jobs: engine.jobs.length,
        watched,
      };
    });
  }
}

export const CHECKOUT = {
  parameters: {
    browser: ['chrome', 'firefox', 'safari'],
    os: ['linux', 'macos', 'windows'],
    items: [1, 20],
    guest: [true, false],
  },
  constraints: ["browser == 'safari' => os == 'macos'"],
};

export function withParameters(model, parameters) {
  return { ...model, parameters: { ...model.parameters, ...parameters } };
}
