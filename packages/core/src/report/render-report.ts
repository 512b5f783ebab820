import { createHash } from 'node:crypto';
import { Possibilities } from '../engine/coverage/possibilities.js';
import { checkCoverage, type CoverageCheck } from '../engine/coverage/verifier.js';
import { coveredColumns, type IndexRow, type Problem, exhaustiveRows } from '../engine/problem/problem.js';
import { countSetups } from '../engine/problem/setups.js';
import { combinations } from '../library/describe-coverage.js';
import { type ModelTable, describeBriefly } from '../model/compiled-model.js';
import { printable } from '../model/keys.js';
import { Meter } from '../support/meter.js';
import { formatNumber, plural } from '../support/wording.js';
import { curveChart, sizeChart } from './charts.js';
import { coverageCurves } from './coverage-curve.js';
import { heatMap } from './heat-map.js';
import { html, percent, type Html } from './html.js';
import { mappedColumns } from './mapped-columns.js';
import { pageData, type PageData } from './page-data.js';
import pairsScript from './page/pairs.js?raw';
import rowsScript from './page/rows.js?raw';
import sharedScript from './page/shared.js?raw';
import style from './page/style.css?raw';
import { pairCoverage, type PairCoverage } from './pair-coverage.js';
import { quickLowerBound } from './quick-lower-bound.js';
import type { ReportInput } from './report-input.js';

const MOST_MISSING_LISTED = 30;

/** One HTML page about a suite. It loads nothing, and its policy lets no script run but its own. */
export function renderReport(input: ReportInput): string {
  const { table, rows, stats, budget } = input;
  const { problem } = table;
  const title = printable(input.title);
  const meter = new Meter(Infinity);
  const possibilities = new Possibilities(problem, meter);
  const check = checkCoverage(problem, rows, meter, possibilities);
  const invalidRows = new Set(check.invalidRows);
  const mapped = mappedColumns(problem, check);
  const pairs = pairCoverage(
    problem,
    rows.filter((_, index) => !invalidRows.has(index)),
    possibilities,
    mapped,
  );
  const lowerBound =
    stats?.lowerBound ??
    (problem.strength === 'all' ? check.possible : quickLowerBound(problem, possibilities));

  const body = html`
    <header>
      <p class="brand">covermin report</p>
      <h1>${title}</h1>
      <p class="verdict ${check.complete ? 'good' : 'bad'}">
        ${verdictOf(problem, check)}${check.covered < check.possible && rows.length === budget && ` on a budget of ${plural(budget, 'row')}`}
      </p>
    </header>
    ${figures(problem, rows, check)}
    <div class="columns">
      <section>
        <h2>Size</h2>
        ${sizeChart(rows.length, lowerBound, stats)}
      </section>
      <section>
        <h2>Coverage as the rows run</h2>
        ${curveChart(coverageCurves(problem, rows, check, possibilities))}
      </section>
    </div>
    ${mapped.length > 1 && pairsSection(table, mapped, pairs)}
    ${check.covered < check.possible && missingSection(table, check)} ${rowsSection()}
  `;
  return documentOf(title, body, pageData(input, check.invalidRows, mapped, pairs));
}

function verdictOf(problem: Problem, { complete, covered, possible, invalidRows }: CoverageCheck): string {
  if (complete) return 'Complete';
  const faults = [
    covered < possible && `${combinations(problem, possible - covered)} missing`,
    invalidRows.length > 0 && `${plural(invalidRows.length, 'row')} not valid`,
  ];
  return faults.filter(Boolean).join(', ');
}

