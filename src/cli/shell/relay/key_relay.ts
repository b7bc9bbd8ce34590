/** Decides whether what is typed goes to the shell's terminal, or waits for the editor. */
import { type Cancellable, startInterval, startTimeout } from "../../../keys/timers.ts";
import { EarlyEcho } from "./early_echo.ts";
import type { ShellProcess } from "./shell_process.ts";
import type { UserTerminal } from "./user_terminal.ts";

/** The keys that keyline binds in the shell's editor, and presses itself. */
const OWN_KEYS = /\x1b\[(97\d\d|2[34];8)~/g;
/** What a terminal answers to a question. */
const REPLIES = /\x1b(\[[?>][\d;$]*[a-z]|\[[\d;]*[Rnt]|[\]P][\d>][ -~]*?(\x07|\x1b\\))/g;
/** A terminal in line mode acts on these itself. */
const LINE_MODE_KEYS = /[\x12\x15\x16\x17\x7f]/;
/** If no prompt has come after this long, a hook may be asking for input. */
const PROMPT_PATIENCE_MS = 500;
/**
 * A shell may mishandle an interrupt that comes as it takes a line or turns to its editor: bash then runs
 * the rest of the line. So one that is typed just then waits this long.
 */
const GRACE_MS = 50;
/** Keys that wait for less than this need no echo. */
const ECHO_MS = 80;
/** More bytes than this are not the motion of a widget. */
const NOTED_LIMIT = 256;
const [RETURN, NEWLINE] = [13, 10];

export class KeyRelay {
  /** Called when the key that interrupts has been passed on. */
  onInterrupt: () => void = () => {};
  /** How many times it has. */
  interruptCount = 0;
  readonly echo: EarlyEcho;
  #grace: Cancellable | undefined;
  #onKeys: (() => void) | undefined;
  #timer: Cancellable | undefined;
  #delay: Cancellable | undefined;
  /** What has been passed on while a completer works. */
  #passed: string | undefined;
  /** What has been passed on and not taken back, while that is being noted. */
  #noted: number[] | undefined;

  constructor(private readonly terminal: UserTerminal, private readonly process: ShellProcess) {
    this.echo = new EarlyEcho(terminal);
    const listener = () => this.#onKeys?.();
    terminal.events.addEventListener("keys", listener);
    process.exited.then(() => {
      this.hold();
      terminal.events.removeEventListener("keys", listener);
    });
  }

  /** Keeps keys back from now on, and calls `onKeys` as they come. */
  hold(onKeys?: () => void): void {
    this.echo.erase();
    this.#delay?.cancel();
    this.#delay = undefined;
    this.#timer?.cancel();
    this.#grace?.cancel();
    this.#grace = undefined;
    this.#onKeys = onKeys;
    if (!this.terminal.keys.isEmpty) onKeys?.();
  }

  /** Passes keys on from now on. */
  pass(): void {
    const typeNow = () => {
      this.#delay = undefined;
      this.#type(this.terminal.keys.take());
    };
    // bash turns line mode on as it hands a completed line back, which it is given the time to do.
    const typeSoon = () => {
      if (this.process.termios.isCanonical) this.#delay = startTimeout(typeNow, PROMPT_PATIENCE_MS);
      else typeNow();
    };
    const typeAll = () => {
      const isAtRisk = this.#passed !== undefined && LINE_MODE_KEYS.test(this.terminal.keys.asText);
      if (isAtRisk) this.#delay ??= startTimeout(typeSoon, GRACE_MS);
      else typeNow();
    };
    this.hold(() => this.#hasInterrupt || typeAll());
    this.#grace = startTimeout(() => this.hold(typeAll), GRACE_MS);
  }

  /** Keeps keys for a prompt that is on its way, but lets the shell be answered and interrupted. */
  holdForPrompt(): void {
    const interrupt = () => {
      this.#grace = undefined;
      if (this.process.termios.sendsSignals && this.takeInterrupt()) this.interrupt();
    };
    let isSlow = false;
    const echo = () => isSlow && this.#echo(this.terminal.keys.asText);
    this.hold(() => {
      this.process.type(this.terminal.keys.takeMatches(REPLIES));
      if (this.#hasInterrupt) this.#grace ??= startTimeout(interrupt, GRACE_MS);
      echo();
    });
    this.#delay = startTimeout(() => (isSlow = true, echo()), ECHO_MS);
    this.#timer = startInterval(() => this.process.hasUnread || this.pass(), PROMPT_PATIENCE_MS);
  }

  /** Shows the keys that lie unread behind a completer, until the result is disposed of. */
  echoingUnread(): Disposable {
    this.#passed = "";
    let hadUnread = false;
    const timer = startInterval(() => {
      const { hasUnread } = this.process;
      if (!hasUnread) this.#passed = "";
      if (hadUnread) this.#echo(this.#passed ?? "");
      hadUnread = hasUnread;
    }, ECHO_MS / 2);
    return {
      [Symbol.dispose]: () => {
        timer.cancel();
        this.#passed = undefined;
        this.echo.erase();
      },
    };
  }

  /** Gives the keys that the shell reads during `work`, unless they are many. */
  async keysReadIn(work: () => Promise<unknown>): Promise<string | undefined> {
    this.#noted = [];
    await work();
    const bytes = this.#noted && Uint8Array.from(this.#noted);
    this.#noted = undefined;
    return bytes && new TextDecoder().decode(bytes);
  }

  /** Gives the keys that have waited to a command that is about to start. They have had their echo. */
  typeWaiting(): void {
    if (this.#hasInterrupt) return;
    const bytes = this.terminal.keys.take();
    // The command's terminal would have made that change, had they been typed there.
    this.process.typeSilently(bytes.map((byte) => byte === RETURN ? NEWLINE : byte));
  }

  /** Takes back the keys that nothing has read. The shell must be at a stop. */
  takeBack(): void {
    const { keys } = this.terminal;
    this.hold();
    // The editor is about to draw them.
    this.#passed &&= "";
    for (const piece of this.process.takeBack().reverse()) {
      keys.putBack(piece);
      this.#noted?.splice(Math.max(0, this.#noted.length - piece.length));
    }
    keys.takeMatches(OWN_KEYS);
  }

  /** Says whether the key that interrupts is waiting, and drops it with those before it, as a terminal does. */
  takeInterrupt(): boolean {
    const { keys } = this.terminal;
    return keys.take(keys.bytes.lastIndexOf(this.#interruptKey) + 1).length > 0;
  }

  interrupt(): void {
    this.#type(Uint8Array.of(this.#interruptKey));
  }

  get #interruptKey(): number {
    return this.process.termios.code("SIGINT") || 3;
  }

  get #hasInterrupt(): boolean {
    return this.terminal.keys.bytes.includes(this.#interruptKey);
  }

  #echo(keys: string): void {
    const { echoes, isCanonical } = this.process.termios;
    const asksForPassword = isCanonical && !echoes;
    if (!asksForPassword) this.echo.show(keys);
  }

  #type(bytes: Uint8Array): void {
    if (this.#passed !== undefined) this.#passed += new TextDecoder().decode(bytes);
    if (this.#noted && this.#noted.length + bytes.length > NOTED_LIMIT) this.#noted = undefined;
    this.#noted?.push(...bytes);
    this.process.type(bytes);
    if (!bytes.includes(this.#interruptKey)) return;
    this.interruptCount++;
    this.onInterrupt();
  }
}
