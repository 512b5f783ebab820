// The state of a test file's snapshots. Vitest took it over from Jest, and neither has a public way to its contents.
import type { FileSnapshots, SnapshotCall } from '../runner-host.js';
import type { LostHook } from './lost-hook.js';

interface SnapshotState {
  _snapshotData: Record<string, string>;
  _uncheckedKeys: Set<string>;
  _updateSnapshot: 'all' | 'new' | 'none';
  match(call: { testName: string; isInline?: boolean; rawSnapshot?: { content?: string } }): object;
}

/** `expectState` is what `expect.getState()` gives. */
export function snapshotsIn(expectState: object, lostHook: LostHook): FileSnapshots {
  const state: SnapshotState | undefined = Reflect.get(expectState, 'snapshotState');
  if (!state?._snapshotData || !state._uncheckedKeys?.delete || !state._updateSnapshot || !state.match)
    throw lostHook('the state of the snapshots', 'tell which rows have snapshots');
  return {
    names: Object.keys(state._snapshotData),
    areBeingUpdated: state._updateSnapshot === 'all',
    keep: (name) => void state._uncheckedKeys.delete(name),
    passUnchecked(isExcused: (call: SnapshotCall) => boolean): void {
      const match = state.match.bind(state);
      state.match = (call) => {
        // `rawSnapshot` is of Vitest's `toMatchFileSnapshot`.
        const { testName, isInline, rawSnapshot } = call;
        const isInFile = rawSnapshot
          ? rawSnapshot.content !== undefined
          : `${testName} 1` in state._snapshotData;
        return isExcused({ testName, isStored: isInline || isInFile })
          ? { pass: true, key: testName, count: 0, actual: '', expected: '' }
          : match(call);
      };
    },
  };
}
