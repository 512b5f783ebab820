// Snapshots are filed by title, and a runner passes any test that has none yet. These say when that has happened.
import { isRowId } from '../library/row-ids.js';
import { plural } from '../support/wording.js';
import type { RowCase, SuiteSnapshots } from './runner-host.js';

const DEFAULT_TITLE = /^\w{6} [^=]+=/;

/** The name of a snapshot from its row's id on, if it may be a row's. */
function fromId(name: string, prefix: string): string | undefined {
  const rest = name.slice(prefix.length);
  return name.startsWith(prefix) && isRowId(idIn(rest)) ? rest : undefined;
}

function idIn(title: string): string {
  return title.split(' ', 1)[0];
}

/**
 * A line on the stored snapshots whose title no row has any more, if there are any. An edit such as a new parameter
 * changes every title, and the runner then stores whatever the code gives now, broken or not.
 */
export function strandedSnapshots(cases: RowCase[], snapshots: SuiteSnapshots): string[] {
  if (snapshots.areBeingUpdated) return [];
  const titles = new Map(cases.map(({ info, title }) => [info.id, title]));
  // An ordinary test in a block of the suite's name may start with a word that looks like an id, such as `sha256`.
  const isLikeTitle = (name: string): boolean =>
    DEFAULT_TITLE.test(name) || !cases.some(({ title }) => DEFAULT_TITLE.test(title));
  const stranded = snapshots.names
    .flatMap((name) => fromId(name, snapshots.prefix) ?? [])
    .filter((name) => {
      const title = titles.get(idIn(name));
      return title === undefined ? isLikeTitle(name) : !isSnapshotOf(title, name);
    });
  if (stranded.length === 0) return [];
  return [
    `${plural(stranded.length, 'stored snapshot was', 'stored snapshots were')} not checked, since an edit to the model ` +
      'renamed or removed their rows. The snapshots under the new titles were never compared with them.',
    'Compare old and new in the snapshot file. Then run the tests with -u, which removes the old ones.',
  ];
}

/** After the title come the names within the row, and a count. A hint follows a colon in Jest. */
function isSnapshotOf(title: string, name: string): boolean {
  return name.startsWith(title) && /^:? /.test(name.slice(title.length));
}

/**
 * Snapshots belong to the committed rows, and `COVERMIN_STRENGTH` runs others. So that such a run neither fails nor
 * rewrites the snapshot file, a row that has no snapshot passes unchecked, and no committed row's counts as obsolete.
 */
export class OneOffSnapshots {
  private readonly uncheckedTests = new Set<string>();

  attach(snapshots: SuiteSnapshots): void {
    const isOfRow = (name: string): boolean => fromId(name, snapshots.prefix) !== undefined;
    snapshots.names.filter(isOfRow).forEach(snapshots.keep);
    if (snapshots.areBeingUpdated) return;
    snapshots.passUnchecked(({ testName, isStored }) => {
      const isExcused = !isStored && isOfRow(testName);
      if (isExcused) this.uncheckedTests.add(testName);
      return isExcused;
    });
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
