/** Hears of ctrl-c while an entry runs, and no line is being read. */
import { InterruptError, type LineEditor } from "../../mod.ts";
import { InterruptWatch } from "../platform/deno/interrupt_watch.ts";

export interface Interrupts {
  /** It can be asked while this thread is busy. */
  readonly isInterrupted: boolean;
  /** Gives nothing if ctrl-c comes before the work has ended. */
  during<T>(work: () => Promise<T>): Promise<T | undefined>;
  close(): void;
}

/** On the process's own terminal, which is left as the entry's own reads and children expect it. */
export class SignalInterrupts implements Interrupts {
  #watch: InterruptWatch | undefined;

  get isInterrupted(): boolean {
    return this.#watch?.isInterrupted ?? false;
  }

  async during<T>(work: () => Promise<T>): Promise<T | undefined> {
    const watch = this.#watch ??= new InterruptWatch();
    const interrupted = Promise.withResolvers<undefined>();
    await watch.start(() => interrupted.resolve(undefined));
    return await Promise.race([work(), interrupted.promise]).finally(() => watch.stop());
  }

  close(): void {
    this.#watch?.close();
  }
}

/** On streams, ctrl-c is a key, which only a read can see. What else is typed is kept as the editor's draft. */
export function keyInterrupts(editor: LineEditor): Interrupts {
  return {
    isInterrupted: false,
    async during<T>(work: () => Promise<T>): Promise<T | undefined> {
      const [stop, working] = [new AbortController(), work()];
      const waiting = { name: "waiting", widgets: { "accept-line": () => false } };
      const options = { signal: stop.signal, inherit: false, erase: true, plugins: [waiting] };
      const watching = editor.read("", options).then(() => undefined, (error) => {
        if (!(error instanceof InterruptError) && !stop.signal.aborted) throw error;
        return undefined;
      });
      return await Promise.race([working, watching]).finally(() => (stop.abort(), watching));
    },
    close(): void {},
  };
}

/** With piped input, ctrl-c ends the process. */
export const NO_INTERRUPTS: Interrupts = {
  isInterrupted: false,
  during: (work) => work(),
  close(): void {},
};
