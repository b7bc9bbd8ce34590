import { Timer } from "../keymap/clock.ts";
import { Composer } from "../render/compose.ts";
import { Screen } from "../render/screen.ts";
import { joinStyled } from "../render/styled_text.ts";
import type { Size } from "../terminal/device.ts";
import { ALTERNATE_SCREEN, keyboardModes } from "../terminal/modes.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { StyledLine } from "../text/style.ts";
import type { Context } from "../widgets/context.ts";
import type { Display } from "../widgets/view.ts";
import { type Look, Scenery } from "./scenery.ts";

/** A submitted text of more rows than this leaves only its end on the screen. */
const KEPT_ROW_LIMIT = 500;
const FLASH_MS = 80;
const CONTINUE_MS = 20;
const CLEAR = "\x1b[H\x1b[2J";

/** Keeps the terminal showing the line. Output gathers until {@link draw} writes it in one piece. */
export class Presenter implements Display {
  output: Display["output"] = "flowing";
  /** Set while a child or the shell has the terminal, or is about to. */
  isLending = false;
  #size: Size;
  readonly #screen: Screen;
  readonly #composer = new Composer();
  readonly #flashTimer: Timer;
  #context!: Context;
  #scenery!: Scenery;
  #pending = "";
  #hasRung = false;
  #isMeasuring = false;
  /** The version that the line will have if an echoed character does nothing but insert itself. */
  #echoedVersion = -1;

  /** `refresh` asks for a call of {@link draw} soon. */
  constructor(
    private readonly terminal: Terminal,
    private readonly look: Look,
    readonly refresh: () => void,
  ) {
    this.#size = terminal.size();
    this.#screen = new Screen(this.#size.columns);
    this.#flashTimer = new Timer(terminal.clock);
  }

  get columns(): number {
    return this.#size.columns;
  }

  get rows(): number {
    return this.#size.rows;
  }

  show(context: Context): void {
    this.#context = context;
    this.#scenery = new Scenery(context, this.look, this.terminal.device.hasColour);
  }

  /** Takes the terminal, or takes it again, and starts on a fresh row. */
  enter(): void {
    this.#size = this.terminal.size();
    this.#screen.columns = this.#size.columns;
    this.applyModes();
    this.#pending += this.look.status ? (this.#screen.forget(), "") : this.#screen.startRow();
  }

  applyModes(): void {
    const modes = keyboardModes(
      this.#context.settings,
      this.terminal.takesModifyOtherKeys ?? false,
    );
    this.#pending += this.terminal.take(this.look.status ? [ALTERNATE_SCREEN, ...modes] : modes);
    if (this.look.status) this.#screen.forget();
  }

