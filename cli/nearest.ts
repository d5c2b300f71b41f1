/** The known word that `typed` is most likely a slip for: one that it begins, or one that is few edits away. */
function nearest(typed: string, known: string[]): string | undefined {
  const word = typed.toLowerCase();
  const mostEdits = Math.ceil(word.length / 3);
  const editsTo = (other: string): number =>
    Math.min(editDistance(word, other), word.length > 2 && other.startsWith(word) ? 0.5 : Infinity);
  return known.filter((other) => editsTo(other) <= mostEdits).sort((a, b) => editsTo(a) - editsTo(b))[0];
}

/** To follow a complaint about `typed`; empty if nothing is near. */
export function didYouMean(typed: string, known: string[], prefix = ''): string {
  const word = nearest(typed, known);
  return word === undefined ? '' : `; did you mean ${prefix}${word}?`;
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const [kept = 0, dropped = 0, added = 0] = [row[j], row[j + 1], next[j]];
      next.push(Math.min(kept + Number(from[i] !== to[j]), dropped + 1, added + 1));
    }
    row = next;
  }
  return row[to.length] ?? 0;
}
