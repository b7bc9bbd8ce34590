/** Stops the child and keyline together, whichever of them is the first to be asked. */
import { type Cancellable, startTimeout } from "../../keys/timers.ts";
import { SIGNALS } from "../../platform/deno/libc.ts";
import type { Pty } from "../../platform/deno/pty.ts";
import { ALTERNATE_SCREEN, APPLICATION_KEYPAD, MOUSE } from "../../terminal/protocols.ts";
import type { Terminal } from "../../terminal/terminal.ts";

/** Time for a child to stop itself at ctrl-z, as some do when they have tidied up. */
const OWN_STOP_MS = 200;
const SHOW_CURSOR = "\x1b[?25h";
const LEAVE_FULL_SCREEN = ALTERNATE_SCREEN.off + SHOW_CURSOR + APPLICATION_KEYPAD.off + MOUSE.off;

export class Suspension {
  /** Set from a stop of the child that the editor has no part in, until both go on. */
  isDue = false;
  #isSuspending = false;
  /** Set from our stopping the child until that is reported back to us. */
  #hasStoppedChild = false;
  #timer: Cancellable | undefined;
  /** Whether that stop was our answer to ctrl-z, so that the child has not tidied up. */
  #isForKey = false;

  /** `onDue` is called when `isDue` has been set. */
  constructor(
    private readonly terminal: Terminal,
    private readonly pty: Pty,
    private readonly onDue: () => void,
  ) {}

  /** The system drops a ctrl-z for the first group of a session, as no shell could continue that. */
  noteKeys(bytes: Uint8Array): void {
    const { pty, pty: { termios } } = this;
    const key = termios.code("suspend");
    if (!termios.sendsSignals || key === 0 || !bytes.includes(key) || !pty.isInFront) return;
    this.#timer ??= startTimeout(() => this.#stopForKey(), OWN_STOP_MS);
  }

  noteChildsStop(): void {
    const mayBeOurs = this.#hasStoppedChild;
    this.#hasStoppedChild = false;
    if (this.#isSuspending) return;
    // News of our own stop can come after the child has been continued.
    if (mayBeOurs) return this.pty.signal(SIGNALS.continue);
    this.#timer?.cancel();
    this.#timer = undefined;
    this.isDue = true;
    this.onDue();
  }

  /** A child must be running to hear a signal. */
  wakeChild(): void {
    if (this.#isSuspending) this.pty.signal(SIGNALS.continue);
  }

  /** Returns once both have been continued. */
  async stopBoth(isOnOtherScreen: boolean): Promise<void> {
    const { terminal, pty } = this;
    const leavesScreen = this.#isForKey && isOnOtherScreen;
    await terminal.release();
    terminal.giveBack(leavesScreen ? LEAVE_FULL_SCREEN : "");
    await this.stopChildDuring(terminal.device.suspender());
    // Its own way with that key ends in drawing its screen anew.
    if (leavesScreen) pty.write(pty.termios.character("suspend"));
    // A child that had stopped already does not report our stop.
    this.#hasStoppedChild = this.#isForKey = this.isDue = false;
  }

  /** The child has a session of its own, where ctrl-z would be ignored, so it is stopped outright. */
  async stopChildDuring(stopSelf: () => Promise<void> | void): Promise<void> {
    this.#isSuspending = this.#hasStoppedChild = true;
    this.pty.signal(SIGNALS.stop);
    try {
      await stopSelf();
    } finally {
      this.pty.resize(this.terminal.size());
      this.pty.signal(SIGNALS.continue);
      this.#isSuspending = false;
    }
  }

  close(): void {
    this.#timer?.cancel();
  }

  /** keyline follows at the news of this. Late news would bring a SIGCONT, which voids a waiting ctrl-z. */
  #stopForKey(): void {
    this.#isForKey = true;
    this.#hasStoppedChild = false;
    this.pty.signal(SIGNALS.stop);
  }
}
