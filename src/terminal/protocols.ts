/** The terminal modes that the editor turns on, and how each is turned off again. */
import type { Settings } from "../settings/settings.ts";

export interface Mode {
  on: string;
  off: string;
}

const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" };
/** Unambiguous keys and their alternates. Releases are not asked for: some cannot be told from presses. */
const KITTY_KEYBOARD = { on: "\x1b[>5u", off: "\x1b[<u" };
const MOUSE_PRESSES = { on: "\x1b[?1000h\x1b[?1006h", off: "\x1b[?1006l\x1b[?1000l" };
const APPLICATION_KEYPAD = { on: "\x1b[?1h\x1b=", off: "\x1b[?1l\x1b>" };
export const ALTERNATE_SCREEN: Mode = { on: "\x1b[?1049h\x1b[H\x1b[2J", off: "\x1b[?1049l" };

function modifyOtherKeys(level: string): string {
  return level === "0" ? "\x1b[>4m" : level === "1" || level === "2" ? `\x1b[>4;${level}m` : "";
}

/**
 * Terminals ignore the protocols that they lack, so none is asked first. A level of `auto` waits
 * for `isSafe`: that the terminal is known not to be an old VTE, which would print the request.
 */
export function keyboardModes(settings: Settings, isSafe: boolean): Mode[] {
  const level = (value: string, auto: string) =>
    modifyOtherKeys(value === "auto" && isSafe ? auto : value);
  const on = level(settings["modify-other-keys"], "2");
  const outside = settings["modify-other-keys-outside"];
  return [
    ...settings["enable-bracketed-paste"] ? [BRACKETED_PASTE] : [],
    ...settings["enable-keypad"] ? [APPLICATION_KEYPAD] : [],
    ...settings["mouse"] ? [MOUSE_PRESSES] : [],
    { on, off: on || outside !== "0" ? level(outside, "1") : "" },
    ...settings["kitty-keyboard"] ? [KITTY_KEYBOARD] : [],
  ];
}
