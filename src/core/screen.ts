import { reasonOf } from "../host/errors.ts";
import { Bell } from "../render/bell.ts";
import type { Point } from "../render/canvas.ts";
import type { Page } from "../render/lay_out.ts";
import { Output, type Showing } from "../render/output.ts";
import { CLEAR, keptOutput, Renderer } from "../render/renderer.ts";
import type { TerminalEvent } from "../terminal/events.ts";
import type { Inbox } from "../terminal/inbox.ts";
import { Lease, type Tenant } from "../terminal/lease.ts";
import { ALTERNATE_SCREEN, keyboardModes } from "../terminal/protocols.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Range } from "../text/buffer.ts";
import type { StyledLine } from "../text/style.ts";
import { joinStyled } from "../text/styled_text.ts";
import type { Context, Ending } from "./context.ts";
import { type SceneOptions, Scenes } from "./scenes.ts";
import type { ScreenControl } from "./screen_control.ts";

const OUTPUT_START = "\x1b]133;C\x07";
const OUTPUT_END = "\x1b]133;D\x07";
const MARKS: Partial<Record<Ending, string>> = { interrupted: "^C", quit: "^\\" };
/** Code that asks for a drawing in answer to each would never let a key in, so now and then it has to wait. */
const REFRESHES_WITHOUT_REST = 100;
const REST_MS = 10;

/**
 * - `changed`: there is something new to draw.
 * - `refresh`: the application's functions are to be asked again, too.
 */
export type ScreenEvent = "changed" | "refresh";

export interface ScreenOptions extends SceneOptions {
  handleSignals?: boolean;
  captureConsole?: boolean;
  leaveTypeAhead?: boolean;
  erase?: boolean | (() => boolean);
  /** Whether to draw from where the cursor is, and not start a fresh row. */
  startsInPlace?: boolean;
}

type ScreenInbox = Pick<Inbox<TerminalEvent | ScreenEvent>, "post" | "postAfter" | "withdraw">;

