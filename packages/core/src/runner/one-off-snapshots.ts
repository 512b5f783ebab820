import { isRowId } from '../library/row-ids.js';
import { plural } from '../support/wording.js';

/** The parts of a test file's snapshot state that Jest and Vitest have in common. Neither has a public way to these. */
export interface SnapshotState {
  _snapshotData: Record<string, string>;
  _uncheckedKeys: Set<string>;
  _updateSnapshot: 'all' | 'new' | 'none';
  match(call: SnapshotCall): object;
}

interface SnapshotCall {
  testName: string;
  isInline?: boolean;
  /** Of Vitest's `toMatchFileSnapshot`. */
  rawSnapshot?: { content?: string };
}

/**
 * Snapshots belong to the committed rows, and `COVERMIN_STRENGTH` runs others. So that such a run neither fails nor
 * rewrites the snapshot file, a row that has no snapshot passes unchecked, and no committed row's counts as obsolete.
 */
export class OneOffSnapshots {
  private readonly uncheckedTests = new Set<string>();

  /** `prefix` starts the snapshot names of the suite's rows, up to their ids. */
  attach(state: SnapshotState, prefix: string): void {
    const isOfRow = (name: string): boolean =>
      name.startsWith(prefix) && isRowId(name.slice(prefix.length).split(' ')[0]);
    for (const key of state._uncheckedKeys) if (isOfRow(key)) state._uncheckedKeys.delete(key);
    if (state._updateSnapshot === 'all') return;

    const match = state.match.bind(state);
    state.match = (call) => {
      const { testName, isInline, rawSnapshot } = call;
      const isStored = rawSnapshot
        ? rawSnapshot.content !== undefined
        : `${testName} 1` in state._snapshotData;
      if (isStored || isInline || !isOfRow(testName)) return match(call);
      this.uncheckedTests.add(testName);
      return { pass: true, key: testName, count: 0, actual: '', expected: '' };
    };
  }

  /** A line on what was not checked, if anything. */
  summary(): string[] {
    if (this.uncheckedTests.size === 0) return [];
    return [
      `Did not check ${plural(this.uncheckedTests.size, 'snapshot')}, since COVERMIN_STRENGTH runs rows that ` +
        'have none stored. Their other assertions ran.',
    ];
  }
}