  /** Leaves the line on the screen, or wipes it if `mark` is not given, and gives the terminal back. */
  exit(mark?: string): void {
    if (!this.terminal.isTaken) return;
    if (this.#flashTimer.isRunning) this.#endFlash();
    if (mark !== undefined) this.keepLine(mark);
    else if (!this.look.status) this.#pending += this.#screen.erase();
    this.terminal.giveBack(this.#takePending());
  }

  get #canDraw(): boolean {
    return this.terminal.isTaken && this.output !== "held" && !this.#isMeasuring;
  }

  /** Whether, just after a draw, a character typed now would change nothing but its own cell. */
  get takesEcho(): boolean {
    const { line } = this.#context;
    return this.#canDraw && line.cursor === line.length && this.#screen.canAppend &&
      this.#scenery.isPlain;
  }

  /** Takes note of a character that is about to be echoed, unless the screen has changed meanwhile. */
  noteEcho(code: number): boolean {
    if (this.#pending || !this.#canDraw) return false;
    this.#screen.append(String.fromCharCode(code));
    this.#echoedVersion = this.#context.line.version + 1;
    return true;
  }

  draw(): void {
    if (!this.#canDraw) return;
    const isShown = this.#context.line.version === this.#echoedVersion && !this.#pending &&
      this.#scenery.isPlain;
    this.#echoedVersion = -1;
    const output = isShown ? "" : this.#redraw();
    if (output) this.terminal.device.write(output);
  }

  #redraw(): string {
    const update = this.#screen.update(this.#composer.compose(this.#scenery.live(this.#size)));
    return this.#takePending() + update + this.terminal.shapeCursor(this.#scenery.cursorShape);
  }

  #takePending(): string {
    const pending = this.#pending;
    this.#pending = "";
    this.#hasRung = false;
    return pending;
  }

  /** Some terminals wrap their rows anew on a resize and some do not; the cursor's column tells which. */
  async resize(): Promise<void> {
    const screen = this.#screen;
    const old = this.#size;
    if (!this.terminal.isTaken || this.#isMeasuring) return;
    const { columns, rows } = this.#size = this.terminal.size();
    if (columns === old.columns && rows === old.rows) return;
    const [kept, reflowed] = [screen.cursor, screen.cursorAfterReflow(columns)];
    // When unsure, a stale row of ours is better than an erased row of someone else's.
    let above = Math.min(kept.row, reflowed.row);
    const keptColumn = Math.min(kept.column, columns - 1);
    if (kept.row !== reflowed.row && keptColumn !== reflowed.column && !this.look.status) {
      this.#isMeasuring = true;
      const column = await this.terminal.reader.askColumn();
      this.#isMeasuring = false;
      const latest = this.#size = this.terminal.size();
      if (latest.columns !== columns) {
        above = Math.min(kept.row, screen.cursorAfterReflow(latest.columns).row);
      } else if (column !== undefined) {
        above = column === reflowed.column ? reflowed.row : column >= keptColumn ? kept.row : above;
      }
    }
    if (!this.terminal.isTaken) return;
    screen.columns = this.#size.columns;
    this.#pending += screen.erase(above) + (this.look.status ? CLEAR : "");
    this.refresh();
  }

  /** Writes text that is safe to send above the prompt. */
  printAbove(text: string): void {
    if (this.output !== "discarded") {
      this.#pending += this.#screen.erase() + text.replaceAll("\n", "\r\n");
    }
  }

  print(lines: StyledLine[]): void {
    if (this.look.password) return;
    if (this.look.status) this.#context.view.message = lines;
    else {
      const rows = this.#scenery.styled(lines).map((line) => `${joinStyled(line).trimEnd()}\n`);
      this.printAbove(rows.join(""));
    }
  }

  keepLine(mark: string): void {
    if (this.look.status) return;
    const { line, outcome } = this.#context;
    const { cursor } = line;
    line.cursor = line.length;
    const scene = this.#scenery.final(this.#size, mark, outcome === "accepted");
    let frame = this.#composer.compose(scene);
    const rowCount = this.#composer.top + frame.rows.length;
    if (this.#composer.top > 0 && rowCount <= KEPT_ROW_LIMIT) {
      // All of it goes to the scrollback, drawn from the top so that no move is upwards.
      this.#pending += this.#screen.erase();
      frame = this.#composer.compose({ ...scene, rows: rowCount + 1 });
    }
    frame.cursor = {
      row: frame.rows.length - 1,
      column: Math.min(frame.rows.at(-1)!.cells.length, this.columns - 1),
    };
    this.#pending += this.#screen.update(frame) + this.#screen.leave();
    line.cursor = cursor;
  }

  bell(style: string = this.#context.settings["bell-style"]): void {
    if (style === "none" || this.#hasRung) return;
    this.#hasRung = true;
    this.#pending += style === "visible" ? "\x1b[?5h" : "\x07";
    if (style === "visible") {
      this.#flashTimer.start(FLASH_MS, () => (this.#endFlash(), this.refresh()));
    }
  }

  #endFlash(): void {
    this.#flashTimer.stop();
    this.#pending += "\x1b[?5l";
  }

  clear(scrollback: boolean): void {
    this.#screen.forget();
    this.#scenery.forgetPrompts();
    this.#pending += CLEAR + (scrollback ? "\x1b[3J" : "");
  }

  repaint(): void {
    this.#scenery.forgetPrompts();
    this.#pending += this.#screen.erase();
  }

  /** Asks for the prompts again, without drawing what has not changed. */
  reconsider(): void {
    this.#scenery.forgetPrompts();
    this.refresh();
  }

  async lend<T>(work: () => Promise<T> | T, mark?: string): Promise<T> {
    this.isLending = true;
    await this.terminal.reader.release();
    this.exit(mark);
    try {
      return await work();
    } finally {
      this.isLending = false;
      this.#scenery.forgetPrompts();
      if (this.#context.outcome === undefined) this.enter();
    }
  }

  suspend(): Promise<void> {
    const stop = this.terminal.device.suspender();
    return this.lend(async () => {
      stop();
      // The SIGCONT that woke us arrives now, while the terminal is still lent and it is ignored.
      await new Promise<void>((resolve) => this.terminal.clock.after(CONTINUE_MS, resolve));
    }, "");
  }

  send(sequence: string): void {
    this.#pending += sequence;
  }

  query(sequence: string, start: string): Promise<string | undefined> {
    return this.terminal.reader.askOptional(sequence, start);
  }

  rowStep(position: number, rows: number): number | undefined {
    const composer = this.#composer;
    composer.compose(this.#scenery.live(this.#size));
    return composer.layout?.buffer === this.#context.line
      ? composer.layout.step(position, rows)
      : undefined;
  }

  scroll(rows: number): void {
    this.#composer.top = Math.max(0, this.#composer.top + rows);
  }
}
