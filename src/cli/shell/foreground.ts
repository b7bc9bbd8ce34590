/** Passes the terminal between keyline and its shell, which is in a process group of its own. */
import { Libc, SIGNALS } from "../../platform/deno/libc.ts";
import { lingerWhile } from "../../platform/deno/signals.ts";
import type { Termios } from "../../platform/deno/termios.ts";

const STDIN = 0;
const [DEFAULT_ACTION, IGNORE] = [0n, 1n];

export class Foreground {
  /** The settings that commands start with. */
  #usual: Termios;
  /** Set while the shell or one of its jobs may have the terminal, as it does from its start. */
  #isLent = true;
  /** Set once keyline is ending in the background: the group that had the terminal, and the shell's. */
  #ending: { outsider: number; shell: number } | undefined;

  private constructor(readonly libc: Libc, readonly terminalPath: string) {
    this.#usual = libc.termiosOf(STDIN);
  }

  /** Nothing where there is no terminal to control, or no way to call the C library. */
  static open(): Foreground | undefined {
    try {
      const libc = Deno.stdin.isTerminal() ? new Libc("job control") : undefined;
      if (!libc || libc.calls.tcgetpgrp(STDIN) < 0) return undefined;
      return new Foreground(libc, libc.terminalPath(STDIN));
    } catch {
      return undefined;
    }
  }

  /** The process group that has the terminal. */
  get group(): number {
    return this.libc.calls.tcgetpgrp(STDIN);
  }

  /** Whether the terminal has hung up. */
  get isGone(): boolean {
    return this.group < 0;
  }

  get #isOwn(): boolean {
    return this.group === this.libc.calls.getpgrp();
  }

  get isEndingInBackground(): boolean {
    return this.#ending !== undefined;
  }

  /**
   * Prepares for the end, and says whether keyline is in the background. The terminal then belongs to
   * an outer shell or its job, and is from now on only ever handed back to that.
   */
  endInBackground(shell: number): boolean {
    const { group } = this;
    const isJob = this.#isLent && group !== this.libc.calls.getsid(0);
    const isOutside = group > 0 && !this.#isOwn && group !== shell && !isJob;
    if (isOutside) this.#ending = { outsider: group, shell };
    return isOutside;
  }

  /** Deno sets the terminal's modes as it exits, which in the background would stop the process. */
  dieIfInBackground(signal: number): void {
    if (!this.#ending) return;
    this.libc.calls.signal(signal, DEFAULT_ACTION);
    this.libc.calls.kill(Deno.pid, signal);
  }

  give(group: number): void {
    this.#isLent = group !== this.libc.calls.getpgrp();
    if (this.#ending) {
      // A shell that ends gives the terminal to the group that started it.
      if (!this.#isOwn && this.group !== this.#ending.shell) return;
      group = this.#ending.outsider;
    }
    this.#unstoppably(() => this.libc.calls.tcsetpgrp(STDIN, group));
  }

  /** Takes the terminal back as it is. */
  reclaim(): void {
    this.give(this.libc.calls.getpgrp());
  }

  /** Takes the terminal back, and mends it. What `stty` has changed on purpose stays. */
  take(): void {
    const { libc } = this;
    this.reclaim();
    if (this.#ending) return;
    this.#unstoppably(() => {
      const left = libc.termiosOf(STDIN);
      if (left.isCanonical) this.#usual = left;
      libc.setTermios(STDIN, this.#usual.makeUsable());
    });
  }

  /** Stops keyline until it is in the foreground again, or is ending. The outer shell knows only of keyline. */
  async suspend(): Promise<void> {
    const { group } = this;
    this.take();
    const staysAway = () => this.group > 0 && !this.#isOwn && !this.#ending;
    do {
      Deno.kill(0, "SIGTSTP");
      await lingerWhile(staysAway);
    } while (staysAway());
    if (!this.#ending) this.give(group);
  }

  /** Signals a process group, unless its number has since gone to a process of another session. */
  signal(group: number, signal: number): void {
    const { calls } = this.libc;
    const session = calls.getsid(group);
    const isOurs = session < 0 || session === calls.getsid(0);
    if (group > 1 && group !== calls.getpgrp() && isOurs) calls.kill(-group, signal);
  }

  /** Touching the terminal from the background would otherwise stop us. */
  #unstoppably(work: () => void): void {
    const handler = this.libc.calls.signal(SIGNALS.ttyOutput, IGNORE);
    work();
    this.libc.calls.signal(SIGNALS.ttyOutput, handler);
  }
}
