/** `keypress` events as Node makes them, which is by the spelling of each sequence. */
import { encodeStrokes } from "../decode/strokes.ts";
import { parseKey } from "../keys/notation.ts";
import { type Cancellable, startTimeout } from "../keys/timers.ts";
import type { Input } from "./streams.ts";

/** The second argument of a `keypress` event. */
export interface Key {
  /** The characters that the terminal sent. */
  sequence?: string;
  /** Such as `a`, `return` or `up`. */
  name?: string;
  /** Whether ctrl was held. */
  ctrl?: boolean;
  /** Whether alt was held. */
  meta?: boolean;
  /** Whether shift was held. */
  shift?: boolean;
  /** An escape sequence without its ESC and its modifiers. */
  code?: string;
}

/** What `emitKeypressEvents` needs of an interface. */
export interface KeypressOwner {
  /** How many milliseconds a lone ESC waits for more. */
  escapeCodeTimeout?: number;
  /** False while more keys of the same read are to come. */
  isCompletionEnabled?: boolean;
}

const NODE_ESCAPE_TIMEOUT_MS = 500;
/** An ESC or two, then a character or the rest of a sequence. It matches nothing that is cut short. */
const KEY =
  /\x1b{1,2}(?:O\d?\D|O\d\d|\[\[?(?:\d{1,3}(?!\d)|(?!\d))(?:;\d?\D|;\d\d|[^;\d]))|\x1b\x1b[^O[]|\x1b[^O[\x1b]|[^\x1b]/suy;

const PLAIN_NAMES: Record<string, string> = {
  "\r": "return",
  "\n": "enter",
  "\t": "tab",
  "\b": "backspace",
  "\x7f": "backspace",
  "\x1b": "escape",
  " ": "space",
};
const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "clear",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "tab",
};
const BY_NUMBER: Record<string, string> = {
  ...{
    1: "home",
    2: "insert",
    3: "delete",
    4: "end",
    5: "pageup",
    6: "pagedown",
    7: "home",
    8: "end",
  },
  ...Object.fromEntries(
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((
      number,
      index,
    ) => [number, `f${index + 1}`]),
  ),
  ...{ 200: "paste-start", 201: "paste-end" },
};

function sequenceKey(sequence: string, body: string): Key {
  const [, lead, number, second, final] = /^(O|\[\[?)(\d*)(?:;(\d?))?(.)$/s.exec(body) ?? [];
  const isLetter = /[A-Za-z]/.test(final ?? "");
  const modifiers = Number(second || (isLetter && number) || 1) - 1;
  const code = lead ? lead + (isLetter ? "" : number) + final : body;
  const isRxvtArrow = /[a-e]/.test(final ?? "");
  const name = lead === "[[" && isLetter
    ? `f${"ABCDE".indexOf(final) + 1}`
    : isLetter
    ? BY_LETTER[isRxvtArrow ? final.toUpperCase() : final]
    : BY_NUMBER[number];
  return {
    sequence,
    name: name ?? "undefined",
    ctrl: (modifiers & 4) !== 0 || final === "^" || (isRxvtArrow && lead === "O"),
    meta: (modifiers & 10) !== 0,
    shift: (modifiers & 1) !== 0 || final === "$" || code === "[Z" || (isRxvtArrow && lead === "["),
    code,
  };
}

export function keyFor(sequence: string): Key {
  const body = sequence.replace(/^\x1b{1,2}/, "");
  const meta = body !== sequence;
  if (meta && /^[O[]./s.test(body)) return sequenceKey(sequence, body);
  const key = { sequence, name: undefined, ctrl: false, meta, shift: false };
  if (Object.hasOwn(PLAIN_NAMES, body || "\x1b")) {
    return { ...key, name: PLAIN_NAMES[body || "\x1b"] };
  }
  if (body <= "\x1a") {
    return { ...key, name: String.fromCharCode(body.charCodeAt(0) + 0x60), ctrl: true };
  }
  return /^[\dA-Za-z]$/.test(body)
    ? { ...key, name: body.toLowerCase(), shift: /[A-Z]/.test(body) }
    : key;
}

/** What a terminal would send for a key that a program has made up. */
export function sequenceOf({ name = "", ctrl, meta, shift }: Key): string {
  const own = { return: "enter", clear: "begin" }[name] ?? name;
  if (name === "enter") return "\n";
  try {
    return encodeStrokes([
      parseKey(`${ctrl ? "ctrl-" : ""}${meta ? "alt-" : ""}${shift ? "shift-" : ""}${own}`),
    ]);
  } catch {
    // Node passes over a key that it has no name for.
    return "";
  }
}

/** Who the events of each stream are for; the latest interface on it. */
const OWNERS = new WeakMap<Input, KeypressOwner>();

/** Node's own module may have been set on the same stream, and then makes the events itself. */
function isServedByNode(stream: Input): boolean {
  return Object.getOwnPropertySymbols(stream).some(({ description }) =>
    description === "keypress-decoder"
  );
}

/** Makes a stream emit `keypress` for its input, while anything listens for that. */
export function emitKeypressEvents(stream: Input, owner: KeypressOwner = {}): void {
  const isNew = !OWNERS.has(stream);
  OWNERS.set(stream, owner);
  if (!isNew) return;
  const decoder = new TextDecoder();
  let held = "";
  let timer: Cancellable | undefined;
  const emit = (sequence: string) =>
    stream.emit("keypress", sequence[0] === "\x1b" ? undefined : sequence, keyFor(sequence));
  const onData = (data: Uint8Array | string) => {
    if (stream.listenerCount("keypress") === 0) {
      stream.removeListener("data", onData);
      return void stream.on("newListener", onNewListener);
    }
    if (isServedByNode(stream)) return;
    timer?.cancel();
    const text = held + (typeof data === "string" ? data : decoder.decode(data, { stream: true }));
    let at = 0;
    held = "";
    while (true) {
      KEY.lastIndex = at;
      const match = KEY.exec(text);
      if (!match) break;
      at += match[0].length;
      OWNERS.get(stream)!.isCompletionEnabled = at === text.length;
      emit(match[0]);
    }
    held = text.slice(at);
    if (!held.endsWith("\x1b")) return;
    timer = startTimeout(() => {
      const sequence = held;
      held = "";
      emit(sequence);
    }, OWNERS.get(stream)!.escapeCodeTimeout ?? NODE_ESCAPE_TIMEOUT_MS);
  };
  const onNewListener = (event: string) => {
    if (event !== "keypress") return;
    stream.on("data", onData);
    stream.removeListener("newListener", onNewListener);
  };
  if (stream.listenerCount("keypress") > 0) stream.on("data", onData);
  else stream.on("newListener", onNewListener);
}
