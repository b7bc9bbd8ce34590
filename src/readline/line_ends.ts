/** Finds the ends of lines in text that comes in pieces. */

export const LINE_END = /\r?\n|\r|\u2028|\u2029/;

export class LineEnds {
  /** What has come since the last end of a line. */
  unfinished = "";
  /** When the last piece came, if it ended in a return. */
  #returnAt: number | undefined;

  constructor(private readonly owner: { crlfDelay: number }) {}

  /** The piece, less a line feed that belongs to the return before it. */
  withoutSecondHalf(piece: string): string {
    if (piece === "") return piece;
    const followsReturn = this.#returnAt !== undefined &&
      Date.now() - this.#returnAt <= this.owner.crlfDelay;
    this.#returnAt = piece.endsWith("\r") ? Date.now() : undefined;
    return followsReturn && piece[0] === "\n" ? piece.slice(1) : piece;
  }

  /** The lines that a piece finishes. */
  split(piece: string): string[] {
    const lines = this.withoutSecondHalf(piece).split(LINE_END);
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop()!;
    return lines;
  }
}
