import type { Size } from "../terminal/device.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { parseStyled } from "../text/styled_text.ts";
import type { Point } from "./canvas.ts";
import { FrameDiffer } from "./frame_differ.ts";
import { layOut, type Page } from "./lay_out.ts";
import type { Scene } from "./scene.ts";
import type { UnfinishedLine } from "./unfinished_line.ts";

/** A submitted text of more rows than this leaves only its end on the screen. */
const KEPT_ROW_LIMIT = 500;
export const CLEAR = "\x1b[H\x1b[2J";

/** Makes a terminal show scenes. Output gathers until {@link show} writes it in one piece. */
export class Renderer {
  size: Size;
  /** How many rows of prompt and text have scrolled away. */
  top = 0;
  /** Set while the terminal is asked where a resize has left the cursor. */
  isMeasuring = false;
  readonly #differ: FrameDiffer;
  #pending = "";
  /** What is showing, if that can be drawn again as it is. */
  #page: Page | undefined;

  constructor(private readonly terminal: Terminal, private readonly unfinished: UnfinishedLine) {
    this.size = terminal.size();
    this.#differ = new FrameDiffer(this.size.columns);
  }

  /** Where the cursor is in the frame. */
  get cursor(): Point {
    return this.#differ.cursor;
  }

  send(output: string): void {
    this.#pending += output;
  }

  takePending(): string {
    const pending = this.#pending;
    this.#pending = "";
    return pending;
  }

  /** Takes the cursor's place as the start of an empty frame, on a screen of any size. */
  startHere(): void {
    this.size = this.terminal.size();
    this.#differ.columns = this.size.columns;
    this.#differ.forget();
    this.#page = undefined;
  }

  /** The same, at the start of a row. */
  startRow(): void {
    this.startHere();
    // An unfinished row of ours is drawn again as the top of the frame, where it can grow.
    this.send(this.unfinished.row ? this.#differ.erase() : this.#differ.startRow());
  }

  erase(): void {
    this.send(this.#differ.erase());
  }

  /** Lays a scene out under any unfinished row of output. */
  layOut(scene: Scene): Page {
    const { row } = this.unfinished;
    if (row && !scene.fillsScreen) {
      const block = { lines: [parseStyled(row)], isEssential: true, order: Infinity };
      scene = { ...scene, above: [...scene.above ?? [], block] };
    }
    const page = layOut(scene, this.top);
    this.top = page.top;
    return page;
  }

  show(page: Page, cursorShape = 0): void {
    this.#page = this.unfinished.row ? undefined : page;
    this.send(this.#differ.update(page) + this.terminal.shapeCursor(cursorShape));
    this.flush();
  }

  /** Puts back what has been erased, and asks nobody what to show. */
  showAgain(): void {
    if (this.#page) this.send(this.#differ.update(this.#page));
    this.flush();
  }

  flush(): void {
    if (this.#pending) this.terminal.device.write(this.takePending());
  }

  /** Leaves a scene on the screen, and starts afresh below it. */
  keep(scene: Scene): void {
    this.send(keptOutput(scene, this.top, this.#differ));
    this.#page = undefined;
  }

  /**
   * Erases the frame if the size has changed, and says whether it has. Some terminals wrap their rows
   * anew and some do not; the cursor's column tells which, unless the whole screen is to be cleared.
   */
  async followResize(clears: boolean): Promise<boolean> {
    const { terminal, terminal: { survey }, size: old } = this;
    const differ = this.#differ;
    const { columns, rows } = this.size = terminal.size();
    if (columns === old.columns && rows === old.rows) return false;
    this.#page = undefined;
    const isDisplaced = survey.isXtermJs && columns < old.columns;
    const kept = isDisplaced ? differ.cursorInXtermJs(columns) : differ.cursor;
    const reflowed = differ.cursorAfterReflow(columns);
    // When unsure, a stale row of ours is better than an erased row of someone else's.
    let above = survey.rewraps ? reflowed.row : Math.min(kept.row, reflowed.row);
    if (isDisplaced) above = kept.row;
    const keptColumn = Math.min(kept.column, columns - 1);
    if (kept.row !== reflowed.row && keptColumn !== reflowed.column && !clears) {
      this.isMeasuring = true;
      const column = (await terminal.reader.askPosition())?.column;
      this.isMeasuring = false;
      const latest = this.size = terminal.size();
      if (latest.columns !== columns) {
        above = Math.min(kept.row, differ.cursorAfterReflow(latest.columns).row);
      } else if (column === reflowed.column) above = reflowed.row;
      else if (column === keptColumn && !survey.rewraps) above = kept.row;
    }
    if (!terminal.isTaken) return false;
    differ.columns = this.size.columns;
    this.send(differ.erase(above) + (clears ? CLEAR : ""));
    return true;
  }
}

/** What turns the frame that `differ` knows into a whole scene, and goes to the row below that. */
export function keptOutput(
  scene: Scene,
  scrolled = 0,
  differ: FrameDiffer = new FrameDiffer(scene.columns),
): string {
  const { buffer, buffer: { cursor } } = scene;
  buffer.cursor = buffer.length;
  let page = layOut(scene, scrolled);
  let erasure = "";
  const rowCount = page.top + page.rows.length;
  if (page.top > 0 && rowCount <= KEPT_ROW_LIMIT) {
    // All of it goes to the scrollback, drawn from the top so that no move is upwards.
    erasure = differ.erase();
    page = layOut({ ...scene, rows: rowCount + 1 }, 0);
  }
  buffer.cursor = cursor;
  const column = Math.min(page.rows.at(-1)!.width, scene.columns - 1);
  const frame = { ...page, cursor: { row: page.rows.length - 1, column } };
  return erasure + differ.update(frame) + differ.leave();
}
