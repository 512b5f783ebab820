import type { Meter } from '../../../support/meter.js';
import type { Objective } from '../../problem/objective.js';
import type { ListedTable } from '../listed-table.js';
import type { MissingCombinationsReducer } from './missing-combinations-reducer.js';

/** A leap ends once its repairs have taken the work of so many scans, or this share of the rows is gone. */
const SCANS_PER_LEAP = 3;
const LONGEST_SHARE = 1 / 8;
/** A leap was too long if one repair takes the work of so many scans, or a scan finds this share of what the last did. */
const PATIENCE = 3;
const SLOWEST_FALL = 0.7;
/** This share of its rows then comes back. */
const RESTORED_SHARE = 1 / 4;
/** A leap may be twice as long as the last if that failed at most so many scans, and otherwise half as long. */
const MOST_SCANS_TO_GROW = 2;

/**
 * Paces MPO on a listed table. Such a table takes several scans to confirm an array, which would be too dear for each row.
 * So rows go in leaps of many, and some of them come back if the leap proves too long.
 */
export class Leap {
  private readonly removed: number[] = [];
  private longest = Infinity;
  private leapWork = 0;
  private repairWork = 0;
  private failedScans = 0;
  /** What the last scan at this number of rows found missing. */
  private lastMissing = Infinity;

  constructor(private readonly table: ListedTable) {}

  /** With nothing known to be missing: may another row go before the next scan? */
  goesOn({ leastCost }: Objective): boolean {
    const { rows, confirmingWork } = this.table;
    return (
      this.failedScans === 0 &&
      this.leapWork < SCANS_PER_LEAP * confirmingWork &&
      this.removed.length < Math.min(this.longest, LONGEST_SHARE * rows.length) &&
      rows.length > leastCost
    );
  }

  /** A bound that was proven meanwhile may show that the leap has gone too far. */
  respect({ leastCost }: Objective): void {
    const tooMany = leastCost - this.table.rows.length;
    if (tooMany > 0) this.stepBack(tooMany);
  }

  onRemoved(row: number): void {
    this.removed.push(row);
    this.lastMissing = Infinity;
    this.repairWork = 0;
  }

  repair(reducer: MissingCombinationsReducer, meter: Meter): void {
    const { table } = this;
    const patience = this.removed.length > 1 ? PATIENCE * table.confirmingWork - this.repairWork : Infinity;
    const portion = meter.portion(patience);
    reducer.run(portion);
    this.leapWork += portion.spent;
    this.repairWork += portion.spent;
    if (table.missing.count > 0 && portion.spent >= patience) this.stepBack();
  }

  /** Is the array complete? If so, the leap is over. */
  confirm(meter: Meter): boolean {
    const { table, removed, lastMissing } = this;
    if (table.confirm(meter)) {
      this.longest = Math.max(1, removed.length * (this.failedScans <= MOST_SCANS_TO_GROW ? 2 : 1 / 2));
      removed.length = this.leapWork = this.failedScans = 0;
      return true;
    }
    // A scan that was cut short says nothing about the leap.
    if (meter.exhausted) return false;
    const { count } = table.missing;
    this.failedScans++;
    this.lastMissing = count;
    this.repairWork = 0;
    if (removed.length > 1 && count > removed.length && count > SLOWEST_FALL * lastMissing) this.stepBack();
    return false;
  }

  private stepBack(rowCount: number = Math.ceil(RESTORED_SHARE * this.removed.length)): void {
    for (const row of this.removed.splice(-rowCount)) this.table.restoreRow(row);
    this.lastMissing = Infinity;
    this.repairWork = 0;
  }
}
