import { CoverminError } from '../../packages/core/src/support/covermin-error.js';
import { Random } from '../../packages/core/src/support/random.js';
import { TARGETS } from './targets.js';

/** A target, a seed and an index name one input, on any machine. */
export function fuzzCase(target: string, seed: string, index: number) {
  const { input, read, refusal } = TARGETS[target];
  const random = new Random(target, seed, index);
  const bytes = input(random);

  /** Throws for anything but a clean result or one of our own located errors. */
  async function run(): Promise<'accepted' | 'refused'> {
    try {
      await read(bytes, random);
      return 'accepted';
    } catch (error) {
      if (!(error instanceof CoverminError) || error.code === 'INTERNAL') throw error;
      if (!refusal.test(error.message)) throw new Error('The message names no place.', { cause: error });
      if (/(?!\n)\p{Control}/u.test(error.message))
        throw new Error('The message holds a control character.', { cause: error });
      return 'refused';
    }
  }
  return { bytes, run };
}
