/**
 * PICT's LIKE: does the whole text fit a pattern in which `*` is any run of characters and `?` any one?
 * Each piece between two stars takes its leftmost place, which never has to be revisited, so nothing backtracks.
 */
export function matchesPattern(text: string, pattern: string): boolean {
  const characters = [...text];
  const pieces = pattern.split('*').map((piece) => [...piece]);
  const fits = (piece: string[], start: number): boolean =>
    piece.every((wanted, offset) => wanted === '?' || wanted === characters[start + offset]);

  const head = pieces.shift()!;
  const tail = pieces.pop();
  if (tail === undefined) return head.length === characters.length && fits(head, 0);
  const end = characters.length - tail.length;
  if (head.length > end || !fits(head, 0) || !fits(tail, end)) return false;

  let at = head.length;
  for (const piece of pieces) {
    while (at + piece.length <= end && !fits(piece, at)) at++;
    at += piece.length;
    if (at > end) return false;
  }
  return true;
}
