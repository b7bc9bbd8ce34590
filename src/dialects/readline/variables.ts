/** `set NAME VALUE`, as Readline reads it. keyline's own config file uses the same names. */
import { unknownName } from "../../keys/spelling.ts";
import { formatSetting, isSettingName } from "../../settings/settings.ts";
import { mainKeymap, type Statement, type Surroundings } from "../shared/loading/statement.ts";
import { ALIASES, assignmentsFor, WITHOUT_EFFECT } from "../shared/loading/variables.ts";
import { ChosenKeymap, READLINE_KEYMAPS } from "./keymaps.ts";
import { unescape } from "./keys.ts";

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
  const known = [...Object.keys(settings), ...WITHOUT_EFFECT.keys(), ...ALIASES, "keymap"];
  if (!known.includes(name)) throw unknownName("variable", name, known);
}

/** `text` is the rest of the line, which may have a comment after the value. */
export function assignment(name: string, text: string, surroundings: Surroundings): Statement[] {
  const word = text.split(/\s/)[0].replace(/^"(.*)"$/, "$1").toLowerCase();
  const chosen = surroundings.perLoad.get(ChosenKeymap);
  if (name === "keymap") {
    if (!READLINE_KEYMAPS.has(word)) throw unknownName("keymap", word, READLINE_KEYMAPS.keys());
    chosen.name = word;
    return [];
  }
  if (name === "editing-mode") chosen.name = undefined;
  if (name === "show-mode-in-prompt") {
    return [...assignmentsFor(name, word), ...assignmentsFor("mode-indicator", word)];
  }
  if (name.startsWith("color-")) {
    // A `#` with no colour after it begins a comment.
    const style = /^"(.*?)"/.exec(text)?.[1] ?? text.replace(/(^|\s)#(?![\da-f]{6}\b).*/i, "");
    if (style.trim() === "") {
      throw new RangeError(`${name} needs a style, or none; a colour with # may need quotes`);
    }
    return assignmentsFor(name, style.trim().toLowerCase());
  }
  if (!/-(string|color|terminators|begin)$|^word-characters$/.test(name)) {
    return assignmentsFor(name, word);
  }
  const value = /^"((?:\\.|[^"\\])*)"/.exec(text)?.[1] ??
    (name === "isearch-terminators" ? text.split(/\s/)[0] : text);
  return assignmentsFor(name, /^(comment|word)-/.test(name) ? value : unescape(value));
}
