/** tcsh's `bindkey` command. */
import { strokesToBind } from "../../decode/aliases.ts";
import type { Keymap } from "../../keymap/keymap.ts";
import { ANY_CHARACTER, ESCAPE, isPrintable, type Stroke } from "../../keys/key.ts";
import { parseKey } from "../../keys/notation.ts";
import { unknownName } from "../../keys/spelling.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { bytesOf } from "../readline/keys.ts";
import { mainKeymap, type Statement, type Surroundings } from "../shared/loading/statement.ts";
import { resolveName } from "../shared/names/naming.ts";
import { effectiveEntries, layerEntries } from "../shared/printing/listing.ts";
import { printEntries } from "../shared/printing/printer.ts";
import { ArgumentError, blaming } from "../shared/syntax/options.ts";
import { escape, parseNamedKey, unescape } from "./keys.ts";
import { TCSH_NAMES } from "./names.ts";
import { tcshPrinter } from "./print.ts";

const ARROWS = ["up", "down", "left", "right", "home", "end"];
const USAGE = [
  "bindkey [-l | -d | -e | -v | -u]",
  "bindkey [-a] [-b] [-k] [-r] [--] KEY",
  "bindkey [-a] [-b] [-k] [-c | -s] [--] KEY COMMAND",
];

function keysOf(text: string, flags: string): Stroke[] {
  if (flags.includes("k") && !ARROWS.includes(text)) throw unknownName("key name", text, ARROWS);
  if (text === "") throw new RangeError("the key is empty");
  return flags.includes("k")
    ? [parseKey(text)]
    : strokesToBind(flags.includes("b") ? parseNamedKey(text) : unescape(text));
}

/** What tcsh says of keys that have no binding of their own. */
function impliedBinding(keys: Stroke[], keymap: Keymap): string {
  const written = singleQuoted(escape(bytesOf(keys)));
  const leadsOn = keys.length === 1 && keys[0] === ESCAPE && keymap.name === "emacs" ||
    keymap.layers.some((layer) => layer.find(keys)?.continues);
  if (!leadsOn && [...bytesOf(keys)].length > 1) return `${written} is not bound`;
  const isTyped = keys.length === 1 && isPrintable(keys[0]) && keymap.lookup([ANY_CHARACTER]);
  const command = leadsOn ? "sequence-lead-in" : isTyped ? "self-insert-command" : "undefined-key";
  return `bindkey ${keymap.name === "vi-normal" ? "-a " : ""}${written} ${command}`;
}

export function* bindkey(argv: string[], surroundings: Surroundings): Generator<Statement> {
  const { keymaps, widgets } = surroundings;
  let flags = "";
  let at = 1;
  for (; /^-./.test(argv[at] ?? "") && argv[at - 1] !== "--"; at++) {
    const unknown = /[^-abcdeklrsuv]/.exec(argv[at]);
    if (unknown) {
      throw new ArgumentError(`unknown option -${unknown[0]}; bindkey -u lists them`, at);
    }
    flags += argv[at];
  }
  if (/[dev]/.test(flags)) {
    yield { kind: "preset", name: flags.includes("v") ? "tcsh-vi" : "tcsh" };
    for (const keymap of ["emacs", "vi-insert", "vi-normal"]) {
      yield { kind: "erase", keymap, layer: "user" };
    }
    return;
  }
  if (flags.includes("u")) return yield { kind: "print", lines: USAGE };
  if (flags.includes("l")) {
    const describe = (name: string) =>
      `${name}\t${widgets.get(TCSH_NAMES.call(name).widget)?.description}`;
    return yield { kind: "print", lines: [...TCSH_NAMES.keys()].sort().map(describe) };
  }
  const main = mainKeymap(surroundings);
  const both = keymaps.isVi ? [main, "vi-normal"] : [main];
  const print = (entries: ReturnType<typeof layerEntries>): Statement => ({
    kind: "print",
    lines: printEntries(tcshPrinter, entries, keymaps),
  });
  if (at === argv.length) return yield print(effectiveEntries(keymaps, both));
  if (argv.length > at + 2) {
    throw new ArgumentError("too many arguments; quote a command that has spaces", at + 2);
  }

  const keys = blaming(at, () => keysOf(argv[at], flags));
  const target = argv[at + 1];
  for (const keymap of flags.includes("a") ? ["vi-normal"] : flags.includes("k") ? both : [main]) {
    if (flags.includes("r")) yield { kind: "unbind", keymap, keys };
    else if (target === undefined) {
      const found = layerEntries(keymaps, [keymap], ["user", "preset"], keys).slice(0, 1);
      yield found.length > 0
        ? print(found)
        : { kind: "print", lines: [impliedBinding(keys, keymaps.get(keymap))] };
    } else {
      const call = flags.includes("s")
        ? { widget: "macro", args: [unescape(target)] }
        : flags.includes("c")
        ? { widget: "run-command", args: [target] }
        : blaming(at + 1, () => resolveName(target, TCSH_NAMES, surroundings, "command"));
      yield { kind: "bind", keymap, keys, calls: [call] };
    }
  }
}
