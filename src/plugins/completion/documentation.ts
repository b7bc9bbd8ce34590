/** The panel that tells of the selected candidate. */
import type { Candidate } from "../../complete/completer.ts";
import { isThenable } from "../../core/plugin_guard.ts";
import { reasonOf } from "../../host/errors.ts";
import { boxed } from "../../text/box.ts";
import type { StyledLine } from "../../text/style.ts";
import { plainLines, styledLines } from "../../text/styled_text.ts";
import type { WidthRules } from "../../text/width.ts";
import { wrapped } from "../../text/wrapping.ts";

const MOST = { columns: 56, rows: 12, characters: 4000 };
/** The sides of the box, and a blank within each. */
const AROUND = 4;

export class Documentation {
  #candidate: Candidate | undefined;
  #lines: StyledLine[] = [];
  #asking = new AbortController();

  /** `onAnswer` is called when a late one has come. */
  constructor(private readonly onAnswer: () => void) {}

  /** It is asked for when it is first to be drawn, so a candidate that is only passed costs nothing. */
  of(candidate: Candidate | undefined): StyledLine[] {
    if (candidate !== this.#candidate) this.#ask(candidate);
    return this.#lines;
  }

  stop(): void {
    this.#asking.abort();
  }

  #ask(candidate: Candidate | undefined): void {
    this.stop();
    const { signal } = this.#asking = new AbortController();
    this.#candidate = candidate;
    this.#lines = [];
    const take = (text: unknown) => {
      if (!text || signal.aborted) return;
      this.#lines = styledLines(`${text}`.slice(0, MOST.characters).trimEnd());
    };
    const fail = (error: unknown) => {
      if (!signal.aborted) {
        this.#lines = plainLines(`documentation failed: ${reasonOf(error)}`, "@error");
      }
    };
    try {
      const answer = typeof candidate?.documentation === "function"
        ? candidate.documentation(signal)
        : candidate?.documentation;
      if (!isThenable(answer)) return take(answer);
      Promise.resolve(answer).then(take).catch(fail).then(() => signal.aborted || this.onAnswer());
    } catch (error) {
      fail(error);
    }
  }
}

/** Lines in a box that fits the room, and ends in a mark if they do not. */
export function panel(
  lines: StyledLine[],
  room: { columns: number; rows: number },
  widths: WidthRules,
): StyledLine[] | undefined {
  const columns = Math.min(MOST.columns, room.columns) - AROUND;
  const limit = Math.min(MOST.rows, room.rows - 2);
  if (lines.length === 0 || columns < 2 || limit < 1) return undefined;
  const rows = lines.slice(0, limit + 1).flatMap((line) => wrapped(line, columns, widths));
  if (rows.length > limit) rows.splice(Math.max(1, limit - 1), Infinity, [["…", "@hint"]]);
  return boxed(rows.slice(0, limit).map((row) => [[" ", ""], ...row, [" ", ""]]), widths);
}
