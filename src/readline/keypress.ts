/** Cuts a stream's input into `keypress` events, where Node does. */
import { type Cancellable, startTimeout } from "../keys/timers.ts";
import { type Key, keyFor } from "./key_names.ts";
import { chunkDecoder, type Input } from "./streams.ts";

/** What `emitKeypressEvents` needs of an interface. */
export interface KeypressOwner {
  /** How many milliseconds a lone ESC waits for more. */
  escapeCodeTimeout?: number;
  /** False while more keys of the same read are to come. */
  isCompletionEnabled?: boolean;
}

export const NODE_ESCAPE_TIMEOUT_MS = 500;
/** An ESC or two, then a character or the rest of a sequence. It matches nothing that is cut short. */
const KEY =
  /\x1b{1,2}(?:O\d?\D|O\d\d|\[(?:\[|(?!\[))(?:\d{3}|\d{0,2}(?!\d))(?:;\d?\D|;\d\d|[^;]))|\x1b\x1b[^O[]|\x1b[^O[\x1b]|[^\x1b]/suy;

interface Decoding {
  /** Who the events are for; the latest interface on the stream. Unset, no events are made yet. */
  owner?: KeypressOwner;
  take?: (key: Key) => void;
}

/** Not a `WeakMap`: Deno's `stdin` export is a proxy at first, and later the stream behind it. */
const DECODING = Symbol("keyline-decoding");

function decodingOf(stream: Input & { [DECODING]?: Decoding }): Decoding {
  return stream[DECODING] ??= {};
}

/** Has `take` get a stream's keys in place of its listeners. Returns a function that ends this. */
export function intercept(stream: Input, take: (key: Key) => void): () => void {
  const decoding = decodingOf(stream);
  decoding.take = take;
  return () => {
    if (decoding.take === take) decoding.take = undefined;
  };
}

export function emitKey(stream: Input, key: Key): void {
  stream.emit("keypress", key.sequence?.[0] === "\x1b" ? undefined : key.sequence, key);
}

/** Node's own module may have been set on the same stream, and then makes the events itself. */
function isServedByNode(stream: Input): boolean {
  return Object.getOwnPropertySymbols(stream).some(({ description }) =>
    description === "keypress-decoder"
  );
}

/** Makes a stream emit `keypress` for its input, while anything listens for that. */
export function emitKeypressEvents(stream: Input, owner: KeypressOwner = {}): void {
  const decoding = decodingOf(stream);
  const isNew = !decoding.owner;
  decoding.owner = owner;
  if (!isNew) return;
  const decode = chunkDecoder();
  let held = "";
  let timer: Cancellable | undefined;
  const emit = (sequence: string) => {
    if (decoding.take) decoding.take(keyFor(sequence));
    else emitKey(stream, keyFor(sequence));
  };
  const onData = (data: Uint8Array | string) => {
    if (stream.listenerCount("keypress") === 0) {
      stream.removeListener("data", onData);
      return void stream.on("newListener", onNewListener);
    }
    if (isServedByNode(stream)) return;
    timer?.cancel();
    const text = held + decode(data);
    let at = 0;
    held = "";
    while (true) {
      KEY.lastIndex = at;
      const match = KEY.exec(text);
      if (!match) break;
      at += match[0].length;
      decoding.owner!.isCompletionEnabled = at === text.length;
      emit(match[0]);
    }
    held = text.slice(at);
    if (!held.endsWith("\x1b")) return;
    timer = startTimeout(() => {
      const sequence = held;
      held = "";
      emit(sequence);
    }, decoding.owner!.escapeCodeTimeout ?? NODE_ESCAPE_TIMEOUT_MS);
  };
  const onNewListener = (event: string) => {
    if (event !== "keypress") return;
    stream.on("data", onData);
    stream.removeListener("newListener", onNewListener);
  };
  if (stream.listenerCount("keypress") > 0) stream.on("data", onData);
  else stream.on("newListener", onNewListener);
}
