import stringWidth from 'string-width';

/** Where a line may break, best first: between the items of a list, between words, in a path, between letters. */
const PIECES = [
  /.*?, |.+/gs,
  /[^ ]* +|.+/gs,
  /\\*[^\\]+\\?|.+/gs,
  // eslint-disable-next-line no-control-regex -- a letter stays with its color code and its accents
  /(?:\x1b\[\d+m)*.\p{M}*(?:\x1b\[0m)?/gsu,
];

/** Terminal cells: two for a CJK character, none for a color. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Breaks text into lines, the first of `width` and the others of `restWidth`. Nothing is cut off. */
export function wrap(text: string, width: number, restWidth = width): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  let line = '';
  for (const piece of piecesOf(text, Math.min(width, restWidth))) {
    if (line && widthOf(line + piece.trimEnd()) > (lines.length === 0 ? width : restWidth) && piece.trim()) {
      lines.push(line.trimEnd());
      line = '';
    }
    line += piece;
  }
  return [...lines, line.trimEnd()];
}

function piecesOf(text: string, width: number, level = 0): string[] {
  const pattern = PIECES[level];
  if (!pattern || widthOf(text.trimEnd()) <= width) return [text];
  return (text.match(pattern) ?? []).flatMap((piece) => piecesOf(piece, width, level + 1));
}