function figures(problem: Problem, rows: IndexRow[], { covered, possible }: CoverageCheck): Html {
  const rowCount = rows.length;
  const { sizes, strength, groups, exempt } = problem;
  const product = String(exhaustiveRows(problem));
  const everything =
    product.length <= 12
      ? formatNumber(Number(product))
      : html`${product[0]}.${product[1]} × 10<sup>${product.length - 1}</sup>`;
  const tiles: [figure: string | number, caption: Html | string][] = [
    [
      formatNumber(rowCount),
      html`${rowCount === 1 ? 'row' : 'rows'}, of ${everything} ways to combine the values`,
    ],
    [
      percent(covered, possible),
      `${formatNumber(covered)} of ${combinations(problem, possible, 'possible ')}`,
    ],
    [strength, groups.length > 0 ? `strength, outside ${plural(groups.length, 'group')}` : 'strength'],
    [
      formatNumber(sizes.length),
      exempt
        ? `parameters, ${formatNumber(exempt.length)} of them exempt`
        : sizes.length === 1
          ? 'parameter'
          : 'parameters',
    ],
  ];
  const setups = countSetups(problem, rows);
  if (setups !== undefined) tiles.splice(1, 0, [formatNumber(setups), setups === 1 ? 'set-up' : 'set-ups']);
  return html`<ul class="tiles">
    ${tiles.map(([figure, caption]) => html`<li><b>${figure}</b>${caption}</li>`)}
  </ul>`;
}

function pairsSection({ parameters, problem }: ModelTable, mapped: number[], pairs: PairCoverage[][]): Html {
  const coveredCount = coveredColumns(problem).length;
  const hasWeakerPart = [problem, ...problem.groups].some(({ strength }) => strength === 1);
  return html`
    <section>
      <h2>Coverage by parameter pair</h2>
      <p class="note">
        Choose a cell to see its values.
        ${hasWeakerPart && 'Where the strength is 1, pairs need not be covered.'}
        ${mapped.length < coveredCount && `The map shows ${mapped.length} of ${formatNumber(coveredCount)} parameters, chosen first from any missing combinations.`}
      </p>
      <div class="pairs">
        <div>
          ${heatMap(
            mapped.map((column) => printable(parameters[column].name)),
            pairs,
          )}
        </div>
        <div>
          <p class="choice">
            <select id="down" aria-label="Parameter down the side"></select>
            ×
            <select id="across" aria-label="Parameter across the top"></select>
          </p>
          <p id="pair-summary" aria-live="polite"></p>
          <div class="scroll"><table id="values"></table></div>
          <p class="note">
            A number counts the rows that cover a pair; choose it to list them. A dash marks an impossible
            pair.
          </p>
        </div>
      </div>
      <div id="tip" hidden></div>
    </section>
  `;
}

function missingSection(table: ModelTable, { missing, covered, possible }: CoverageCheck): Html {
  const listed: string[] = [];
  for (const cells of missing) if (listed.push(describeBriefly(table, cells)) === MOST_MISSING_LISTED) break;
  const rest = possible - covered - listed.length;
  return html`
    <section>
      <h2>Missing combinations</h2>
      <ul id="missing">
        ${listed.map((text) => html`<li>${text}</li>`)}
      </ul>
      ${rest > 0 && html`<p class="note">And ${formatNumber(rest)} more.</p>`}
    </section>
  `;
}

function rowsSection(): Html {
  return html`
    <section id="rows-section">
      <h2>Rows</h2>
      <p class="choice">
        <input
          id="filter"
          type="search"
          aria-label="Filter the rows"
          placeholder="Filter by id, text or name=value"
        />
        <button id="pair-filter" title="Remove this filter" hidden></button>
        <label id="faulty-label" hidden
          ><input id="faulty" type="checkbox" /> Only rows that are not valid</label
        >
        <span id="row-count" class="note" aria-live="polite"></span>
      </p>
      <p id="columns-note" class="note" hidden></p>
      <noscript>The rows and each pair's values need JavaScript.</noscript>
      <div class="scroll"><table id="rows"></table></div>
      <button id="more" hidden>Show more</button>
    </section>
  `;
}

function documentOf(title: string, body: Html, data: PageData): string {
  // Browsers hash a script after turning its line ends into \n.
  const script = [sharedScript, rowsScript, pairsScript]
    .join('\n')
    .replace(/^import .*$/gm, '')
    .replaceAll('\r\n', '\n');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${hash}'`;
  const head = html`
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <link rel="icon" href="data:," />
    <title>${title} · covermin</title>
  `;
  return [
    '<!doctype html>',
    `<html lang="en"><head>${head.markup}<style>${style}</style></head>`,
    `<body><main>${body.markup}</main>`,
    `<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`,
    `<script type="module">${script}</script>`,
    '</body></html>\n',
  ].join('\n');
}
