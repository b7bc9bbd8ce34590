/** Hears of ctrl-c on another thread, so that it is noticed while this one is busy. */

/** It listens for one signal at a time. So if this thread never looks, a second ctrl-c ends the process. */
const PROGRAM = `
  let flag;
  const stop = () => Deno.removeSignalListener("SIGINT", onSignal);
  const onSignal = () => {
    stop();
    Atomics.store(flag, 0, 1);
    self.postMessage("interrupted");
  };
  self.onmessage = ({ data }) => {
    stop();
    if (!data) return;
    flag = data;
    Deno.addSignalListener("SIGINT", onSignal);
    self.postMessage("listening");
  };`;

export class InterruptWatch {
  readonly #flag = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker = new Worker(`data:text/javascript,${encodeURIComponent(PROGRAM)}`, {
    type: "module",
  });

  /** Whether ctrl-c has been pressed since `start`. */
  get isInterrupted(): boolean {
    return Atomics.load(this.#flag, 0) !== 0;
  }

  /** Resolves once it is listening. */
  start(onInterrupt: () => void): Promise<void> {
    return new Promise((resolve) => {
      this.#worker.onmessage = ({ data }) => data === "listening" ? resolve() : onInterrupt();
      // Without the worker, ctrl-c ends the process as it usually does.
      this.#worker.onerror = (event) => resolve(event.preventDefault());
      this.#worker.postMessage(this.#flag);
    });
  }

  stop(): void {
    this.#worker.postMessage(null);
    Atomics.store(this.#flag, 0, 0);
  }

  close(): void {
    this.#worker.terminate();
  }
}
