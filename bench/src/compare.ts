// Sizes and times beside the peers. docs/benchmarks.md has the arguments.
import { parseArgs } from 'node:util';
import { readCases } from './cases.js';
import { geometricMean, printHeader, printRow, readRecords } from './output.js';
import { writePlot } from './plot.js';
import { isCovermin, type Outcome, runTool } from './tools.js';

const SHAPES = ['3^4', '3^13', '4^15 3^17 2^29', '4^1 3^39 2^35', '2^100', '10^20'];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    strength: { type: 'string', default: '2' },
    tools: { type: 'string', default: 'fast,balanced,paper,pict,covertable2' },
    timeout: { type: 'string', default: '10' },
    also: { type: 'string' },
    plot: { type: 'string' },
  },
});
const cases = readCases(positionals.length > 0 ? positionals : SHAPES, Number(flags.strength));
const elsewhere = flags.also ? await readRecords(flags.also) : [];
const ownTools = flags.tools.split(',').filter(Boolean);
const tools = [...ownTools, ...new Set(elsewhere.map((record) => record.tool))];

function recorded(tool: string, model: string): Outcome {
  const record = elsewhere.find((other) => other.tool === tool && other.model === model);
  return record
    ? { rows: Number(record.rows), seconds: Number(record.seconds) }
    : { seconds: 0, fault: 'not run' };
}

printHeader('Rows (seconds)', ...tools);
const outcomes = cases.map((one) => {
  const own = tools.map((tool) =>
    ownTools.includes(tool) ? runTool(tool, one, Number(flags.timeout)) : recorded(tool, one.name),
  );
  printRow(one.name, ...own.map(({ rows, seconds, fault }) => fault ?? `${rows} (${seconds.toFixed(2)})`));
  return own;
});

const summaries = tools.map((tool, index) => {
  const solved = outcomes.filter((own) => own[index].rows !== undefined);
  const ratios = solved.map((own) => own[index].rows! / Math.min(...own.map(({ rows }) => rows ?? Infinity)));
  const times = solved.map((own) => own[index].seconds);
  const smallest = ratios.filter((ratio) => ratio === 1).length;
  return {
    tool,
    maker: isCovermin(tool) ? 'covermin' : 'other tools',
    solved: solved.length,
    smallest,
    size: geometricMean(ratios),
    seconds: geometricMean(times),
  };
});
printHeader(`Of ${cases.length} models`, 'Sound suites', 'Smallest', 'Size against the smallest', 'Seconds');
for (const { tool, solved, smallest, size, seconds } of summaries) {
  printRow(tool, solved, smallest, size.toFixed(3), seconds.toFixed(2));
}

if (flags.plot) {
  await writePlot(flags.plot, {
    width: 520,
    height: 280,
    padding: 16,
    data: { values: summaries },
    encoding: {
      color: { field: 'maker', title: null, legend: { orient: 'top' } },
      x: {
        field: 'seconds',
        type: 'quantitative',
        scale: { type: 'log', domain: [0.1, 10] },
        title: 'Seconds',
      },
      y: {
        field: 'size',
        type: 'quantitative',
        scale: { zero: false, padding: 20 },
        title: 'Size against the smallest',
      },
    },
    layer: [
      { mark: { type: 'circle', size: 90, opacity: 1 } },
      {
        // Ours go below their points and the others above, so that the labels of two close rivals stay apart.
        mark: { type: 'text', dy: { expr: "datum.maker === 'covermin' ? 14 : -12" } },
        encoding: { text: { field: 'tool' } },
      },
    ],
  });
}
