import type { Meter } from '../../../../support/meter.js';
import type { ProjectiveSpace } from '../algebra/projective-space.js';
import { WORK } from '../work-costs.js';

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

  /** The normal of each set's hyperplane, or 0 if it spans none. `sets` are as in `RareSets`, and `points` are one layer's. */
  normalsOf(sets: number[], points: Uint16Array, meter: Meter): number[] {
    const { space, others } = this;
    const normals: number[] = [];
    for (let at = 0; at < sets.length; at += others.length) {
      for (let j = 0; j < others.length; j++) others[j] = points[sets[at + j]];
      normals.push(space.normalTo(others));
    }
    meter.spend(normals.length * WORK.hashFamilies.scoreSet(space.dimension, space.size, space.field.order));
    return normals;
  }

  /** For each point, how many of the hyperplanes it lies on. The next call overwrites the result. */
  score(normals: number[], meter: Meter): Int32Array {
    const scores = this.scores.fill(0);
    for (const normal of normals) {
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
