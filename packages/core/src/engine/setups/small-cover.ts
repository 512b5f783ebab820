import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import { WORK } from '../work-costs.js';

/** The search ends after so many steps in a row that find no smaller cover. */
const PATIENCE = 1_000;

/**
 * Few of the numbers below `count`, with one from each list in `needs`. It completes `start` and then works as the tuned
 * method does: it drops the number that loses least, and swaps others until all is covered again, while each need that
 * stays open gains weight. It gives a cover even if the meter has run out.
 */
export function smallCover(
  needs: number[][],
  count: number,
  start: number[],
  random: Random,
  meter: Meter,
): number[] {
  const needsOf = Array.from({ length: count }, (): number[] => []);
  needs.forEach((hosts, need) => hosts.forEach((host) => needsOf[host].push(need)));
  const holders = new Int32Array(needs.length);
  const weights = new Float64Array(needs.length).fill(1);
  const changedAt = Float64Array.from(needsOf, () => -random.fraction());
  const chosen = new Set<number>();
  const open = new Set(needs.keys());
  let step = 0;

  const toggle = (number: number): void => {
    const change = chosen.delete(number) ? -1 : 1;
    if (change > 0) chosen.add(number);
    changedAt[number] = step;
    for (const need of needsOf[number]) {
      if ((holders[need] += change) === 0) open.add(need);
      else open.delete(need);
    }
  };
  /** Toggles the number whose change gains most, or loses least. The last one to change is passed over if it can be. */
  const toggleBest = (numbers: Iterable<number>): void => {
    let [best, most] = [-1, -Infinity];
    for (const number of numbers) {
      const isChosen = chosen.has(number);
      let weight = 0;
      for (const need of needsOf[number]) if (holders[need] === Number(isChosen)) weight += weights[need];
      meter.spend(WORK.coverNeed * (needsOf[number].length + 1));
      const score = step > 0 && changedAt[number] === step ? -Infinity : isChosen ? -weight : weight;
      if (best < 0 || score > most || (score === most && changedAt[number] < changedAt[best]))
        [best, most] = [number, score];
    }
    step++;
    toggle(best);
  };
  const coverOne = (): void => toggleBest(needs[[...open][random.below(open.size)]]);

  for (const number of new Set(start)) toggle(number);
  while (open.size > 0) coverOne();
  let best = [...chosen];
  for (let idle = 0; idle < PATIENCE && best.length > 1 && !meter.exhausted; idle++) {
    toggleBest(chosen);
    if (open.size > 0 && chosen.size < best.length - 1) coverOne();
    for (const need of open) weights[need]++;
    if (open.size === 0) [best, idle] = [[...chosen], 0];
  }
  return best;
}
