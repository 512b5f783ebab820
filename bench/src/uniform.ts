// Uniform arrays against the sizes of NIST's repository. docs/benchmarks.md has the arguments.
import { parseArgs } from 'node:util';
import { readCases } from './cases.js';
import { mean, printHeader, printRow, readRecords } from './output.js';
import { writePlot } from './plot.js';
import { runTool } from './tools.js';

const VALUES = [2, 3, 4, 5, 6];
/** For each strength, the numbers of columns tried. */
const COLUMNS = new Map([
  [2, [20, 100, 500, 1000, 1500, 2000]],
  [3, [10, 25, 50, 75, 100]],
]);

const { values: flags } = parseArgs({
  options: {
    nist: { type: 'string' },
    best: { type: 'string' },
    seconds: { type: 'string', default: '10' },
    plot: { type: 'string' },
  },
});
if (!flags.nist || !flags.best)
  throw new Error('Give --nist <t,v,k,rows CSV> and --best <t,v,max_k,rows CSV>.');
const [nistSizes, bestSizes] = await Promise.all([readRecords(flags.nist), readRecords(flags.best)]);

const points = [];
for (const [t, counts] of COLUMNS) {
  printHeader(`Strength ${t}: ours / NIST / best known`, ...counts.map((k) => `k = ${k}`), 'Mean reduction');
  for (const v of VALUES) {
    const ofShape = (record: Record<string, string>): boolean =>
      Number(record.t) === t && Number(record.v) === v;
    const results = counts.map((k) => {
      const { rows, fault } = runTool(`tuned@${flags.seconds}`, readCases([`${v}^${k}`], t)[0], 30);
      if (rows === undefined) throw new Error(`${v}^${k} at strength ${t}: ${fault}`);
      const nist = Number(nistSizes.find((record) => ofShape(record) && Number(record.k) === k)?.rows);
      const known = bestSizes.filter((record) => ofShape(record) && Number(record.max_k) >= k);
      return {
        k,
        covermin: rows,
        NIST: nist,
        'best known': Math.min(...known.map((record) => Number(record.rows))),
      };
    });
    const reduction = mean(results.map(({ covermin, NIST }) => 100 * (1 - covermin / NIST)));
    const cells = results.map((result) => `${result.covermin} / ${result.NIST} / ${result['best known']}`);
    printRow(`v = ${v}`, ...cells, `${reduction.toFixed(1)}%`);
    points.push(...results.map((result) => ({ ...result, t: `strength ${t}`, v: `v = ${v}` })));
  }
}

if (flags.plot) {
  await writePlot(flags.plot, {
    data: { values: points },
    transform: [{ fold: ['NIST', 'covermin', 'best known'], as: ['source', 'rows'] }],
    facet: { row: { field: 't', title: null }, column: { field: 'v', title: null } },
    resolve: { scale: { x: 'independent', y: 'independent' } },
    spec: {
      width: 130,
      height: 150,
      mark: { type: 'line', point: true },
      encoding: {
        x: { field: 'k', type: 'quantitative', axis: { tickCount: 3 } },
        y: { field: 'rows', type: 'quantitative', scale: { zero: false }, axis: { tickCount: 5 } },
        color: { field: 'source', title: null, legend: { orient: 'top' } },
      },
    },
  });
}
