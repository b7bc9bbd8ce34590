/** The decoder as a `TransformStream` and as an async iterator, with the escape timeout. */
import { systemClock } from "../keys/clock.ts";
import { deferred } from "../keys/deferred.ts";
import type { Key } from "../keys/key.ts";
import { KeyDecoder } from "./decoder.ts";
import { DEFAULT_ESCAPE_TIMEOUT_MS, EscapeTimer } from "./escape_timer.ts";
import type { KeySink, MouseReport } from "./sink.ts";

/** One call of a {@link KeySink} handler, as a value. */
export type InputEvent =
  | { type: "text" | "paste"; text: string }
  | { type: "key"; key: Key; shifted: Key; base: Key; repeat: boolean }
  | { type: "release" | "modifier"; key: Key }
  | { type: "focus"; focused: boolean }
  | ({ type: "mouse" } & MouseReport)
  | { type: "reply" | "unknown"; sequence: string }
  | { type: "overflow"; kind: "sequence" | "paste"; limit: number };

/** Options of {@link KeyDecoderStream} and {@link decodeKeys}. */
export interface DecodeOptions {
  /** How many milliseconds a lone ESC waits for the rest of a sequence. The default is 30. */
  escapeTimeout?: number;
}

/** A sink that turns each call into an {@link InputEvent}. */
function eventSink(emit: (event: InputEvent) => void): KeySink {
  return {
    text: (text) => emit({ type: "text", text }),
    key: (key, shifted, base, repeat) => emit({ type: "key", key, shifted, base, repeat }),
    release: (key) => emit({ type: "release", key }),
    modifier: (key) => emit({ type: "modifier", key }),
    paste: (text) => emit({ type: "paste", text }),
    focus: (focused) => emit({ type: "focus", focused }),
    mouse: (report) => emit({ type: "mouse", ...report }),
    reply: (sequence) => emit({ type: "reply", sequence }),
    unknown: (sequence) => emit({ type: "unknown", sequence }),
    overflow: (kind, limit) => emit({ type: "overflow", kind, limit }),
  };
}

/**
 * Decodes a stream of terminal bytes into events.
 *
 * @example
 * ```ts
 * import { KeyDecoderStream } from "@keyline/keyline/decode";
 *
 * const bytes = new Blob(["ls\r"]).stream();
 * for await (const event of bytes.pipeThrough(new KeyDecoderStream())) console.log(event);
 * ```
 */
export class KeyDecoderStream extends TransformStream<Uint8Array, InputEvent> {
  /** Makes the stream. */
  constructor({ escapeTimeout = DEFAULT_ESCAPE_TIMEOUT_MS }: DecodeOptions = {}) {
    let decoder: KeyDecoder;
    const timer = new EscapeTimer(systemClock, () => decoder.flush());
    super({
      start(controller) {
        decoder = new KeyDecoder(eventSink((event) => controller.enqueue(event)));
      },
      transform(bytes) {
        decoder.push(bytes);
        timer.start(decoder.pending, escapeTimeout);
      },
      flush() {
        timer.stop();
        decoder.flush();
      },
      cancel: () => timer.stop(),
    });
  }
}

/**
 * Yields the events in `source`. It reads only on demand, so leaving the loop after a key leaves
 * no read behind.
 *
 * @example
 * ```ts
 * import { decodeKeys, keyName } from "@keyline/keyline/decode";
 *
 * for await (const event of decodeKeys(new Blob(["\x1b[A"]).stream())) {
 *   if (event.type === "key") console.log(keyName(event.key)); // up
 * }
 * ```
 */
export async function* decodeKeys(
  source: AsyncIterable<Uint8Array>,
  { escapeTimeout = DEFAULT_ESCAPE_TIMEOUT_MS }: DecodeOptions = {},
): AsyncGenerator<InputEvent, void, undefined> {
  const events: InputEvent[] = [];
  const decoder = new KeyDecoder(eventSink((event) => events.push(event)));
  const reads = source[Symbol.asyncIterator]();
  let read: Promise<IteratorResult<Uint8Array>> | undefined;
  try {
    while (true) {
      read ??= reads.next();
      const silence = deferred<void>();
      const timer = new EscapeTimer(systemClock, silence.resolve);
      timer.start(decoder.pending, escapeTimeout);
      const result = await Promise.race([read, silence.promise]).finally(() => timer.stop());
      if (result) read = undefined;
      if (result && !result.done) decoder.push(result.value);
      else decoder.flush();
      yield* events.splice(0);
      if (result?.done) return;
    }
  } finally {
    // Closing an iterator waits for its pending read, which may never come.
    const closed = reads.return?.();
    if (!read) await closed;
  }
}
