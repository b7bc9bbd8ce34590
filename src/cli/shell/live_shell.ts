/** One real shell on its own pty. The user has it as it is, except while keyline edits a line for it. */
import { type Cancellable, startTimeout } from "../../keys/timers.ts";
import { showControls } from "../../text/width.ts";
import type { Driver, Job, Prompt, ShellKind, Stage } from "./drivers/driver.ts";
import type { Oracle } from "./inquiry.ts";
import type { ShellProgram, StartOptions } from "./launch.ts";
import type { Fields } from "./messages.ts";
import { Pipes } from "./pipes.ts";
import { Conversation } from "./relay/conversation.ts";
import { Drawing } from "./relay/drawing.ts";
import { KeyRelay } from "./relay/key_relay.ts";
import { OutputRelay } from "./relay/output_relay.ts";
import { paint, viewAfter, viewOf } from "./relay/prompt_view.ts";
import { type Exit, ShellProcess } from "./relay/shell_process.ts";
import type { UserTerminal } from "./relay/user_terminal.ts";
import { watchOver } from "./watchdog.ts";

/** A shell that has not taken a job by then is busy or stopped, and gets a ctrl-c as it is. */
const BUSY_MS = 200;
/** A drawing that comes this soon after a resize is the answer to it. */
const RESIZE_MS = 500;
/** The modes that a shell's editor sets. While keyline edits, they are keyline's to choose. */
const MODES = /\x1b\[[?>=<][\d;]*[hlmu]|\x1b\[\d? q|\x1b[=>]/g;
const NOTICES = /\x1b\](?!8;)[^\x07\x1b]*(?:\x07|\x1b\\)|\x07/g;
const MOVES_BACK = /\r(?!\r*\n)|\x1b\[\d*[AJK]|\x1bM/;

export type Outcome = "done" | "moved" | "cancelled";

/** What the shell needs of the editor, above all for what it writes while keyline edits. */
export interface Aside {
  /** Output of a job in the background. */
  print(text: string): void;
  /** The shell has drawn its prompt anew. `output` does that from keyline's first row, and erases it again. */
  redraw(output: string): void;
  styled: Stage["styled"];
}

export class LiveShell implements Oracle {
  readonly stage: Stage;
  readonly driver: Driver;
  readonly exited: Promise<Exit>;
  /** The prompt that the shell is at, or was last at. */
  prompt!: Prompt;
  /** Grows whenever something may have changed in the shell. */
  version = 0;
  /** Grows whenever the shell has finished with a line. */
  lineNumber = 0;
  #reasonGiven: string | undefined;
  #modeShown = "";
  /** Set while keyline has the line. */
  #isWaiting = false;
  #resizedAt = -Infinity;
  #hangingUp: Promise<void> | undefined;

  constructor(
    terminal: UserTerminal,
    readonly program: ShellProgram,
    private readonly kind: ShellKind,
    options: StartOptions,
    private readonly aside: Aside,
  ) {
    const pipes = Pipes.open((paths) => kind.scripts({ ...paths, ...options }));
    const settings = { ...pipes.paths, ...options };
    const { args, env } = kind.start(settings);
    let process;
    try {
      process = new ShellProcess(terminal, [program.path, ...args], { ...env });
    } catch (error) {
      pipes.remove();
      throw error;
    }
    const talk = new Conversation(terminal, process, pipes, kind.language);
    const keys = new KeyRelay(terminal, process);
    const output = new OutputRelay(terminal, process, () => keys.echo.erase());
    this.stage = { terminal, process, talk, keys, output, settings, styled: aside.styled };
    this.driver = kind.drive(this.stage);
    const endWatch = watchOver(settings.folder);
    this.exited = process.exited.finally(() => {
      pipes.remove();
      endWatch?.();
    });
    terminal.events.addEventListener("resize", () => this.#resizedAt = performance.now());
    output.show();
    keys.pass();
  }

  get hasEnded(): boolean {
    return this.stage.talk.hasEnded;
  }

  /** Whether keyline has the line, and the shell can be asked. */
  get isWaiting(): boolean {
    return this.#isWaiting;
  }

  /** Lets the shell's prompt follow the editor's mode. */
  showMode(mode: string): void {
    if (mode !== this.#modeShown && mode.startsWith("vi-")) this.driver.showMode?.(mode);
    this.#modeShown = mode;
  }

  ask(question: string, ...args: string[]): Fields | undefined {
    return this.driver.ask(question, ...args);
  }

  /** Leaves the terminal to the shell until it wants a line. False once it has ended. */
  async untilPrompt(): Promise<boolean> {
    const { talk, keys, output } = this.stage;
    for (let stop; (stop = await talk.nextStop());) {
      this.#isWaiting = false;
      keys.takeBack();
      if (stop.kind !== "done") output.show();
      if (stop.kind !== "done" && stop.kind !== "ready") this.lineNumber++;
      if (stop.kind === "undriven") this.#standAside(stop.fields[0]);
      else if (this.#arriveAt(await this.driver.atStop(stop))) return true;
    }
    return false;
  }

  /**
   * Has the shell's editor do a job, and waits for the next prompt. Nothing of the job is done if the
   * shell has `moved` to another prompt by itself, or if ctrl-c has `cancelled` it.
   */
  async perform(job: Job, mayExec = false): Promise<Outcome> {
    const { isLoaded, isCancelled } = await this.#load(job, mayExec);
    this.#isWaiting = false;
    if (isLoaded && isCancelled) await this.perform({ ...job, is: "interrupt" });
    else if (!isLoaded) await this.untilPrompt();
    else return await this.#start(job);
    return isCancelled ? "cancelled" : "moved";
  }

  /** Ends the shell as the closing of a window does. */
  hangUp(): Promise<void> {
    // A second signal would cut short the saving of history.
    return this.#hangingUp ??= this.#hangUp();
  }

  async #hangUp(): Promise<void> {
    const { talk, process } = this.stage;
    if (this.#isWaiting && !talk.hasMoved) await this.driver.stopWaiting?.();
    await process.hangUp();
  }

  async #start(job: Job): Promise<Outcome> {
    const { driver, stage: { output, keys, keys: { interruptCount } } } = this;
    // This finishes with any output that has been diverted, which may change the prompt.
    output.hide();
    const prompt = await driver.start(job, this.prompt.view);
    if (!this.#arriveAt(prompt || undefined)) await this.untilPrompt();
    if (!driver.hasMissedLine) return "done";
    return keys.interruptCount === interruptCount ? "moved" : "cancelled";
  }

  async #load(job: Job, mayExec: boolean): Promise<{ isLoaded: boolean; isCancelled: boolean }> {
    const { talk, keys } = this.stage;
    const code = this.driver.load(job);
    let timer: Cancellable | undefined;
    keys.hold(() => {
      const isWanted = job.is !== "interrupt" && keys.takeInterrupt();
      if (isWanted) timer ??= startTimeout(() => keys.interrupt(), BUSY_MS);
    });
    // A shell that takes this one's place must not think that it is inside keyline already.
    if (code) await talk.run(mayExec ? `${this.kind.hideVariable}; ${code}` : code);
    keys.hold();
    timer?.cancel();
    return { isLoaded: !talk.hasMoved, isCancelled: timer !== undefined };
  }

  #arriveAt(prompt: Prompt | undefined): boolean {
    if (!prompt) return false;
    this.prompt = prompt;
    this.version++;
    this.#isWaiting = true;
    this.#reasonGiven = undefined;
    this.#modeShown = "";
    this.stage.keys.hold();
    this.stage.output.divert((text) => this.#takeAside(text));
    return true;
  }

  #standAside(reason: string): void {
    const { terminal, talk, keys } = this.stage;
    if (reason !== this.#reasonGiven) {
      terminal.startRow();
      terminal.print(
        `keyline: ${this.program.name} reads its own lines, as ${showControls(reason)}\n`,
      );
    }
    this.#reasonGiven = reason;
    keys.typeWaiting();
    talk.goOn();
    keys.pass();
  }

  #takeAside(output: string): void {
    const { prompt, stage: { terminal, terminal: { size: { columns } } } } = this;
    const text = output.replace(MODES, "");
    if (!this.driver.redrawsItself || !MOVES_BACK.test(text) || text.endsWith("\n")) {
      terminal.write(text.match(NOTICES)?.join("") ?? "");
      // An editor ends a row with a return of its own, to which the pty adds another.
      const shown = text.replace(NOTICES, "").replace(/\r+\n/g, "\n");
      if (shown) this.aside.print(shown);
    } else if (performance.now() - this.#resizedAt < RESIZE_MS) {
      // The editor has seen to the screen already, by its own idea of how the rows have wrapped.
      prompt.view = viewOf(new Drawing(columns, text), 0);
      this.aside.redraw("");
    } else {
      const before = paint(prompt.view, columns);
      prompt.view = viewAfter(prompt.view, text, columns);
      this.aside.redraw(before + text + terminal.eraseFrom(prompt.view.rowsAbove));
    }
  }
}
