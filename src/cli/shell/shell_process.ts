/** A real shell as a process: how it starts, is suspended with keyline, and ends with its jobs. */
import { SIGNALS } from "../../platform/deno/libc.ts";
import { Channel } from "./channel.ts";
import { replyWithCode } from "./command_reply.ts";
import { Foreground } from "./foreground.ts";
import { launch, type ShellProgram } from "./launch.ts";
import { watchOver } from "./watchdog.ts";

/** How long a shell gets to end by itself after a hang-up. */
const HANG_UP_PATIENCE_MS = 2000;

export class ShellProcess {
  readonly channel: Channel = new Channel();
  readonly foreground: Foreground | undefined = Foreground.open();
  wantsMore = false;
  /** Whether the shell is at its prompt, where it answers requests. */
  isServing = false;
  protected readonly child: Deno.ChildProcess;
  protected readonly exited: Promise<void>;
  protected readonly step: string;
  /** bash and zsh read lines themselves; other shells are handed a whole text to `eval`. */
  protected takes = "text";
  /** The groups of the jobs that the shell last reported. */
  protected jobs: number[] = [];
  /** The text that the shell was last given to run. */
  protected line = "";
  readonly #hangingUp = new AbortController();
  readonly #ending = new AbortController();
  /** Where the shell's `suspend` waits for its reply. */
  #suspendPipe: string | undefined;
  #endWatch: (() => void) | undefined;

  constructor(readonly program: ShellProgram, readsRc: boolean) {
    const { folder, token, eventsPath: events, requestsPath: requests } = this.channel;
    const terminal = this.foreground?.terminalPath;
    try {
      const launched = launch(program, { folder, events, requests, token, terminal, readsRc });
      this.child = launched.child;
      this.step = launched.step;
    } catch (error) {
      this.channel.remove();
      throw error;
    }
    this.exited = this.child.status.then(({ code }) => this.#finish(code));
  }

  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  /** Aborts once the shell has been told to end. */
  get hangingUp(): AbortSignal {
    return this.#hangingUp.signal;
  }

  /** Whether the shell has ended, or has been told to. */
  protected get isEnding(): boolean {
    return this.ended.aborted || this.hangingUp.aborted;
  }

  get pid(): number {
    return this.child.pid;
  }

  /** Passes on a signal that came before the shell had been given the terminal. */
  passOn(signal: number): void {
    if (!this.isServing) this.foreground?.signal(this.foreground.group, signal);
  }

  /** Ends the shell as the loss of its terminal would. */
  async hangUp(): Promise<void> {
    if (this.isEnding) return await this.exited;
    const runningJob = this.#prepareForEnd();
    this.#hangingUp.abort();
    // The shell comes first, or it would go on with what follows the job.
    this.#tellToEnd();
    this.#hangUpGroups(runningJob);
    const timer = setTimeout(() => this.child.kill("SIGKILL"), HANG_UP_PATIENCE_MS);
    await this.exited;
    clearTimeout(timer);
  }

  #tellToEnd(): void {
    // A shell that ends in the usual way would take the terminal from an outer one.
    const mustLeave = this.foreground?.isEndingInBackground;
    if (mustLeave && this.#suspendPipe) replyWithCode(this.#suspendPipe, "__keyline_leave; wait");
    else if (!this.isServing) this.child.kill("SIGHUP");
    else if (mustLeave) this.channel.sendRequest("__keyline_leave");
    // A signal would end sh without its EXIT trap.
    else if (this.takes === "text") this.channel.sendRequest("exit");
    else {
      if (this.program.kind === "bash") this.channel.sendRequest("__keyline_hang_up");
      else this.child.kill("SIGHUP");
      this.leaveIfHungUp();
    }
  }

  /** Ends a shell that a trap has let outlive its hang-up, once it is at its prompt. */
  protected leaveIfHungUp(): void {
    if (this.hangingUp.aborted && this.isServing) this.channel.sendRequest("__keyline_leave");
  }

  /** Gives the terminal to the shell, which from then on must not outlive keyline. */
  protected lendTerminal(): void {
    if (!this.foreground) return;
    this.#endWatch ??= watchOver(this.pid, this.channel.folder);
    this.foreground.give(this.pid);
  }

  protected async suspend(replyPipe: string): Promise<void> {
    this.#suspendPipe = replyPipe;
    await this.foreground!.suspend();
    this.#suspendPipe = undefined;
    if (!this.foreground!.isEndingInBackground) replyWithCode(replyPipe, ":");
  }

  #finish(status: number): void {
    this.#endWatch?.();
    // A shell that was killed leaves its running job with the terminal.
    if (status > 128 && !this.isServing) this.#hangUpGroups(this.#prepareForEnd());
    // zsh sees to its own jobs if it ends by itself, and the last line may have disowned some.
    const hasEndedItself = status <= 128 && !this.hangingUp.aborted;
    const sparesJobs = (this.program.kind === "zsh" && hasEndedItself) ||
      this.line.includes("disown");
    if (!sparesJobs) this.#hangUpGroups(this.jobs);
    if (!this.isServing && !this.wantsMore) this.foreground?.take();
    else this.foreground?.reclaim();
    this.isServing = false;
    this.channel.remove();
    this.#ending.abort(status);
  }

  /** Notes whether keyline ends in the background. If not, gives the group that has the terminal. */
  #prepareForEnd(): number[] {
    const { foreground } = this;
    return !foreground || foreground.endInBackground(this.pid) ? [] : [foreground.group];
  }

  #hangUpGroups(groups: number[]): void {
    for (const group of groups) {
      for (const signal of [SIGNALS.hangUp, SIGNALS.continue]) {
        this.foreground?.signal(group, signal);
      }
    }
  }
}
