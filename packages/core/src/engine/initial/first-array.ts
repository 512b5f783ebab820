import type { Meter } from '../../support/meter.js';
import type { Implications } from '../coverage/implications.js';
import type { Block } from '../problem/blocks.js';
import type { Candidate } from '../problem/candidate.js';
import { type Grid, toGrid } from '../problem/grid.js';
import { isPlain, type Part } from '../problem/part.js';
import { agreesWith, FREE, type IndexRow, type Start } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { construct } from './constructions/construct.js';
import { Draft } from './draft.js';
import { ipog, type IpogContext } from './ipog.js';
import { placeMissing } from './place-missing.js';

/** The required rows, then those of `start` with what is invalid in them mended, then what IPOG has to add. */
export function completeArray(part: Part, start: Start | undefined, context: IpogContext): Candidate {
  const drafts = draftRows(part, start?.rows ?? [], context);
  ipog(part, drafts, context);
  if (drafts.length === 0) drafts.push(Draft.empty(context.solver, part.sizes, context.random));
  return finish(part, start?.name ?? 'IPOG', drafts);
}

/** The same, with what is missing added by `placeMissing`. */
export function placedArray(
  part: Part,
  start: Start | undefined,
  implications: Implications,
  context: IpogContext,
): Candidate {
  const name = start?.name ?? 'greedy placement';
  const { grid: given } = finish(part, name, draftRows(part, start?.rows ?? [], context));
  const grid = placeMissing(part, given, implications, context);
  // With nothing to cover, the part still needs a row.
  if (grid.rowCount === 0) return completeArray(part, start, context);
  return { grid, origin: { name, rowCount: grid.rowCount } };
}

/** The required rows and those of `start`, with nothing added. */
export function givenArray(part: Part, start: Start, context: IpogContext): Candidate {
  const { sizes, rules, required } = part;
  if (rules.length > 0 || required.length > 0)
    return finish(part, start.name, draftRows(part, start.rows, context));
  // Any value will do for a free cell here, so a million rows need no million drafts.
  const decided = toGrid(start.rows, sizes.length);
  const cells = decided.cells.map((value, cell) =>
    value === FREE ? context.random.below(sizes[cell % sizes.length]) : value,
  );
  return { grid: { ...decided, cells }, origin: { name: start.name, rowCount: decided.rowCount }, decided };
}

/** A complete array that starts from algebra on the part's main block, if the search for one finds any. */
export function constructedArray(
  part: Part,
  context: IpogContext,
  searchMeter: Meter,
  rowsToBeat?: number,
): Candidate | undefined {
  const start = constructedStart(part, context, searchMeter, rowsToBeat);
  return start && (isPlain(part) ? givenArray : completeArray)(part, start, context);
}

/** The rows that algebra gives. They are a complete array only for a plain part. */
export function constructedStart(
  part: Part,
  context: IpogContext,
  searchMeter: Meter,
  rowsToBeat?: number,
): Start | undefined {
  const block: Block | undefined = part.blocks[0];
  if (!block || block.strength < 2 || block.except.length > 0) return undefined;
  const usable = block.columns.map((column) =>
    [...Array(part.sizes[column]).keys()].filter(
      (value) => value !== part.inactiveValues[column] && context.solver.allows([[column, value]]),
    ),
  );
  const built = construct({
    sizes: usable.map((values) => Math.max(1, values.length)),
    strength: block.strength,
    random: context.random,
    meter: searchMeter,
    rowsToBeat: rowsToBeat === undefined ? undefined : rowsToBeat - part.required.length,
  });
  if (!built) return undefined;
  const rows = built.rows.map((own) => {
    const row = part.sizes.map(() => FREE);
    own.forEach((value, place) => (row[block.columns[place]] = usable[place][value] ?? FREE));
    return row;
  });
  return { name: built.name, rows };
}

function draftRows(part: Part, rows: IndexRow[], { solver, random, meter }: IpogContext): Draft[] {
  const draft = (row: IndexRow): Draft => {
    meter.spend(WORK.perCell * row.length);
    return Draft.empty(solver, part.sizes, random).adopt(row);
  };
  // A row that already holds a required row takes its place.
  const others = [...rows];
  const required = part.required.map((wanted) => {
    meter.spend(WORK.compareRow * others.length);
    const holder = others.findIndex((row) => agreesWith(row, wanted));
    const own = draft(wanted);
    return holder < 0 ? own : own.adopt(others.splice(holder, 1)[0]);
  });
  return required.concat(others.map(draft));
}

function finish({ sizes }: Part, name: string, drafts: Draft[]): Candidate {
  const gridOf = (cells: (draft: Draft) => Int16Array): Grid => toGrid(drafts.map(cells), sizes.length);
  const origin = { name, rowCount: drafts.length };
  return { origin, grid: gridOf((draft) => draft.witness), decided: gridOf((draft) => draft.cells) };
}
