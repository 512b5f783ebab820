import { power } from '../../../../support/exact-math.js';
import { nextSet } from '../../../problem/blocks.js';
import { binomial, digitsOf } from '../algebra/integers.js';
import { tabulate } from '../plan.js';
import type { Symmetry } from './symmetry.js';

/** The orbit of every combination that the starters need not cover. */
export const EXEMPT = 0;

/**
 * Tells which orbit of combinations a row covers on each set of columns. An orbit is all that the group maps one
 * combination to. If it rotates three columns a, b and c, then (a=0, b=1), (b=0, c=1) and (c=0, a=1) are one orbit.
 *
 * Sets that the group maps onto each other form a class. Each lists its columns in the order that matches the first
 * of its class, so that a class needs one table, from the code of a tuple of values to its orbit.
 */
export class OrbitTable {
  readonly setCount: number;
  /** The columns of each set in turn. The sets of a class are consecutive. */
  readonly members: Uint16Array;
  /** The first set of each class, and then the number of sets. */
  readonly classStarts: number[] = [];
  /** The class of each orbit. */
  readonly classOf: number[] = [-1];
  /** By code: a class's number, followed by one digit for each value. */
  readonly orbitOf: Int32Array;
  /** For each column, the sets that hold it, each followed by what one step of the column's value adds to its code. */
  readonly incidences: Int32Array[];

  constructor(readonly symmetry: Symmetry) {
    const { strength, columnGroup, valueGroup } = symmetry;
    const [columns, values] = [columnGroup.points, valueGroup.points];
    this.setCount = binomial(columns, strength);
    this.members = new Uint16Array(this.setCount * strength);
    const stabilizers = this.classifySets();

    const tuples = power(values, strength);
    const valueMaps = valueGroup.elements();
    const numberings = new Map<string, Int32Array>();
    this.orbitOf = new Int32Array(stabilizers.length * tuples);
    stabilizers.forEach((stabilizer, index) => {
      const key = stabilizer.length === 1 ? '' : stabilizer.join(' ');
      if (!numberings.has(key)) numberings.set(key, numberOrbits(symmetry, valueMaps, stabilizer));
      const numbering = numberings.get(key)!;
      const before = this.classOf.length - 1;
      for (let tuple = 0; tuple < tuples; tuple++) {
        if (numbering[tuple] === EXEMPT) continue;
        this.orbitOf[index * tuples + tuple] = before + numbering[tuple];
        if (before + numbering[tuple] === this.classOf.length) this.classOf.push(index);
      }
    });

    this.incidences = tabulate(columns, () => new Int32Array(2 * binomial(columns - 1, strength - 1)));
    const filled = new Int32Array(columns);
    for (let set = 0; set < this.setCount; set++) {
      for (let place = 0, stride = 1; place < strength; place++, stride *= values) {
        const column = this.members[set * strength + place];
        this.incidences[column][filled[column]++] = set;
        this.incidences[column][filled[column]++] = stride;
      }
    }
  }

  /** Lists the sets class by class. Gives, for each class, the ways that the group reorders its first set. */
  private classifySets(): number[][][] {
    const { strength, columnGroup } = this.symmetry;
    const maps = columnGroup.elements();
    const ranks = tabulate(strength, (below) =>
      tabulate(columnGroup.points, (column) => binomial(column, below + 1)),
    );
    const listed = new Uint8Array(this.setCount);
    const set = Int32Array.from({ length: strength }, (_, place) => place);
    const rankUnder = (map: number[]): number => {
      let rank = 0;
      for (let place = 0; place < strength; place++) {
        let below = 0;
        for (let other = 0; other < strength; other++) if (map[set[other]] < map[set[place]]) below++;
        rank += ranks[below][map[set[place]]];
      }
      return rank;
    };

    const stabilizers: number[][][] = [];
    const unchanged = [...set];
    let count = 0;
    do {
      const own = rankUnder(maps[0]);
      if (listed[own]) continue;
      this.classStarts.push(count);
      const stabilizer = [unchanged];
      for (const map of maps) {
        const rank = rankUnder(map);
        if (!listed[rank]) {
          listed[rank] = 1;
          for (let place = 0; place < strength; place++)
            this.members[count * strength + place] = map[set[place]];
          count++;
        } else if (rank === own) stabilizer.push(unchanged.map((place) => set.indexOf(map[set[place]])));
      }
      stabilizers.push(stabilizer);
    } while (nextSet(set, columnGroup.points) >= 0);
    this.classStarts.push(count);
    return stabilizers;
  }
}

/** Numbers from 1 the orbits of tuples under the maps of their values and the reorderings of their places. */
function numberOrbits(symmetry: Symmetry, valueMaps: number[][], reorderings: number[][]): Int32Array {
  const { strength, valueGroup, fixedValues, skipsConstants } = symmetry;
  const values = valueGroup.points;
  const numbering = new Int32Array(power(values, strength));
  let count = 0;
  for (let code = 0; code < numbering.length; code++) {
    if (numbering[code] !== EXEMPT) continue;
    const tuple = digitsOf(code, values, strength);
    if (tuple.every((value) => value >= values - fixedValues)) continue;
    if (skipsConstants && tuple.every((value) => value === tuple[0])) continue;
    count++;
    for (const map of valueMaps) {
      for (const places of reorderings) {
        let image = 0;
        for (let place = strength - 1; place >= 0; place--)
          image = image * values + map[tuple[places[place]]];
        numbering[image] = count;
      }
    }
  }
  return numbering;
}
