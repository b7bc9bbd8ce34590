import type { Context } from "../core/context.ts";
import type { ScreenControl } from "../core/decorations.ts";
import type { Size } from "../terminal/device.ts";
import { ALTERNATE_SCREEN, keyboardModes } from "../terminal/protocols.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Range } from "../text/buffer.ts";
import type { StyledLine } from "../text/style.ts";
import { joinStyled } from "../text/styled_text.ts";
import { Bell } from "./bell.ts";
import type { Point } from "./canvas.ts";
import { Composer } from "./compose.ts";
import { FrameDiffer } from "./frame_differ.ts";
import { SceneBuilder, type SceneOptions } from "./scene_builder.ts";
import type { UnfinishedLine } from "./unfinished_line.ts";

/** A submitted text of more rows than this leaves only its end on the screen. */
const KEPT_ROW_LIMIT = 500;
const CONTINUE_MS = 20;
const OUTPUT_START = "\x1b]133;C\x07";
const OUTPUT_END = "\x1b]133;D\x07";
const CLEAR = "\x1b[H\x1b[2J";

/** Keeps the terminal showing the line. Output gathers until {@link draw} writes it in one piece. */
export class Renderer implements ScreenControl {
  output: ScreenControl["output"] = "flowing";
  /** Set while a child or the shell has the terminal, or is about to. */
  isLending = false;
  #size: Size;
  readonly #differ: FrameDiffer;
  readonly #composer = new Composer();
  readonly #bell: Bell;
  #context!: Context;
  #scenes!: SceneBuilder;
  #pending = "";
  #isMeasuring = false;
  /** Set while the terminal is another's, which may be a read inside this one. */
  #hasLent = false;
  #isDrawing = false;
  /** Set if, during the drawing, another was asked for; and if that was to ask for the prompts again. */
  #isStale = false;
  #isReconsidering = false;

