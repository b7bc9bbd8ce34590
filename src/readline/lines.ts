/** An interface's `line` events, for `for await`. */
import { type EventEmitter, on } from "../platform/node/events.ts";
import type { Listener } from "./streams.ts";

/** How many lines may wait for the loop before the input is paused. */
const HIGH_WATER_MARK = 1024;
/** Where Node's iterators say how many wait. */
const WATERMARKS = Symbol.for("nodejs.watermarkData");

interface Source extends EventEmitter {
  closed: boolean;
  pause(): unknown;
  resume(): unknown;
}

export function linesOf(source: Source): AsyncIterableIterator<string> {
  // The input may end while lines still wait, and a closed interface refuses to be resumed.
  const emitter = {
    on: (event: string, listener: Listener) => source.on(event, listener as () => void),
    removeListener: (event: string, listener: Listener) =>
      source.removeListener(event, listener as () => void),
    pause: () => source.closed || source.pause(),
    resume: () => source.closed || source.resume(),
  };
  const events = on(emitter as unknown as EventEmitter, "line", { highWaterMark: HIGH_WATER_MARK });
  // Deno 2.6 passes over the option `close`.
  source.once("close", () => events.return?.());
  return Object.assign(firstArguments(events), { [WATERMARKS]: Reflect.get(events, WATERMARKS) });
}

async function* firstArguments(events: AsyncIterable<unknown[]>): AsyncGenerator<string> {
  for await (const [line] of events) yield line as string;
}
