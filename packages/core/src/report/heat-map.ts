import { html, type Html } from './html.js';
import type { PairCoverage } from './pair-coverage.js';

const SIDE = 640;
const LARGEST_CELL = 52;
const LABEL_WIDTH = 150;
const LABEL_HEIGHT = 13;
const LONGEST_LABEL = 22;
/** Smaller cells have no room for a gap between them, or for figures. */
const SMALLEST_SPACED = 9;
const SMALLEST_WITH_FIGURES = 38;

/** From best to worst. The class of a level is `level-<index>`. */
const LEVELS: { label: string; holds: (pair: PairCoverage) => boolean }[] = [
  { label: 'None possible', holds: ({ possible }) => possible === 0 },
  { label: 'All covered', holds: ({ covered, possible }) => covered === possible },
  { label: '80% or more', holds: ({ covered, possible }) => covered >= 0.8 * possible },
  { label: '50% or more', holds: ({ covered, possible }) => covered >= 0.5 * possible },
  { label: 'Under 50%', holds: () => true },
];

/**
 * A triangle with one cell for each two parameters. A name on the diagonal stands for the row to its left and the column
 * below it. All cells of one colour are one path, which keeps the page small at hundreds of parameters.
 */
export function heatMap(names: string[], pairs: PairCoverage[][]): Html {
  const cell = Math.min(
    LARGEST_CELL,
    SIDE / names.length > 2 ? Math.floor(SIDE / names.length) : SIDE / names.length,
  );
  const gap = cell >= SMALLEST_SPACED ? 1.5 / cell : 0;
  const [width, height] = [cell * (names.length - 1) + LABEL_WIDTH, cell * names.length + LABEL_HEIGHT];
  const labelEvery = Math.ceil(LABEL_HEIGHT / cell);
  const levels = pairs.map((row) => row.map((pair) => LEVELS.findIndex(({ holds }) => holds(pair))));
  const used = LEVELS.flatMap(({ label }, level) =>
    levels.some((row) => row.includes(level)) ? [{ label, level }] : [],
  );
  const marks = marksPath(pairs, gap);
  const middle = (place: number): string => ((place + 0.5) * cell).toFixed(1);

  return html`
    <svg
      id="heat-map"
      viewBox="0 ${-LABEL_HEIGHT / 2} ${width} ${height}"
      style="max-width: ${width}px"
      role="img"
      aria-label="Coverage of each two parameters"
    >
      <g id="cells" transform="scale(${cell})" shape-rendering="${gap ? 'auto' : 'crispEdges'}">
        ${used.map(({ level }) => html`<path class="level-${level}" d="${levelPath(levels, level, gap)}" />`)}
        <path class="mark" d="${marks}" />
        ${cell < LABEL_HEIGHT && html`<polyline id="guide" />`}
        <rect id="chosen" width="${1 - gap}" height="${1 - gap}" />
      </g>
      ${names.map(
        (name, place) =>
          place % labelEvery === 0 &&
          html`<text x="${(place * cell + 4).toFixed(1)}" y="${middle(place)}" dy="4"
            >${clipped(name)}</text
          >`,
      )}
      ${
        cell >= SMALLEST_WITH_FIGURES &&
        pairs.map((row, high) =>
          row.map(
            ({ covered, possible }, low) =>
              possible > 0 &&
              possible < 1000 &&
              html`<text class="figure on-${levels[high][low]}" x="${middle(low)}" y="${middle(high)}" dy="3"
                >${covered}/${possible}</text
              >`,
          ),
        )
      }
    </svg>
    <ul class="legend">
      ${used.map(({ label, level }) => html`<li><i class="level-${level}"></i>${label}</li>`)}
      ${marks !== '' && html`<li><i class="marked"></i>Has impossible pairs</li>`}
    </ul>
  `;
}

/** Without gaps, neighbours of one level merge into one rectangle. */
function levelPath(levels: number[][], level: number, gap: number): string {
  const side = (cells: number): number => Number((cells - gap).toFixed(3));
  let path = '';
  levels.forEach((row, high) => {
    for (let low = 0, run: number; low < row.length; low += run) {
      for (run = 1; gap === 0 && row[low + run] === row[low];) run++;
      if (row[low] === level) path += `M${low} ${high}h${side(run)}v${side(1)}h-${side(run)}z`;
    }
  });
  return path;
}

/** A corner for each cell with impossible pairs; half the cell, where cells are small. */
function marksPath(pairs: PairCoverage[][], gap: number): string {
  const shape = gap ? 'h.3l-.3 .3z' : 'h1l-1 1z';
  return pairs
    .flatMap((row, high) =>
      row.map(({ impossible, possible }, low) =>
        impossible.length > 0 && possible > 0 ? `M${low} ${high}${shape}` : '',
      ),
    )
    .join('');
}

function clipped(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : name;
}