  /** `refresh` asks for a call of {@link draw} soon. */
  constructor(
    private readonly terminal: Terminal,
    private readonly options: SceneOptions,
    private readonly unfinished: UnfinishedLine,
    readonly refresh: () => void,
  ) {
    this.#size = terminal.size();
    this.#differ = new FrameDiffer(this.#size.columns);
    this.#bell = new Bell(terminal.clock, (output) => {
      this.send(output);
      refresh();
    });
  }

  get columns(): number {
    return this.#size.columns;
  }

  get shown(): Range {
    return this.#composer.shown;
  }

  get rows(): number {
    return this.#size.rows;
  }

  show(context: Context): void {
    this.#context = context;
    this.#scenes = new SceneBuilder(context, this.options, this.terminal.device.hasColour);
  }

  /** Takes the terminal, or takes it again, and starts on a fresh row. */
  enter(): void {
    this.#size = this.terminal.size();
    this.#differ.columns = this.#size.columns;
    this.applyModes();
    if (this.#context.settings["prompt-marks"]) this.#pending += OUTPUT_END;
    if (this.options.wholeScreen || this.options.startsInPlace) return;
    // An unfinished row of ours is drawn again as the top of the frame, where it can grow.
    this.#pending += this.unfinished.row ? this.#differ.erase() : this.#differ.startRow();
  }

  applyModes(): void {
    const modes = keyboardModes(
      this.#context.settings,
      this.terminal.survey,
    );
    this.#pending += this.terminal.take(
      this.options.wholeScreen ? [ALTERNATE_SCREEN, ...modes] : modes,
    );
    if (this.options.wholeScreen) this.#differ.forget();
  }

  /** Turns on what the terminal has turned out to know, with the screen as it is. */
  adoptProtocols(): void {
    this.#pending += this.terminal.addModes(
      keyboardModes(this.#context.settings, this.terminal.survey),
    );
  }

  /** Leaves the line on the screen, or wipes it if `mark` is not given, and gives the terminal back. */
  exit(mark?: string): void {
    if (!this.terminal.isTaken) return;
    this.#pending += this.#bell.cutShort();
    if (this.unfinished.row && !this.options.wholeScreen) this.printAbove(this.unfinished.finish());
    if (mark !== undefined) this.keepLine(mark);
    else if (!this.options.wholeScreen) this.#pending += this.#differ.erase();
    if (this.#context.ending && this.#context.settings["prompt-marks"]) {
      this.#pending += OUTPUT_START;
    }
    this.terminal.giveBack(this.#takePending());
  }

  /** Gives the terminal back with the screen as it is. */
  abandon(): void {
    this.terminal.giveBack(this.#takePending());
  }

  /** Brings the screen up to date. The application's functions may print or refresh meanwhile. */
  draw(): void {
    if (this.#isDrawing) return void (this.#isStale = true);
    this.#isDrawing = true;
    try {
      this.#update();
      if (this.#isReconsidering) this.#scenes.forgetPrompts();
      // Once more is all that they get, or one that always refreshes would never let go.
      if (this.#isStale) this.#update();
    } finally {
      this.#isDrawing = this.#isStale = this.#isReconsidering = false;
    }
  }

  #update(): void {
    const { terminal } = this;
    if (!terminal.isTaken || this.#hasLent || this.output === "held" || this.#isMeasuring) return;
    const scene = this.#scenes.live(this.#size, this.unfinished.row);
    const update = this.#differ.update(this.#composer.compose(scene));
    const before = this.#pending && this.#takePending();
    const { cursorShape } = scene;
    const after = cursorShape === terminal.cursorShape ? "" : terminal.shapeCursor(cursorShape);
    const output = before + update + after;
    if (output) terminal.device.write(output);
  }

  #takePending(): string {
    const pending = this.#pending;
    this.#pending = "";
    this.#bell.hasRung = false;
    return pending;
  }

  /** Some terminals wrap their rows anew on a resize and some do not; the cursor's column tells which. */
  async resize(): Promise<void> {
    const differ = this.#differ;
    const old = this.#size;
    if (!this.terminal.isTaken || this.#hasLent || this.#isMeasuring) return;
    const { columns, rows } = this.#size = this.terminal.size();
    if (columns === old.columns && rows === old.rows) return;
    const [kept, reflowed] = [differ.cursor, differ.cursorAfterReflow(columns)];
    // When unsure, a stale row of ours is better than an erased row of someone else's.
    let above = Math.min(kept.row, reflowed.row);
    const keptColumn = Math.min(kept.column, columns - 1);
    const { survey } = this.terminal;
    if (survey.rewraps) above = reflowed.row;
    if (kept.row !== reflowed.row && keptColumn !== reflowed.column && !this.options.wholeScreen) {
      this.#isMeasuring = true;
      const column = (await this.terminal.reader.askPosition())?.column;
      this.#isMeasuring = false;
      const latest = this.#size = this.terminal.size();
      if (latest.columns !== columns) {
        above = Math.min(kept.row, differ.cursorAfterReflow(latest.columns).row);
      } else if (column !== undefined) {
        above = column === reflowed.column
          ? reflowed.row
          : column === keptColumn && !survey.rewraps
          ? kept.row
          : above;
      }
    }
    if (!this.terminal.isTaken) return;
    differ.columns = this.#size.columns;
    this.#pending += differ.erase(above) + (this.options.wholeScreen ? CLEAR : "");
    this.refresh();
  }

  /** Writes text that is safe to send above the prompt. */
  printAbove(text: string): void {
    if (this.output !== "discarded") {
      this.#pending += this.#differ.erase() + text.replaceAll("\n", "\r\n");
    }
  }

  /** Takes the frame off the screen while `write` puts something there by another way. */
  stepAside(before: string, write: () => void): void {
    if (this.output === "discarded") return;
    if (this.options.wholeScreen) return write();
    this.printAbove(before);
    this.terminal.device.write(this.#takePending());
    try {
      write();
    } finally {
      this.draw();
    }
  }

  print(lines: StyledLine[]): void {
    if (this.options.password) return;
    if (this.options.wholeScreen) this.#context.decorations.message = lines;
    else {
      const rows = this.#scenes.styled(lines).map((line) => `${joinStyled(line).trimEnd()}\n`);
      this.printAbove(rows.join(""));
    }
  }

  keepLine(mark: string): void {
    this.send(this.#keptOutput(this.#composer, this.#differ, mark));
  }

  lineAsOutput(): string {
    return this.#keptOutput(new Composer(), new FrameDiffer(this.columns), "");
  }

  #keptOutput(composer: Composer, differ: FrameDiffer, mark: string): string {
    if (this.options.wholeScreen) return "";
    const { line, ending } = this.#context;
    const { cursor } = line;
    line.cursor = line.length;
    const scene = this.#scenes.final(this.#size, mark, ending === "accepted");
    let frame = composer.compose(scene);
    let erasure = "";
    const rowCount = composer.top + frame.rows.length;
    if (composer.top > 0 && rowCount <= KEPT_ROW_LIMIT) {
      // All of it goes to the scrollback, drawn from the top so that no move is upwards.
      erasure = differ.erase();
      frame = composer.compose({ ...scene, rows: rowCount + 1 });
    }
    frame.cursor = {
      row: frame.rows.length - 1,
      column: Math.min(frame.rows.at(-1)!.width, this.columns - 1),
    };
    line.cursor = cursor;
    return erasure + differ.update(frame) + differ.leave();
  }

  bell(style: string = this.#context.settings["bell-style"]): void {
    this.#pending += this.#bell.ring(style);
  }

  clear(scrollback: boolean): void {
    this.#differ.forget();
    this.#scenes.forgetPrompts();
    this.#pending += CLEAR + (scrollback ? "\x1b[3J" : "");
  }

  repaint(): void {
    this.#scenes.forgetPrompts();
    this.#pending += this.#differ.erase();
  }

  /** Asks for the prompts again, without drawing what has not changed. */
  reconsider(): void {
    if (this.#isDrawing) return void (this.#isStale = this.#isReconsidering = true);
    this.#scenes.forgetPrompts();
    this.refresh();
  }

  async lend<T>(work: () => Promise<T> | T, mark?: string): Promise<T> {
    if (this.isLending) return await work();
    this.isLending = true;
    await this.terminal.release();
    this.exit(mark);
    this.#hasLent = true;
    try {
      return await work();
    } finally {
      this.isLending = this.#hasLent = false;
      this.#scenes.forgetPrompts();
      if (this.#context.ending === undefined) this.enter();
      this.refresh();
    }
  }

  suspend(): Promise<void> {
    const stop = this.terminal.device.suspender();
    const lendAndStop = () =>
      this.lend(async () => {
        await stop();
        // The SIGCONT that woke us arrives now, while the terminal is still lent and it is ignored.
        await new Promise<void>((resolve) => this.terminal.clock.after(CONTINUE_MS, resolve));
      }, "");
    // Keys behind ctrl-z are for no other program, so they may be read to get at a reply.
    return this.terminal.survey.settle(false)?.then(lendAndStop) ?? lendAndStop();
  }

  send(sequence: string): void {
    this.#pending += sequence;
  }

  query(sequence: string, start: string): Promise<string | undefined> {
    return this.terminal.reader.askOptional(sequence, start);
  }

  rowStep(position: number, rows: number): number | undefined {
    const composer = this.#composer;
    composer.compose(this.#scenes.live(this.#size, this.unfinished.row));
    return composer.layout?.buffer === this.#context.line
      ? composer.layout.step(position, rows)
      : undefined;
  }

  async positionAt(point: Point): Promise<number | undefined> {
    this.draw();
    const cursor = this.options.wholeScreen
      ? this.#differ.cursor
      : await this.terminal.reader.askPosition();
    const { layout, top, rowsAboveText } = this.#composer;
    if (!cursor || layout?.buffer !== this.#context.line) return undefined;
    const frameRow = point.row - cursor.row + this.#differ.cursor.row;
    const row = frameRow + top - rowsAboveText;
    return frameRow < 0 || row < 0 ? undefined : layout.positionAt(row, point.column);
  }

  rowAround(position: number): Range {
    const { line } = this.#context;
    this.#composer.compose(this.#scenes.live(this.#size, this.unfinished.row));
    const { layout } = this.#composer;
    const whole = { start: line.lineStart(position), end: line.lineEnd(position) };
    if (layout?.buffer !== line) return whole;
    const row = layout.rowOf(position);
    return {
      start: layout.start(row)!,
      end: Math.min(layout.start(row + 1) ?? Infinity, whole.end),
    };
  }

  showCursorAt(fraction: number): void {
    const composer = this.#composer;
    const { cursor } = composer.compose(this.#scenes.live(this.#size, this.unfinished.row));
    this.scroll(cursor.row - Math.floor(fraction * (this.rows - 1)));
  }

  scroll(rows: number): void {
    this.#composer.top = Math.max(0, this.#composer.top + rows);
  }
}
