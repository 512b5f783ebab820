// Runs before every test file, so it loads nothing until a file calls `.combinatorial`.
// These objects are the globals too, and `it` is `test`.
import { describe, test } from '@jest/globals';
import { suitesOn, testsOn } from './jest-host.js';

for (const chain of [describe, describe.only, describe.skip]) {
  Object.assign(chain, { combinatorial: suitesOn(chain) });
}
for (const chain of [test, test.only, test.skip, test.concurrent, test.concurrent.only]) {
  for (const each of [chain, chain.failing]) Object.assign(each, { combinatorial: testsOn(each) });
}
