/** Matching with JavaScript's own engine, which may take for ever, in a worker that can be stopped. */
import { backtrackingFinder, batchesOf, type Match, type Scan } from "./scan.ts";

/** A message with a scan begins one. Every message is answered with the next batch, and null says that it has started. */
const PROGRAM = `
  let nextBatch;
  self.onmessage = ({ data: { pattern, scan } }) => {
    if (scan) nextBatch = (${batchesOf})(scan, (${backtrackingFinder})(pattern, scan));
    self.postMessage(nextBatch());
  };
  self.postMessage(null);`;

interface Running {
  worker: Worker;
  started: Promise<void>;
}

function startWorker(onStart: () => void): Running {
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(PROGRAM)}`, {
    type: "module",
  });
  const started = new Promise((resolve) => {
    for (const event of ["message", "error"]) {
      worker.addEventListener(event, resolve, { once: true });
    }
  });
  return { worker, started: started.then(onStart) };
}

/** Does one scan at a time. */
export class BackgroundMatcher {
  /** Kept between searches, as it is slow to start. */
  #running: Running | undefined;

  constructor(private readonly onStart: () => void) {}

  /** One that is still starting gets to finish that first, so that `onStart` is always called. */
  stop(): void {
    const stopped = this.#running;
    this.#running = undefined;
    stopped?.started.then(() => stopped.worker.terminate());
  }

  batches(pattern: RegExp, scan: Scan, signal: AbortSignal): () => Promise<Match[]> {
    let hasBegun = false;
    return () => {
      const message = hasBegun ? {} : { pattern, scan };
      hasBegun = true;
      return this.#ask(message, signal);
    };
  }

  #ask(message: object, signal: AbortSignal): Promise<Match[]> {
    const { promise, resolve, reject } = Promise.withResolvers<Match[]>();
    const giveUp = (reason: unknown) => {
      this.stop();
      reject(reason);
    };
    const onAbort = () => giveUp(signal.reason);
    signal.addEventListener("abort", onAbort);
    const { worker } = this.#running ??= startWorker(this.onStart);
    worker.onmessage = ({ data }) => data && resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp(new Error(`the search failed: ${event.message}`));
    };
    worker.postMessage(message);
    return promise.finally(() => signal.removeEventListener("abort", onAbort));
  }
}
