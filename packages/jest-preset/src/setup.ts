// Runs before every test file, so it loads nothing until a file calls `.combinatorial`.
// These objects are the globals too, and `it` is `test`.
import { describe, test } from '@jest/globals';
import { suitesOn, testsOn } from './jest-host.js';

// Another `testRunner` may lack some of the chains.
for (const chain of [describe, describe.only, describe.skip].filter(Boolean)) {
  Object.assign(chain, { combinatorial: suitesOn(chain) });
}
const tests = [test, test.only, test.skip, test.concurrent, test.concurrent?.only];
for (const chain of tests.flatMap((each) => [each, each?.failing]).filter(Boolean)) {
  Object.assign(chain, { combinatorial: testsOn(chain) });
}
