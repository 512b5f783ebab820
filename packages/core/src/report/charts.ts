import type { Stats } from '../engine/task.js';
import { formatNumber, plural } from '../support/wording.js';
import type { CoverageCurve } from './coverage-curve.js';
import { html, type Html, percent } from './html.js';

const [WIDTH, HEIGHT] = [560, 220];
const [LEFT, RIGHT, TOP, BOTTOM] = [42, WIDTH - 20, 10, HEIGHT - 26];
/** One point for each pixel is enough. */
const MOST_POINTS = RIGHT - LEFT;

/** Coverage against the number of rows run, with a legend that gives the figures. */
export function curveChart(curves: CoverageCurve[]): Html {
  const rowCount = curves[0].shares.length;
  const x = (rows: number): string => (LEFT + ((RIGHT - LEFT) * rows) / Math.max(1, rowCount)).toFixed(1);
  const y = (share: number): string => (BOTTOM - (BOTTOM - TOP) * share).toFixed(1);
  const points = ({ shares }: CoverageCurve): string => {
    const count = Math.min(rowCount, MOST_POINTS);
    const stops = Array.from({ length: count }, (_, index) => Math.round(((index + 1) * rowCount) / count));
    return [`${x(0)},${y(0)}`, ...stops.map((rows) => `${x(rows)},${y(shares[rows - 1])}`)].join(' ');
  };
  return html`
    <svg class="curves" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Coverage against rows run">
      ${[0, 0.25, 0.5, 0.75, 1].map(
        (share) => html`
          <line x1="${LEFT}" x2="${RIGHT}" y1="${y(share)}" y2="${y(share)}" />
          <text x="${LEFT - 8}" y="${y(share)}" dy="4" text-anchor="end">${share * 100}%</text>
        `,
      )}
      ${ticksTo(rowCount).map((rows) => html`<text x="${x(rows)}" y="${BOTTOM + 18}" text-anchor="middle">${formatNumber(rows)}</text>`)}
      ${curves.map((curve, index) => html`<polyline class="series-${index}" points="${points(curve)}" />`)}
    </svg>
    <ul class="legend">
      ${curves.map((curve, index) => html`<li><i class="line series-${index}"></i>${summaryOf(curve)}</li>`)}
    </ul>
  `;
}

function summaryOf({ strength, shares, estimated }: CoverageCurve): string {
  const name = strength === 'all' ? 'Valid rows' : `Strength ${strength}`;
  const last = shares.at(-1) ?? 0;
  const total = estimated ? `about ${Math.round(100 * last)}%` : percent(last, 1);
  const most = shares.findIndex((share) => share >= 0.8) + 1;
  const early = most > 0 && most < shares.length ? `, 80% after ${plural(most, 'row')}` : '';
  return `${name}: ${total}${early}${estimated ? ' (from a sample)' : ''}`;
}

/** Up to eight round numbers from 0. */
function ticksTo(end: number): number[] {
  const magnitude = 10 ** Math.max(0, Math.floor(Math.log10(end / 7)));
  const step = [1, 2, 5, 10].map((factor) => factor * magnitude).find((size) => end / size < 8)!;
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => index * step);
}

/** Bars for the rows before and after MPO, beside the lower bound. A suite from elsewhere has no `stats`. */
export function sizeChart(rowCount: number, lowerBound: number, stats: Stats | undefined): Html {
  const bars: [label: string, rows: number, kind: string][] = [
    ['This suite', rowCount, 'suite'],
    ['Lower bound', lowerBound, 'bound'],
  ];
  if (stats?.completeRows) bars.unshift(['A complete suite', stats.completeRows, 'first']);
  if (stats) bars.unshift([`First draft (${stats.initial})`, stats.initialRows, 'first']);
  const longest = Math.max(1, ...bars.map(([, rows]) => rows));
  const saved = stats ? stats.initialRows - (stats.completeRows ?? rowCount) : 0;
  return html`
    <dl class="bars">
      ${bars.map(
        ([label, rows, kind]) => html`
          <dt>${label}</dt>
          <dd>
            <i class="${kind}" style="width: ${((85 * rows) / longest).toFixed(1)}%"></i>${formatNumber(rows)}
          </dd>
        `,
      )}
    </dl>
    <p class="note">
      ${saved > 0 && `Shrinking removed ${plural(saved, 'row')}, ${Math.round((100 * saved) / stats!.initialRows)}% of the first draft.`}
      No complete suite has fewer rows than the lower
      bound${stats?.optimal ? ', so this one is optimal.' : '; the smallest may have more.'}
    </p>
  `;
}
