import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 200;

/** The known word that `word` is most likely a misspelling of, if any is close. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < Math.max(word.length, candidate.length)) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

const MOST_LISTED = 12;

/** A sentence for an unknown word: the likely one, or else the choices. */
export function suggest(word: string, known: readonly string[]): string {
  const likely = closest(word, known);
  if (likely !== undefined) return `Did you mean ${likely}?`;
  if (known.length === 0) return 'There are none to choose from.';
  return `Choose from: ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ', …' : '.'}`;
}
