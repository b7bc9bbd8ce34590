/** Mouse reports. A drag sends hundreds, so those in the usual SGR form are read without making text. */
import { ESCAPE } from "../keys/key.ts";
import type { KeySink } from "./sink.ts";

const MOTION = 32;
/** The wheel's bit, and that of the extra buttons. */
const LATER_BUTTONS = 64 | 128;
const NO_BUTTON = 3;
/** Motion counts two and a release one. The processor could not foresee branches on these. */
const ACTIONS = ["press", "release", "move", "move"] as const;

/** No number in a body of this length overflows, which each `| 0` below tells V8. */
const LONGEST_BODY = 14;
const LEFT_BRACKET = 0x5b;
const LESS_THAN = 0x3c;
const ZERO = 0x30;
const SEMICOLON = 0x3b;
const PRESS = 0x4d;
const RELEASE = 0x6d;

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

export function reportMouse(
  sink: KeySink,
  code: number,
  column: number,
  row: number,
  up: boolean,
): void {
  const button = code & 3 | (code & LATER_BUTTONS) >> 4;
  const action = ACTIONS[(code & MOTION) >> 4 | +up | +(button === NO_BUTTON)];
  sink.mouse?.({ action, button, column, row, modifiers: (code >> 2) & 7 });
}

/** Reports `code;column;row` and `M` or `m`, and gives its end. It gives 0 for anything else. */
function reportBody(sink: KeySink, input: Uint8Array, start: number): number {
  const limit = Math.min(input.length, start + LONGEST_BODY) | 0;
  let code = 0, column = 0, row = 0;
  let byte = 0;
  let index = start;
  while (index < limit && isDigit(byte = input[index++])) code = code * 10 + byte - ZERO | 0;
  if (byte !== SEMICOLON || index === start + 1) return 0;
  while (index < limit && isDigit(byte = input[index++])) column = column * 10 + byte - ZERO | 0;
  if (byte !== SEMICOLON) return 0;
  while (index < limit && isDigit(byte = input[index++])) row = row * 10 + byte - ZERO | 0;
  if (byte !== PRESS && byte !== RELEASE || column === 0 || row === 0) return 0;
  reportMouse(sink, code, column, row, byte === RELEASE);
  return index;
}

export function startsSgrMouse(input: Uint8Array, start: number): boolean {
  return start + 2 < input.length && input[start + 2] === LESS_THAN && input[start] === ESCAPE &&
    input[start + 1] === LEFT_BRACKET;
}

/** Reports the well-formed SGR reports that follow each other from `start`, and gives their end. */
export function reportSgrMouseRun(sink: KeySink, input: Uint8Array, start: number): number {
  while (sink.mouse && startsSgrMouse(input, start)) {
    const end = reportBody(sink, input, start + 3);
    if (end === 0) break;
    start = end;
  }
  return start;
}
