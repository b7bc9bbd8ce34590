/** Passes the terminal between keyline and its shell, which is in a process group of its own. */
import { Libc, SIGNALS } from "../../platform/deno/libc.ts";
import type { Termios } from "../../platform/deno/termios.ts";

const STDIN = 0;
const IGNORE = 1n;

export class Foreground {
  /** The settings that commands start with. */
  #usual: Termios;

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

  give(group: number): void {
    this.#unstoppably(() => this.libc.calls.tcsetpgrp(STDIN, group));
  }

  /** Takes the terminal back as it is. */
  reclaim(): void {
    this.give(this.libc.calls.getpgrp());
  }

  /** Takes the terminal back, and mends it. What `stty` has changed on purpose stays. */
  take(): void {
    const { libc } = this;
    this.#unstoppably(() => {
      libc.calls.tcsetpgrp(STDIN, libc.calls.getpgrp());
      const left = libc.termiosOf(STDIN);
      if (left.isCanonical) this.#usual = left;
      libc.setTermios(STDIN, this.#usual.makeUsable());
    });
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
