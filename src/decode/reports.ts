/** Control sequences that are not keys: replies, focus and the mouse. */
import type { KeySink } from "./sink.ts";

const INTRODUCER = /^(?:\x1b\[|.)/s;
const MOUSE = /^(<?)(\d+);(\d+);(\d+)([Mm])$/;
const REPLY = /^(?:[?>=].*|[\d;]+(?:[Rnctx]|\$y))$/;

const LONGEST_MOUSE = 14;
const ZERO = 0x30;
const SEMICOLON = 0x3b;
const PRESS = 0x4d;
const RELEASE = 0x6d;

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

function reportMouse(
  sink: KeySink,
  code: number,
  column: number,
  row: number,
  up: boolean,
): void {
  const button = (code & 3) + (code & 64 ? 4 : 0) + (code & 128 ? 8 : 0);
  const action = code & 32 ? "move" : up || button === 3 ? "release" : "press";
  sink.mouse?.({ action, button, column, row, modifiers: (code >> 2) & 7 });
}

/**
 * Reports `code;column;row` and `M` or `m` from `index`, and gives its end. It gives 0 for anything
 * else, which is left to {@link reportSequence}. A drag sends hundreds of these, so no text is made.
 */
export function reportSgrMouse(sink: KeySink, input: Uint8Array, index: number): number {
  if (!sink.mouse) return 0;
  const limit = Math.min(input.length, index + LONGEST_MOUSE);
  let code = 0, column = 0, row = 0;
  let byte = 0;
  const start = index;
  while (index < limit && isDigit(byte = input[index++])) code = code * 10 + byte - ZERO;
  if (byte !== SEMICOLON || index === start + 1) return 0;
  while (index < limit && isDigit(byte = input[index++])) column = column * 10 + byte - ZERO;
  if (byte !== SEMICOLON) return 0;
  while (index < limit && isDigit(byte = input[index++])) row = row * 10 + byte - ZERO;
  if (byte !== PRESS && byte !== RELEASE || column === 0 || row === 0) return 0;
  reportMouse(sink, code, column, row, byte === RELEASE);
  return index;
}

/** Hands a complete control sequence that is no key to the handler that it belongs to. */
export function reportSequence(sink: KeySink, sequence: string): void {
  const body = sequence.replace(INTRODUCER, "");
  const mouse = MOUSE.exec(body);
  const isFocus = body === "I" || body === "O";
  const isOldMouse = body.length === 4 && body[0] === "M";
  if (isFocus && sink.focus) {
    sink.focus(body === "I");
  } else if (mouse && sink.mouse) {
    const code = Number(mouse[2]) - (mouse[1] ? 0 : 32);
    reportMouse(sink, code, Number(mouse[3]), Number(mouse[4]), mouse[5] === "m");
  } else if (isOldMouse && sink.mouse) {
    const [code, column, row] = [1, 2, 3].map((index) => (body.charCodeAt(index) & 0xff) - 32);
    reportMouse(sink, code, column, row, false);
  } else if (isFocus || mouse || isOldMouse || REPLY.test(body)) {
    sink.reply?.(sequence.toWellFormed());
  } else {
    sink.unknown?.(sequence.toWellFormed());
  }
}
