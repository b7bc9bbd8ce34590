import { strokesToBind } from "../../decode/aliases.ts";
import type { Call } from "../../keymap/binding.ts";
import { closest, unknownName } from "../../keys/spelling.ts";
import { mainKeymap, type Statement, type Surroundings } from "../shared/loading/statement.ts";
import { resolveName } from "../shared/names/naming.ts";
import {
  ArgumentError,
  blaming,
  type OptionTable,
  parseOptions,
} from "../shared/syntax/options.ts";
import { readKeyText, ZSH_KEYMAP_NAMES } from "./keys.ts";
import { keyCommand, keyLine, keymapCommand, keyOf, keysAfter } from "./list.ts";
import { MENU_MEANINGS, ZSH_NAMES } from "./names.ts";

/** zsh's `bindkey` command. */
const OPTIONS: OptionTable = Object.fromEntries(
  [..."evalLdDANmrsRp"].map((letter) => [letter, letter]).concat([["M", "M="]]),
);
const RANGE_LIMIT = 256;

/** What the script has said of its widgets and keymaps. */
export class Declared {
  /** For each widget of the user's, its function. */
  readonly widgets: Map<string, string> = new Map();
  /** Other names for widgets. */
  readonly aliases: Map<string, string> = new Map();
  readonly keymaps: Map<string, string> = new Map(ZSH_KEYMAP_NAMES);
  /** Whether some code was not read, which may have made any widget. */
  hasGaps = false;
}

function keymapOf(name: string, surroundings: Surroundings): string {
  const { keymaps } = surroundings.perEditor.get(Declared);
  if (name === "main") return keymaps.get(name) ?? mainKeymap(surroundings);
  // keyline has no list to scroll, so those keys go to a keymap that is never in force.
  const found = keymaps.get(name) ?? (name === "listscroll" ? name : undefined);
  if (!found) throw unknownName("keymap", name, [...keymaps.keys(), "main"]);
  return found;
}

/** Nothing if it may be a widget of some code that was not read. */
function callsOf(given: string, keymap: string, surroundings: Surroundings): Call[] | undefined {
  const { widgets, aliases, hasGaps } = surroundings.perEditor.get(Declared);
  const name = (aliases.get(given) ?? given).replace(/^\./, "");
  const inMenu = keymap === "menu" && MENU_MEANINGS.find(([names]) => names.test(name))?.[1];
  if (inMenu) {
    return [inMenu, ...given === ".accept-line" ? ["accept-line"] : []].map((widget) => ({
      widget,
      args: [],
    }));
  }
  if (keymap === "isearch" && name === "self-insert") {
    return [{ widget: "isearch-insert", args: [] }];
  }
  if (keymap === "isearch" && /backward-delete-char$/.test(name)) {
    return [{ widget: "isearch-backspace", args: [] }];
  }
  if (keymap === "vi-insert" && name === "vi-backward-delete-char") {
    return [{ widget: "vi-backspace-inserted", args: [] }];
  }
  if (ZSH_NAMES.has(name)) return [ZSH_NAMES.call(name)];
  const body = widgets.get(name);
  if (body !== undefined) {
    return [{ widget: "zsh-widget", args: body === name ? [name] : [name, body] }];
  }
  const isMisspelt = () => closest(name, ZSH_NAMES.keys(), 1) !== undefined;
  if (!surroundings.widgets.has(name) && (hasGaps || ELSEWHERE.test(name)) && !isMisspelt()) {
    return undefined;
  }
  return [resolveName(name, ZSH_NAMES, surroundings, "widget")];
}

/** Widgets of zsh's own and of its completion system that have no counterpart here. */
const ELSEWHERE = /^(_|(argument-base|end-of-list|read-command|recursive-edit|set-local-history)$)/;

function* linkKeymap(
  flag: string,
  [first, second]: string[],
  surroundings: Surroundings,
): Generator<Statement> {
  const { keymaps } = surroundings.perEditor.get(Declared);
  if (first === undefined) throw new RangeError(`-${flag} needs the name of a keymap`);
  if (flag === "N") {
    const copied = second === undefined
      ? []
      : surroundings.keymaps.get(keymapOf(second, surroundings)).effective();
    keymaps.set(first, first);
    for (const { keys, calls } of copied) {
      yield { kind: "bind", keymap: first, keys: [...keys], calls: [...calls] };
    }
  } else if (second !== "main") keymaps.set(second ?? first, keymapOf(first, surroundings));
  else {
    const keymap = keymapOf(first, surroundings);
    keymaps.delete("main");
    yield { kind: "preset", name: keymap.startsWith("vi-") ? "zsh-vi" : "zsh" };
    if (keymap === "emacs" || keymap === "vi-insert") return;
    keymaps.set("main", keymap);
    yield { kind: "start-mode", mode: keymap };
  }
}