/** One read's part of the terminal: what it shows there, and what is written above that. */
export class Screen implements ScreenControl, Showing {
  output: ScreenControl["output"] = "flowing";
  shown: Range = { start: 0, end: 0 };
  readonly #renderer: Renderer;
  readonly #lease: Lease;
  readonly #bell: Bell;
  readonly #scenes: Scenes;
  #stopShowingOutput = () => {};
  #nested: Promise<unknown> | undefined;
  #refreshCount = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly inbox: ScreenInbox,
    private readonly options: ScreenOptions,
    private readonly context: () => Context,
  ) {
    this.#renderer = new Renderer(terminal, Output.of(terminal).unfinished);
    this.#lease = new Lease(terminal, this.#tenant());
    this.#scenes = new Scenes(context, options, terminal.device.hasColour);
    this.#bell = new Bell(terminal.clock, (output) => {
      this.send(output);
      this.refresh();
    });
  }

  get columns(): number {
    return this.#renderer.size.columns;
  }

  get rows(): number {
    return this.#renderer.size.rows;
  }

  get isLent(): boolean {
    // A stop or an uncaught error takes the terminal too, until `resume`.
    return this.#lease.isLent || this.#nested !== undefined ||
      !this.terminal.isTaken && !this.context().ending;
  }

  /** What is to mark the line on the screen if it ends now, or nothing to wipe it. */
  get mark(): string | undefined {
    const { erase } = this.options;
    return (typeof erase === "function" ? erase() : erase)
      ? undefined
      : MARKS[this.context().ending ?? "accepted"] ?? "";
  }

  open(): void {
    const { handleSignals = true, captureConsole = true } = this.options;
    this.#stopShowingOutput = Output.of(this.terminal).showAbove(this, captureConsole);
    this.#lease.start(handleSignals);
  }

  /** Waits until nothing else has the terminal or is reading it. */
  async release(): Promise<void> {
    await this.#nested?.catch(() => {});
    await this.terminal.release();
  }

  close(mark: string | undefined): void {
    this.#lease.end(mark);
    this.#stopShowingOutput();
  }

  /** Gives the terminal back with the screen as it is. */
  abandon(): void {
    this.terminal.giveBack(this.#renderer.takePending());
  }

  draw(): void {
    if (!this.#isDrawable) return;
    const { decorations, decorations: { message } } = this.context();
    let drawing = this.#layOut();
    // What has been asked may have failed, or want another turn. It gets one, or it might never let go.
    const wantsRefresh = this.inbox.withdraw("refresh");
    if (wantsRefresh) this.forget();
    if (wantsRefresh || decorations.message !== message) drawing = this.#layOut();
    this.inbox.withdraw("refresh");
    this.inbox.withdraw("changed");
    this.#renderer.show(drawing.page, drawing.cursorShape);
    this.#bell.hasRung = false;
  }

  /** Has the application's functions asked again at the next drawing. */
  forget(): void {
    this.#scenes.forget();
  }

  async followResize(): Promise<void> {
    if (!this.#lease.isHeld || this.#renderer.isMeasuring) return;
    if (await this.#renderer.followResize(!!this.options.fullScreen)) this.refresh();
  }

  /** After a stop that we could not see coming, the shell has reset the terminal and drawn on it. */
  resume(): void {
    if (!this.#lease.isLent) this.#lease.take();
  }

  /** Turns on what the terminal has turned out to know, with the screen as it is. */
  adoptProtocols(): void {
    const { terminal } = this;
    if (this.isLent) return;
    this.send(terminal.addModes(keyboardModes(this.context().settings, terminal.survey)));
  }

  /** Runs another read in this one's place. Gives nothing if there is one already. */
  nest<T>(read: () => Promise<T>): Promise<T> | undefined {
    if (this.#nested) return undefined;
    // A widget that asks is still on the stack, and gets to return first.
    return this.#nested = Promise.resolve().then(() => this.lend(read)).finally(() => {
      this.#nested = undefined;
      this.inbox.post("keys");
    });
  }

  printAbove(text: string): void {
    if (text && this.options.fullScreen) return this.printNow(text);
    if (text && this.output !== "discarded") {
      this.#renderer.erase();
      this.send(text.replaceAll("\n", "\r\n"));
    }
    this.refresh();
  }

  /** A full screen has no room above, so there it goes to the usual screen, to be seen afterwards. */
  printNow(text: string, write?: () => void): void {
    const { terminal, options: { fullScreen } } = this;
    const renderer = this.#renderer;
    if (this.output === "discarded") return;
    const isAddition = text !== "" || write !== undefined;
    if (isAddition) renderer.erase();
    if (isAddition && fullScreen) this.send(terminal.take([]));
    this.send(text.replaceAll("\n", "\r\n"));
    this.refresh();
    try {
      if (write) renderer.flush();
      write?.();
    } finally {
      if (isAddition && fullScreen) this.#lease.take();
      if (this.#isDrawable) renderer.showAgain();
    }
  }

  print(lines: StyledLine[]): void {
    if (this.options.password) return;
    if (this.options.fullScreen) this.context().decorations.message = lines;
    else {
      const rows = this.#scenes.styled(lines).map((line) => `${joinStyled(line).trimEnd()}\n`);
      this.printAbove(rows.join(""));
    }
  }

  keepLine(mark: string): void {
    if (!this.options.fullScreen) this.#renderer.keep(this.#scenes.final(this, mark));
  }

  lineAsOutput(): string {
    return this.options.fullScreen ? "" : keptOutput(this.#scenes.final(this, ""));
  }

  bell(style: string = this.context().settings["bell-style"]): void {
    this.send(this.#bell.ring(style));
  }

  clear(scrollback: boolean): void {
    this.forget();
    this.#renderer.startHere();
    this.send(CLEAR + (scrollback ? "\x1b[3J" : ""));
  }

  repaint(): void {
    this.forget();
    this.#renderer.erase();
  }

  refresh(): void {
    this.inbox.post("changed");
  }

  reconsider(): void {
    if (this.context().ending) return;
    if (++this.#refreshCount % REFRESHES_WITHOUT_REST === 0) {
      this.inbox.postAfter(REST_MS, "refresh");
    } else this.inbox.post("refresh");
  }

  lend<T>(work: () => Promise<T> | T): Promise<T> {
    return this.#lease.lend(work);
  }

  suspend(): Promise<void> {
    return this.#lease.suspend();
  }

  suspendAfterLine(): void {
    const { device } = this.terminal;
    try {
      device.suspender("continued")();
    } catch (error) {
      device.write(`${reasonOf(error)}\n`);
    }
  }

  send(sequence: string): void {
    this.#renderer.send(sequence);
  }

  query(sequence: string, start: string): Promise<string | undefined> {
    return this.terminal.reader.askOptional(sequence, start);
  }

  rowStep(position: number, rows: number, column?: number): number | undefined {
    return this.#pageOfLine()?.layout.step(position, rows, column);
  }

  columnAt(position: number): number | undefined {
    const layout = this.#pageOfLine()?.layout;
    return layout?.columnOf(position, layout.rowOf(position));
  }

  async placeAt(point: Point): Promise<number | (() => void) | undefined> {
    this.draw();
    const inFrame = this.#renderer.cursor;
    const onScreen = this.options.fullScreen ? inFrame : await this.terminal.reader.askPosition();
    const page = this.#pageOfLine();
    if (!onScreen || !page) return undefined;
    const frameRow = point.row - onScreen.row + inFrame.row;
    const row = frameRow - page.textRow;
    const onClick = page.rows[frameRow]?.onClick;
    if (onClick) return onClick;
    return frameRow < 0 || row < 0
      ? undefined
      : page.layout.positionAt(row, point.column - page.textColumn);
  }

  rowAround(position: number): Range {
    const { line } = this.context();
    const whole = { start: line.lineStart(position), end: line.lineEnd(position) };
    const layout = this.#pageOfLine()?.layout;
    if (!layout) return whole;
    const row = layout.rowOf(position);
    return {
      start: layout.start(row)!,
      end: Math.min(layout.start(row + 1) ?? Infinity, whole.end),
    };
  }

  showCursorAt(fraction: number): void {
    this.scroll(this.#layOut().page.cursor.row - Math.floor(fraction * (this.rows - 1)));
  }

  scroll(rows: number): void {
    this.#renderer.top = Math.max(0, this.#renderer.top + rows);
    // The next key may come before the next drawing, and ask what is shown.
    this.#layOut();
  }

  get #isDrawable(): boolean {
    return this.#lease.isHeld && this.output !== "held" && !this.#renderer.isMeasuring;
  }

  #layOut(): { page: Page; cursorShape?: number } {
    const scene = this.#scenes.live(this);
    const page = this.#renderer.layOut(scene);
    this.shown = page.shown;
    return { page, cursorShape: scene.cursorShape };
  }

  /** Nothing if something else than the line is shown in its place, such as a password's mask. */
  #pageOfLine(): Page | undefined {
    const { page } = this.#layOut();
    return page.layout.buffer === this.context().line ? page : undefined;
  }

  #tenant(): Tenant {
    const { terminal, options: { fullScreen, startsInPlace, leaveTypeAhead = false } } = this;
    const renderer = this.#renderer;
    return {
      post: (event) => this.inbox.post(event),
      isDone: () => this.context().ending !== undefined,
      modes: () => [
        ...fullScreen ? [ALTERNATE_SCREEN] : [],
        ...keyboardModes(this.context().settings, terminal.survey),
      ],
      arrive: (output) => {
        terminal.reader.spare(leaveTypeAhead);
        this.forget();
        this.send(output + (this.context().settings["prompt-marks"] ? OUTPUT_END : ""));
        if (fullScreen || startsInPlace) renderer.startHere();
        else renderer.startRow();
      },
      leave: (mark) => {
        const { ending, settings } = this.context();
        const { unfinished } = Output.of(terminal);
        this.send(this.#bell.cutShort());
        if (!fullScreen) this.printAbove(unfinished.finish());
        if (mark !== undefined) this.keepLine(mark);
        else if (!fullScreen) renderer.erase();
        return renderer.takePending() + (ending && settings["prompt-marks"] ? OUTPUT_START : "");
      },
    };
  }
}
