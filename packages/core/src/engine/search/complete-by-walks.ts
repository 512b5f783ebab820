import type { Meter } from '../../support/meter.js';
import { largestSet } from '../coverage/lower-bound.js';
import { greedyRows, rowsLeaving } from '../initial/chance-coverage.js';
import { RowPacker } from '../initial/constructions/leftovers/row-packer.js';
import { Draft } from '../initial/draft.js';
import { givenArray } from '../initial/first-array.js';
import type { IpogContext } from '../initial/ipog.js';
import type { PartTask } from '../parts.js';
import type { Candidate } from '../problem/candidate.js';
import { rowsOf, toGrid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { Start } from '../problem/problem.js';
import { howManyFit } from '../size-limits.js';
import { WORK } from '../work-costs.js';

/** Fewer combinations than this are packed quickly enough, and more take too much memory. */
const LIST_LENGTH = { least: 2_000, most: 500_000, bytesEach: 400 };
/** Random rows aim to leave this share of a full list, so that chance seldom makes a second walk necessary. */
const RANDOM_MARGIN = 0.8;

/**
 * Completes an array with neither IPOG nor a table. Random rows cover most combinations. A walk then lists those that are
 * left, or a sample of them, and they are packed into new rows. No row changes once it is there.
 *
 * The longer the list, the fewer rows it takes in all. So it is as long as `packingWork` allows.
 *
 * Sarkar and Colbourn, "Two-stage algorithms for covering array construction", Journal of Combinatorial Designs 27 (2019).
 */
export async function completeByWalks(
  part: Part,
  start: Start | undefined,
  packingWork: number,
  { settings, walker }: Pick<PartTask, 'settings' | 'walker'>,
  context: IpogContext,
): Promise<Candidate> {
  const name = start?.name ?? 'random rows, completed greedily';
  const rows = rowsOf(givenArray(part, start ?? { name, rows: [] }, context).grid);
  const newDraft = (): Draft => Draft.empty(context.solver, part.sizes, context.random);
  const add = ({ witness }: Draft): void => {
    rows.push(witness);
    context.onRow?.(rows.length);
    context.meter.spend(WORK.perCell * witness.length);
  };

  for (const block of part.blocks.toSorted((a, b) => b.strength - a.strength)) {
    const own = { ...part, blocks: [block] };
    const affordable = packingWork / part.blocks.length / WORK.packOne(largestSet(part, block));
    const most = Math.ceil(
      Math.max(
        LIST_LENGTH.least,
        Math.min(LIST_LENGTH.most, affordable, howManyFit(LIST_LENGTH.bytesEach, settings)),
      ),
    );
    let randomRows: number | undefined;
    /** Adds them once, to rows that cover as much as `worth` random ones. Under rules more would be no use. */
    const addRandomRows = (worth: number): void => {
      randomRows = rowsLeaving(own, RANDOM_MARGIN * most) - worth;
      for (let count = 0; count < randomRows; count++) add(newDraft());
    };
    if (rows.length < greedyRows(own) / 2) addRandomRows(rows.length);

    for (let isComplete = false; !isComplete;) {
      const { count, cells } = await walker.missing({
        part,
        block,
        grid: toGrid(rows, part.sizes.length),
        most,
      });
      isComplete = count <= most;
      if (!isComplete && randomRows === undefined) addRandomRows(rowsLeaving(own, count));
      else packAll(new RowPacker(cells, part.sizes, block.strength), newDraft, add, context.meter);
    }
  }
  if (rows.length === 0) add(newDraft());
  return { grid: toGrid(rows, part.sizes.length), origin: { name, rowCount: rows.length } };
}

function packAll(packer: RowPacker, newDraft: () => Draft, add: (draft: Draft) => void, meter: Meter): void {
  for (let isStuck = false; packer.remaining > 0;) {
    const before = packer.remaining;
    const draft = newDraft();
    // Under rules, the best cells one by one may add up to no combination at all.
    if (isStuck) draft.trySet(packer.next);
    packer.pack([...draft.cells], meter, (cell) => draft.trySet([cell]));
    isStuck = packer.remaining === before;
    if (!isStuck) add(draft);
  }
}
