/** The variables that stand for something else than one setting. A file and the `settings` option both take them. */
import { unknownName } from "../../../keys/spelling.ts";
import type { Statement } from "./statement.ts";

/** These concern eight-bit terminals and termcap. Input and output are always UTF-8 here. */
export const WITHOUT_EFFECT = new Map(Object.entries({
  "active-region-end-color": "",
  "bind-tty-special-chars": "on",
  "byte-oriented": "off",
  "convert-meta": "off",
  "enable-meta-key": "on",
  "force-meta-prefix": "off",
  "input-meta": "on",
  "meta-flag": "on",
  "output-meta": "on",
}));

export const ALIASES = ["editing-mode", "keyseq-timeout", "prefer-visible-bell", "preset"];
const BELL_SYNONYMS = new Map([["", "audible"], ["on", "audible"], ["off", "none"]]);

export type Assignment = Extract<Statement, { kind: "set" | "preset" | "start-mode" }>;

/** What setting a variable to a value comes to. */
export function assignmentsFor(name: string, value: string): Assignment[] {
  const set = (setting: string, to: string): Assignment => ({
    kind: "set",
    name: setting,
    value: to,
  });
  const isOn = /^(on|1|true|)$/.test(value);
  switch (name) {
    case "editing-mode":
      if (value !== "vi" && value !== "emacs") {
        throw unknownName("editing mode", value, ["vi", "emacs"]);
      }
      return [{ kind: "start-mode", mode: value === "vi" ? "vi-insert" : value }];
    case "preset":
      return [{ kind: "preset", name: value }];
    case "keyseq-timeout":
      if (!/^-?\d+$/.test(value)) {
        throw new RangeError(`${name} takes a whole number, not "${value}"`);
      }
      return Number(value) > 0
        ? [set("sequence-timeout", value), set("escape-timeout", value)]
        : [set("sequence-timeout", "0")];
    case "prefer-visible-bell":
      return [set("bell-style", isOn ? "visible" : "audible")];
    case "bell-style":
      return [set(name, BELL_SYNONYMS.get(value) ?? value)];
    default:
      return WITHOUT_EFFECT.has(name) ? [] : [set(name, value)];
  }
}
