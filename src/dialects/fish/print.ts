import { type Binding, type Call, parseCall } from "../../keymap/binding.ts";
import { BUILT_IN_KEYMAPS } from "../../keymap/keymaps.ts";
import { ANY_CHARACTER, GENERIC, HYPER, isHook, META, PASTE } from "../../keys/key.ts";
import { describeKeys } from "../../keys/notation.ts";
import { fishSingleQuoted } from "../../text/tokens.ts";
import { bytesOf } from "../readline/keys.ts";
import { Inexpressible, nameOf } from "../shared/names/naming.ts";
import type { Printer } from "../shared/printing/printer.ts";
import { fishModeOf } from "./keymaps.ts";
import { FISH_NAMES } from "./names.ts";

/** fish's variables for keyline's settings. */
export const FISH_VARIABLES: ReadonlyMap<string, string> = new Map([
  ["fish_escape_delay_ms", "escape-timeout"],
  ["fish_sequence_key_delay_ms", "sequence-timeout"],
  ["fish_autosuggestion_enabled", "show-suggestions"],
]);

function fishQuoted(text: string): string {
  if (/^[\w,.:/+=@-]+$/.test(text)) return text;
  const control = (character: string) =>
    character === "\x1b" ? "\\e" : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.split(/([\0-\x1f\x7f])/).map((part, index) =>
    index % 2 ? control(part) : part && fishSingleQuoted(part)
  ).join("") || "''";
}

function keysOf({ keys, calls }: Binding): string {
  const [first] = keys;
  if (
    first === GENERIC ||
    (first === ANY_CHARACTER && calls.length === 1 && calls[0].widget === "self-insert")
  ) return "''";
  if (keys.some((key) => isHook(key) || key === PASTE)) {
    throw new Inexpressible("it has no such key");
  }
  const hasNames = keys.every((key) => typeof key === "number" && !(key & (HYPER | META)));
  return fishQuoted(hasNames ? describeKeys(keys) : bytesOf(keys));
}

function commandOf(call: Call, differs: (remark: string) => void): string {
  const text = call.args.join(" ");
  if (call.widget === "fish-script") return fishQuoted(text);
  if (call.widget === "run-command") return fishQuoted(`sh -c ${fishQuoted(text)}`);
  if (call.widget === "undefined-key") return "''";
  if (call.widget === "interrupt") return "cancel-commandline";
  if (call.widget === "insert-space") return fishQuoted("commandline -i ' '");
  if (call.widget === "insert-newline") return fishQuoted("commandline -i \\n");
  if (call.widget === "insert" || (call.widget === "macro" && !/\p{Cc}/u.test(text))) {
    return fishQuoted(`commandline -i -- ${fishQuoted(text)}`);
  }
  if (call.widget === "macro") throw new Inexpressible("it has no macros of keys");
  const takesText = call.widget === "toggle-prefix" || call.widget === "toggle-suffix";
  if (!takesText) return nameOf(call, FISH_NAMES, differs);
  return fishQuoted(
    [nameOf({ ...call, args: [] }, FISH_NAMES, differs), ...call.args.map(fishQuoted)].join(" "),
  );
}

function modeOf(keymap: string, isVi: boolean): string {
  const mode = fishModeOf(keymap, isVi);
  if (BUILT_IN_KEYMAPS.includes(mode)) {
    throw new Inexpressible(`it has no mode ${mode} beside these keys`);
  }
  return fishQuoted(mode);
}

const LEAVING_INSERT = {
  setsMode: "vi-normal",
  calls: ["backward-char", "repaint"].map(parseCall),
};

export const fishPrinter: Printer = {
  names: FISH_NAMES,
  viKeys: "fish_vi_key_bindings",
  binding({ keymap, layer, binding }, isVi, differs) {
    const leavesInsert = binding.calls.length === 1 && binding.calls[0].widget === "vi-normal-mode";
    const { setsMode, calls } = leavesInsert ? LEAVING_INSERT : binding;
    if (keymap === "vi-normal" && calls[0].widget === "macro") {
      throw new Inexpressible("it has no macros of keys");
    }
    const mode = modeOf(keymap, isVi);
    return [
      "bind",
      ...layer === "preset" ? ["--preset"] : [],
      ...mode === "default" ? [] : ["-M", mode],
      ...setsMode === undefined ? [] : ["-m", modeOf(setsMode, isVi)],
      keysOf(binding),
      ...calls.map((call) => commandOf(call, differs)),
    ].join(" ");
  },
  setting(name, value) {
    const variable = [...FISH_VARIABLES].find(([, setting]) => setting === name)?.[0];
    if (!variable) throw new Inexpressible("it has no such variable");
    return `set -g ${variable} ${{ on: 1, off: 0 }[value] ?? value}`;
  },
};
