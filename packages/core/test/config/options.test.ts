import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkOptions, parseOption } from '../../src/config/check-options.js';
import { readEnvironment } from '../../src/config/read-environment.js';
import { resolveOptions } from '../../src/config/resolve-options.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { jobFor } from '../../src/library/job-for.js';
import { errorOf } from './files.js';

const model = (options: object) => ({ model: { parameters: {}, ...options }, name: 'm', folder: '/models' });

describe('precedence', () => {
  it('has the documented defaults', () => {
    expect(resolveOptions({})).toEqual({
      effort: 'balanced',
      seed: 'covermin',
      method: 'tuned',
      initial: 'auto',
      workers: availableParallelism(),
      cache: 'auto',
      maxMemory: 4096,
    });
  });

  it('is flag, environment, model, plugin, config', () => {
    const sources = Object.entries({
      flags: { strength: 1 },
      environment: { strength: 2 },
      model: model({ strength: 3 }),
      plugin: { strength: 4 },
      config: { options: { strength: 5 }, folder: '/' },
    });
    const winners = sources.map((_, i) => resolveOptions(Object.fromEntries(sources.slice(i))).strength);
    expect(winners).toEqual([1, 2, 3, 4, 5]);
  });

  it('lets an undefined option override nothing', () => {
    expect(resolveOptions({ flags: { effort: undefined }, model: model({ effort: 'fast' }) }).effort).toBe(
      'fast',
    );
  });

  it('takes a seed as text, so that a flag and a config agree', () => {
    expect(resolveOptions({ flags: { seed: 0 } }).seed).toBe('0');
  });

  it('starts each path from the place that gave it', () => {
    const config = { options: { initial: 'a.csv', source: 'nist' }, folder: '/project' };
    expect(resolveOptions({ config })).toMatchObject({ initial: '/project/a.csv', source: '/project/nist' });
    expect(resolveOptions({ config, model: model({ initial: 'b.csv' }) }).initial).toBe('/models/b.csv');
    expect(resolveOptions({ config, flags: { initial: 'c.csv' } }).initial).toBe(resolve('c.csv'));
    const flags = { initial: 'ipog', source: 'http://127.0.0.1/x' };
    expect(resolveOptions({ config, flags })).toMatchObject(flags);
  });

  it("checks a model's options even where a flag overrides them", () => {
    const error = errorOf(() =>
      resolveOptions({ flags: { effort: 'fast' }, model: model({ effort: 'fsat' }) }),
    );
    expect(error.code).toBe('INVALID_MODEL');
    expect(error.message).toBe(
      `The model of "m": effort must be fast, balanced or thorough, not 'fsat'. Did you mean fast?`,
    );
  });
});

describe('checks', () => {
  it('lists every problem at once', () => {
    const error = errorOf(() => checkOptions({ efort: 'fast', workers: 0, constructor: 1 }, 'here'));
    expect(error.code).toBe('INVALID_CONFIG');
    expect(error.message.split('\n')).toEqual([
      'here: Unknown key efort. Did you mean effort?',
      'here: workers must be a whole number from 1, not 0.',
      expect.stringContaining('Unknown key constructor. Choose from: strength, budget, effort'),
    ]);
  });

  it.each([null, [], 'fast'])('refuses %j as options', (options) => {
    expect(() => checkOptions(options, 'here')).toThrow('must be an object');
  });

  it('reads numbers from text', () => {
    expect(parseOption('timeLimit', '.5', '--time-limit')).toBe(0.5);
    expect(parseOption('strength', 'all', '--strength')).toBe('all');
    expect(parseOption('seed', '007', '--seed')).toBe('007');
  });

  it.each(['', '0', '7', '2.5', '0x2', '2 3', 'two'])('refuses the strength %j', (text) => {
    expect(() => parseOption('strength', text, '--strength')).toThrow('--strength must be a whole number');
  });
});

describe('environment variables', () => {
  it('reads each', () => {
    const variables = {
      COVERMIN_CACHE: 'frozen ',
      COVERMIN_STRENGTH: '3',
      COVERMIN_SHARD: '2/4',
      COVERMIN_ISOLATE: 'k3f9x2',
      CI: '1',
    };
    expect(readEnvironment(variables)).toEqual({
      cache: 'frozen',
      strength: 3,
      shard: { index: 2, count: 4 },
      isolate: 'k3f9x2',
      ci: true,
    });
  });

  it('takes empty ones, and CI=false, for unset', () => {
    expect(readEnvironment({ COVERMIN_STRENGTH: '', COVERMIN_SHARD: ' ', CI: 'false' })).toEqual({
      ci: false,
    });
  });

  it.each([
    ['COVERMIN_CACHE', 'frozn'],
    ['COVERMIN_STRENGTH', '9'],
    ['COVERMIN_SHARD', '0/4'],
    ['COVERMIN_SHARD', '5/4'],
    ['COVERMIN_SHARD', '2'],
  ])('names %s when it is %s', (name, value) => {
    expect(() => readEnvironment({ [name]: value })).toThrow(`${name} must be`);
  });
});

describe('the job', () => {
  const table = { parameters: [], problem: plainProblem([2], 1) };
  const job = (flags: object) => jobFor({ table }, { ...resolveOptions({ flags }), startedAt: 1000 });

  it('allows constructions unless IPOG is asked for', () => {
    expect(job({ method: 'paper' }).settings.onlyIpog).toBe(false);
    expect(job({ initial: 'ipog' })).toMatchObject({
      settings: { onlyIpog: true },
      startFrom: undefined,
    });
  });

  it('says where the first array comes from', () => {
    expect(job({ initial: 'nist', source: '/copy' }).startFrom).toEqual({ nist: true, source: '/copy' });
    expect(job({ initial: '/old.csv' }).startFrom).toEqual({ file: '/old.csv' });
  });

  it('has a deadline only with a time limit', () => {
    expect(job({}).settings.deadline).toBeUndefined();
    expect(job({ timeLimit: 1.5 }).settings.deadline).toBe(2500);
  });
});
