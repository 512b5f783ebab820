import { closest } from '../../support/suggest.js';
import { listSome } from '../../support/wording.js';
import { describeValue } from '../describe-value.js';
import { INACTIVE_KEY } from '../keys.js';
import type { Value } from '../read-parameters.js';
import type { Mistaken } from './find-mistaken.js';

const MOST_VALUES_SHOWN = 8;

/** What `skip` compares a parameter with, and what it is given instead. */
export function describeMistaken({ parameter, standIn }: Mistaken): string {
  const { name, values, conditional } = parameter;
  const start = `It compares ${name} with ${describeValue(standIn)}`;
  const labelled = values.find(({ label }) => label === String(standIn));
  if (labelled)
    return `${start}, which is a label, but skip is given the value: ${shown(labelled)}. Test that instead.`;
  if (conditional && standIn === INACTIVE_KEY)
    return `${start}, but ${name} is undefined where its \`when\` is false.`;

  const texts = values.map(({ value }) => (Object(value) === value ? '' : String(value ?? '')));
  const likely = closest(String(standIn), texts);
  const advice =
    likely === undefined
      ? `Its values are ${listSome(values.map(shown), ', ', MOST_VALUES_SHOWN)}.`
      : `Did you mean ${shown(values[texts.indexOf(likely)])}?`;
  return `${start}, which ${name} never is. ${advice}`;
}

function shown({ value, fresh }: Value): string {
  return fresh ? 'what its fresh() makes' : describeValue(value);
}
