/**
 * Some escape sequences are another way to send what a plain byte sends: the keypad's enter, or
 * `CSI 27;5;109~` for ctrl-m. A binding that spells one out must leave the plain key alone.
 */
import { CODE_MASK, FIRST_NAMED, type Stroke } from "../keys/key.ts";
import { decodeStrokes, encodeLegacy } from "./strokes.ts";

/** The forms of CSI u, modifyOtherKeys and the application keypad, as a group for `split`. */
const CODED_KEY = /((?<!\x1b)\x1b(?:\[[\d:;]+u|\[27;\d+;\d+~|O[\d;]*[IMXj-y]))/;

interface SpelledKey {
  key: Stroke;
  /** The sequence that it was written as, if a plain byte sends it too. */
  sequence?: string;
}

function hasPlainForm(key: Stroke): boolean {
  return typeof key === "number" && (key & CODE_MASK) < FIRST_NAMED &&
    /^\x1b?.$/su.test(encodeLegacy(key) ?? "");
}

export function spelledKeys(bytes: string): SpelledKey[] {
  return bytes.split(CODED_KEY).flatMap((piece, index): SpelledKey[] => {
    const keys = decodeStrokes(piece);
    const isAlias = index % 2 === 1 && keys.length === 1 && hasPlainForm(keys[0]);
    return isAlias ? [{ key: keys[0], sequence: piece }] : keys.map((key) => ({ key }));
  });
}

/** What a binding that is written as bytes waits for. */
export function strokesToBind(bytes: string): Stroke[] {
  return spelledKeys(bytes).map(({ key, sequence }) => sequence ?? key);
}

export function isAlias(stroke: Stroke): boolean {
  return typeof stroke === "string" && spelledKeys(stroke)[0]?.sequence === stroke;
}
