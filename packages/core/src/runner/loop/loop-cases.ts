import { cachedSuite } from '../../cache/cached-suite.js';
import { showValue } from '../../config/check-options.js';
import { printable } from '../../model/keys.js';
import { CoverminError } from '../../support/covermin-error.js';
import { messagesOf } from '../conclusion.js';
import { withLabel } from '../define-suite.js';
import type { SuiteSite } from '../runner-host.js';
import { suiteCases } from '../suite-cases.js';
import { type Case, loopCase } from './loop-case.js';
import { loopSite } from './loop-site.js';
import { callerOf, type Entry } from './test-file.js';

const IGNORED_SKIP =
  'A row was to be skipped, by the model, a shard or an isolation, but its `skip` was not read. ' +
  'Pass it to the runner, as in (skip ? test.skip : test)(title, body).';

/** Carries out one call of `cases`. That function is `entry`, and the user's code stands below it on the stack. */
export function loopCases(name: unknown, model: unknown, testFile: unknown, entry: Entry): Case[] {
  try {
    if (typeof name === 'string') return casesAt(loopSite(name, testFile, callerOf(entry)), name, model);
    throw new CoverminError(
      'INVALID_MODEL',
      `The first argument must be the name of the suite, not ${showValue(name)}. Write cases(name, model).`,
    );
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    const named = typeof name === 'string' ? withLabel(printable(name), error) : error;
    if (named.code !== 'INTERNAL') Error.captureStackTrace(named, entry);
    throw named;
  }
}

function casesAt(site: SuiteSite, name: string, model: unknown): Case[] {
  let parameters: string[] = [];
  const getRows: typeof cachedSuite = (request, collection) => {
    parameters = request.table.parameters.map((parameter) => parameter.name);
    return (site.getRows ?? cachedSuite)(request, collection);
  };
  const { cases, setups } = suiteCases({ ...site, getRows }, name, model);
  if (setups.length > 0) {
    throw new CoverminError(
      'INVALID_MODEL',
      "cases() cannot run the model's setup or teardown, as it does not know when tests start and end. " +
        "Move them to the runner's hooks or fixtures, and keep costly to have the rows of one set-up together. " +
        'In Vitest and Jest, describe.combinatorial runs them.',
    );
  }

  const warnings = messagesOf(printable(name), [[IGNORED_SKIP]]);
  const warnOnce = (): void => warnings.splice(0).forEach(site.print);
  return cases.map((each) => loopCase(each, parameters, warnOnce));
}
