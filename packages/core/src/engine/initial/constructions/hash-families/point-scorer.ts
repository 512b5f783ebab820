import type { Meter } from '../../../../support/meter.js';
import type { ProjectiveSpace } from '../algebra/projective-space.js';
import { WORK } from '../work-costs.js';
import type { HashFamily } from './hash-family.js';

/** The most points kept in the lists of known hyperplanes. */
const MAX_KEPT = 2e7;

/**
 * Scores at once every point that an entry of a family could take. The other columns of a set span a hyperplane,
 * and the set is dependent exactly when the entry lies on it.
 */
export class PointScorer {
  private readonly hyperplanes: (Uint16Array | undefined)[];
  private readonly scores: Int32Array;
  private readonly others: Int32Array;
  private kept = 0;

  constructor(readonly space: ProjectiveSpace) {
    this.hyperplanes = new Array<undefined>(space.size).fill(undefined);
    this.scores = new Int32Array(space.size);
    this.others = new Int32Array(space.dimension - 1);
  }

  /**
   * For each point, how many of the sets it would leave dependent, less those that no point can help.
   * The next call overwrites the result.
   */
  score(family: HashFamily, layer: number, column: number, sets: number[], meter: Meter): Int32Array {
    const { space, scores, others } = this;
    const { members, size } = family.sets;
    const points = family.points[layer];
    const workPerSet = WORK.hashFamilies.scoreSet(size, space.size, space.field.order);
    scores.fill(0);
    for (const set of sets) {
      for (let place = set * size, count = 0; count < size - 1; place++) {
        if (members[place] !== column) others[count++] = points[members[place]];
      }
      meter.spend(workPerSet);
      const normal = space.normalTo(others);
      if (normal === 0) continue;
      const hyperplane = this.hyperplanes[normal] ?? this.list(normal, meter);
      for (let i = 0; i < hyperplane.length; i++) scores[hyperplane[i]]++;
    }
    return scores;
  }

  private list(normal: number, meter: Meter): Uint16Array {
    const hyperplane = this.space.hyperplane(normal);
    meter.spend(WORK.hashFamilies.listHyperplane(this.space.size, this.space.dimension));
    this.kept += hyperplane.length;
    if (this.kept <= MAX_KEPT) this.hyperplanes[normal] = hyperplane;
    return hyperplane;
  }
}
