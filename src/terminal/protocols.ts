/** The terminal modes that the editor turns on, and how each is turned off again. */
import type { Settings } from "../settings/settings.ts";
import type { Survey } from "./survey.ts";

export interface Mode {
  on: string;
  off: string;
}

const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" };
/** Unambiguous keys and their alternates. Releases are not asked for: some cannot be told from presses. */
const KITTY_KEYBOARD = { on: "\x1b[>5u", off: "\x1b[<u" };
/** Presses, and where a terminal knows that mode, drags too. */
export const MOUSE: Mode = {
  on: "\x1b[?1000h\x1b[?1002h\x1b[?1006h",
  off: "\x1b[?1006l\x1b[?1002l\x1b[?1000l",
};
export const APPLICATION_KEYPAD: Mode = { on: "\x1b[?1h\x1b=", off: "\x1b[?1l\x1b>" };
export const ALTERNATE_SCREEN: Mode = { on: "\x1b[?1049h\x1b[H\x1b[2J", off: "\x1b[?1049l" };

function modifyOtherKeys(level: string): string {
  return level === "0" ? "\x1b[>4m" : level === "1" || level === "2" ? `\x1b[>4;${level}m` : "";
}

/** A protocol waits until the terminal has said that it is safe, unless the user has chosen a level. */
export function keyboardModes(settings: Settings, known: Survey): Mode[] {
  const [inside, outside] = [settings["modify-other-keys"], settings["modify-other-keys-outside"]];
  const isChosen = inside !== "1" || outside !== "0";
  const level = (value: string, auto: string) =>
    known.takesModifyOtherKeys || isChosen && value !== "auto"
      ? modifyOtherKeys(value === "auto" ? auto : value)
      : "";
  const on = level(inside, "2");
  return [
    ...settings["enable-bracketed-paste"] ? [BRACKETED_PASTE] : [],
    ...settings["enable-keypad"] ? [APPLICATION_KEYPAD] : [],
    ...settings["mouse"] ? [MOUSE] : [],
    { on, off: on || outside !== "0" ? level(outside, "1") : "" },
    ...settings["kitty-keyboard"] && known.hasKittyKeyboard ? [KITTY_KEYBOARD] : [],
  ];
}
