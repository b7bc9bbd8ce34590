/** For a command that has work to do before a signal may end it. */
import { FATAL_SIGNALS, isInBackground, noteFatalSignal } from "../platform/deno/signals.ts";

type FatalSignal = keyof typeof FATAL_SIGNALS;

/** How long a signal to ourselves gets to take effect. */
const DEATH_MS = 1000;

export class FatalSignals {
  readonly #listeners = new Map<FatalSignal, () => void>();
  #received: FatalSignal | undefined;

  constructor(onSignal: (signal: number) => void) {
    const names = Deno.build.os === "windows" ? ["SIGINT"] : Object.keys(FATAL_SIGNALS);
    for (const name of names as FatalSignal[]) {
      const listener = () => {
        this.#received = name;
        noteFatalSignal();
        onSignal(FATAL_SIGNALS[name]);
      };
      this.#listeners.set(name, listener);
      Deno.addSignalListener(name, listener);
    }
  }

  /** Deno sets the terminal's modes as it exits, which in the background would stop the process. */
  async dieIfInBackground(): Promise<void> {
    if (!this.#received || !isInBackground()) return;
    for (const [name, listener] of this.#listeners) Deno.removeSignalListener(name, listener);
    Deno.kill(Deno.pid, this.#received);
    await new Promise((resolve) => setTimeout(resolve, DEATH_MS));
  }
}

/** Past the limit on a file's size, a write then fails and the process lives. */
export function outliveFileSizeLimit(): void {
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGXFSZ", () => {});
}