function bytesIn(text: string, isRange: boolean): string[] {
  const bytes = readKeyText(text);
  if (bytes === "") throw new RangeError("the key is empty");
  if (!isRange) return [bytes];
  // Bytes above ASCII are characters here, which type themselves.
  if (text.includes("\\M")) return [];
  const [, first, last] =
    /^([^])-?([^])$/.exec(bytes)?.map((character) => character.charCodeAt(0)) ?? [];
  if (!(first <= last && last - first < RANGE_LIMIT)) {
    throw new RangeError("a range is two characters, as in a-z");
  }
  return Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));
}

function listKeymaps(given: string[], asCommands: boolean, surroundings: Surroundings): string[] {
  const { keymaps } = surroundings.perEditor.get(Declared);
  const names = given.length > 0 ? given : [...new Set([...keymaps.keys(), "main"])].sort();
  return names.map((name) => {
    const keymap = keymapOf(name, surroundings);
    const [original = name] = [...keymaps].find(([, each]) => each === keymap) ?? [];
    return asCommands ? keymapCommand(name, original) : name;
  });
}

export function* bindkey(argv: string[], surroundings: Surroundings): Generator<Statement> {
  const { keymaps } = surroundings;
  const { options, operands } = parseOptions(argv, OPTIONS, true);
  const words = operands.map((index) => argv[index]);
  const chosen = options.has("v") ? "viins" : options.has("e") ? "emacs" : undefined;
  if (options.has("d")) {
    for (const keymap of ZSH_KEYMAP_NAMES.values()) {
      yield { kind: "erase", keymap, layer: "user" };
    }
  }
  if (chosen) yield* linkKeymap("A", [chosen, "main"], surroundings);
  if (options.has("l")) {
    return yield { kind: "print", lines: listKeymaps(words, options.has("L"), surroundings) };
  }
  const link = ["A", "N"].find((flag) => options.has(flag));
  if (link) return yield* linkKeymap(link, words, surroundings);
  if (
    options.has("D") || options.has("m") || (words.length === 0 && (chosen || options.has("d")))
  ) return;

  const keymapName = options.get("M") ?? (options.has("a") ? "vicmd" : "main");
  const keymap = keymapOf(keymapName, surroundings);
  const bytesAt = (index: number) => blaming(index, () => bytesIn(argv[index], options.has("R")));
  if (options.has("r")) {
    for (const keys of operands.flatMap(bytesAt).map(strokesToBind)) {
      const isLonger = (each: readonly unknown[]) =>
        each.length > keys.length && keys.every((key, at) => key === each[at]);
      const unbound = options.has("p")
        ? keymaps.get(keymap).effective().map((binding) => [...binding.keys]).filter(isLonger)
        : [keys];
      for (const each of unbound) yield { kind: "unbind", keymap, keys: each };
    }
  } else if (words.length < 2) {
    const bytes = words.length === 0 ? "" : bytesAt(operands[0])[0] ?? "";
    const listed = words.length === 0 || options.has("p")
      ? keysAfter(bytes, keymaps.get(keymap))
      : [keyOf(bytes, keymaps.get(keymap))];
    const lines = listed.map((key) =>
      options.has("L") ? keyCommand(key, keymapName) : keyLine(key)
    );
    yield { kind: "print", lines };
  } else if (words.length % 2 !== 0) {
    throw new ArgumentError("this key has nothing to be bound to", operands.at(-1)!);
  } else {
    for (let pair = 0; pair < words.length; pair += 2) {
      const name = words[pair + 1];
      const sequences = bytesAt(operands[pair]);
      const calls = options.has("s")
        ? [{ widget: "macro", args: [readKeyText(name)] }]
        : blaming(operands[pair + 1], () => callsOf(name, keymap, surroundings));
      if (!calls) {
        yield {
          kind: "remark",
          message:
            `the widget ${name} is not one of keyline's, nor defined in a file that was read`,
        };
      } else {for (const bytes of sequences) {
          yield { kind: "bind", keymap, keys: strokesToBind(bytes), bytes, calls };
        }}
    }
  }
}
