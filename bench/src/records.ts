// Uniform arrays against a list of published sizes. docs/benchmarks.md has the arguments.
import { parseArgs } from 'node:util';
import { parseShard } from '../../packages/core/src/config/read-environment.js';
import { report } from './records/report.js';
import { isSameShape, Results, servingArray } from './records/results.js';
import { readEntries } from './records/shapes.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    published: { type: 'string', default: 'rows' },
    best: { type: 'string' },
    seconds: { type: 'string', default: '120' },
    out: { type: 'string', default: 'bench/records' },
    shard: { type: 'string', default: '1/1' },
    workers: { type: 'string' },
    every: { type: 'boolean' },
    report: { type: 'boolean' },
  },
});
const timeLimit = Number(flags.seconds);
if (positionals.length !== 1)
  throw new Error('Give one CSV file, with the columns t, v, k and the published sizes.');
if (!(timeLimit > 0)) throw new Error(`--seconds must be a number above 0, not ${flags.seconds}.`);
const entries = await readEntries(positionals[0], flags.published, flags.best);
const results = new Results(flags.out);

// A shard takes neighbours, so that one array can serve many of them.
const { index, count } = parseShard(flags.shard, '--shard');
const [from, to] = [index - 1, index].map((end) => Math.round((end * entries.length) / count));
for (const entry of flags.report ? [] : entries.slice(from, to)) {
  const known = results.all();
  const isBeaten = (servingArray(known, entry)?.rows ?? Infinity) < entry.published;
  const wasTried = known.some((each) => isSameShape(each, entry) && each.longestTried >= timeLimit);
  if (wasTried || (isBeaten && !flags.every)) continue;
  const result = results.run(entry, timeLimit, flags.workers ? ['--workers', flags.workers] : []);
  const outcome = result
    ? `${result.rows} rows in ${result.seconds} s, against ${entry.published}`
    : 'failed';
  console.error(`${entry.values}^${entry.columns} at strength ${entry.strength}: ${outcome}\n`);
  if (!result) process.exitCode = 1;
}
report(entries, results.all());
