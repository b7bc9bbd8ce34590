/** `set NAME VALUE`, as Readline reads it. keyline's own config file uses the same names. */
import { unknownName } from "../../keys/spelling.ts";
import { formatSetting, isSettingName } from "../../settings/settings.ts";
import { mainKeymap, type Statement, type Surroundings } from "../statement.ts";
import { ChosenKeymap, READLINE_KEYMAPS } from "./keymaps.ts";
import { unescape } from "./keys.ts";

/** These concern eight-bit terminals and termcap. Input and output are always UTF-8 here. */
const WITHOUT_EFFECT = new Map(Object.entries({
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

const SPECIAL = ["editing-mode", "keymap", "keyseq-timeout", "prefer-visible-bell", "preset"];
const BELL_SYNONYMS = new Map([["", "audible"], ["on", "audible"], ["off", "none"]]);

/** The value of a variable, for `$if`. */
export function variableValue(name: string, surroundings: Surroundings): string | undefined {
  const { keymaps, settings, perLoad } = surroundings;
  if (name === "editing-mode" || name === "mode") return keymaps.isVi ? "vi" : "emacs";
  if (name === "keymap") return perLoad.get(ChosenKeymap).name ?? mainKeymap(surroundings);
  if (name === "keyseq-timeout") {
    return `${settings["sequence-timeout"] < 0 ? 500 : settings["sequence-timeout"]}`;
  }
  return isSettingName(name) ? formatSetting(settings[name]) : WITHOUT_EFFECT.get(name);
}

export function checkVariable(name: string, { settings }: Surroundings): void {
  if (isSettingName(name) || WITHOUT_EFFECT.has(name)) return;
  const known = [...Object.keys(settings), ...WITHOUT_EFFECT.keys(), ...SPECIAL];
  if (!known.includes(name)) throw unknownName("variable", name, known);
}

/** `text` is the rest of the line, which may have a comment after the value. */
export function assignment(name: string, text: string, surroundings: Surroundings): Statement[] {
  if (WITHOUT_EFFECT.has(name)) return [];
  const word = text.split(/\s/)[0].replace(/^"(.*)"$/, "$1").toLowerCase();
  const set = (setting: string, value: string): Statement => ({
    kind: "set",
    name: setting,
    value,
  });
  const isOn = /^(on|1|)$/.test(word);
  switch (name) {
    case "editing-mode":
      if (word !== "vi" && word !== "emacs") {
        throw unknownName("editing mode", word, ["vi", "emacs"]);
      }
      surroundings.perLoad.get(ChosenKeymap).name = undefined;
      return [{ kind: "start-mode", mode: word === "vi" ? "vi-insert" : word }];
    case "keymap":
      if (!READLINE_KEYMAPS.has(word)) throw unknownName("keymap", word, READLINE_KEYMAPS.keys());
      surroundings.perLoad.get(ChosenKeymap).name = word;
      return [];
    case "preset":
      return [{ kind: "preset", name: word }];
    case "keyseq-timeout":
      if (!/^-?\d+$/.test(word)) {
        throw new RangeError(`${name} takes a whole number, not "${word}"`);
      }
      return Number(word) > 0
        ? [set("sequence-timeout", word), set("escape-timeout", word)]
        : [set("sequence-timeout", "0")];
    case "prefer-visible-bell":
      return [set("bell-style", isOn ? "visible" : "audible")];
    case "bell-style":
      return [set(name, BELL_SYNONYMS.get(word) ?? word)];
    case "show-mode-in-prompt":
      return [set(name, word), set("mode-indicator", isOn ? "on" : "off")];
  }
  if (!/-(string|color|terminators|begin)$/.test(name)) return [set(name, word)];
  const value = /^"((?:\\.|[^"\\])*)"/.exec(text)?.[1] ??
    (name === "isearch-terminators" ? text.split(/\s/)[0] : text);
  return [set(name, name === "comment-begin" ? value : unescape(value))];
}
