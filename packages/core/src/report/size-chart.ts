import type { Stats } from '../engine/task.js';
import { formatNumber, plural } from '../support/wording.js';
import { html, type Html } from './html.js';

/** Bars for the rows before and after MPO, beside the lower bound. A suite from elsewhere has no `stats`. */
export function sizeChart(rowCount: number, lowerBound: number, stats: Stats | undefined): Html {
  const bars: [label: string, rows: number, kind: string][] = [
    [stats ? 'After MPO' : 'This suite', rowCount, 'suite'],
    ['Lower bound', lowerBound, 'bound'],
  ];
  if (stats) bars.unshift([`First array (${stats.initial})`, stats.initialRows, 'first']);
  const longest = Math.max(1, ...bars.map(([, rows]) => rows));
  const saved = stats ? stats.initialRows - rowCount : 0;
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
      ${saved > 0 && `MPO removed ${plural(saved, 'row')}, ${Math.round((100 * saved) / stats!.initialRows)}% of the first array.`}
      No complete suite has fewer rows than the lower
      bound${stats?.optimal ? ', so this one is optimal.' : '; the smallest may have more.'}
    </p>
  `;
}
