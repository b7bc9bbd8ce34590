/** Control sequences that are not keys: replies, focus and the mouse. */
import { reportMouse } from "./mouse.ts";
import type { KeySink } from "./sink.ts";

const INTRODUCER = /^(?:\x1b\[|.)/s;
const MOUSE = /^(<?)(\d+);(\d+);(\d+)([Mm])$/;
const REPLY = /^(?:[?>=].*|[\d;]+(?:[Rnctx]|\$y))$/;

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
