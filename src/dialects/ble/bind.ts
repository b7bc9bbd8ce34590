/** ble.sh's `ble-bind` command. */
import { strokesToBind } from "../../decode/aliases.ts";
import type { Call } from "../../keymap/binding.ts";
import { MODIFIER_SHIFT, normalize } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { unescape } from "../readline/keys.ts";
import { mainKeymap, type Statement, type Surroundings } from "../shared/loading/statement.ts";
import { resolveName } from "../shared/names/naming.ts";
import { withManner } from "../shared/names/spelling.ts";
import { effectiveEntries } from "../shared/printing/listing.ts";
import { printEntries } from "../shared/printing/printer.ts";
import { lex, literalOf } from "../shared/syntax/lexer.ts";
import { ArgumentError, blaming } from "../shared/syntax/options.ts";
import { SyntaxProblem } from "../shared/syntax/problem.ts";
import { BLE_KEYMAPS } from "./keymaps.ts";
import { charactersOf, parseKspec, parseKspecs } from "./keys.ts";
import { BLE_NAMES } from "./names.ts";
import { blePrinter, decodingLines } from "./print.ts";

/** Each option's spellings, old and new, by the letter that stands for it here. */
const SPELLINGS = new Map(
  Object.entries({
    f: "-f -@ -@f",
    x: "-x -xf",
    c: "-c -cf",
    s: "-s -sf",
    T: "-T",
    k: "-k",
    m: "-m",
    csi: "--csi",
    cursor: "--cursor",
    P: "-P --print -d",
    D: "-D --dump",
    L: "-L --list-widgets --list-functions",
  }).flatMap(([option, spellings]) => spellings.split(" ").map((spelling) => [spelling, option])),
);
const OPERANDS: Record<string, number> = { m: 1, cursor: 1, P: 0, D: 0, L: 0 };

/** Wrappers that only have something done first. */
const PRELUDES = new Map([
  ["@nomarked", ["end-selection"]],
  ["vi_smap/@nomarked", ["vi-cancel"]],
  ["vi_nmap/@edit", []],
]);

/** The widgets whose arguments keyline takes too. Those of the others have no counterpart here. */
const TAKES_ARGUMENTS = /^(insert-string|vi_digraph\/\.proc)$/;

/** ble.sh's own bookkeeping, and the events that it raises for itself. */
const INTERNAL_KEYS = /^(__detach__|__line_limit__|ac_enter|auto_complete_enter)$/;
const INTERNAL_WIDGETS = /\/__(before_widget|after_widget|attach)__$|^vi_omap\/__default__$/;

/** Reports of the terminal's that the decoder deals with itself, and keys that no keyboard has. */
const UNUSED_KEYS = /^(.-)*(focus|blur|dsr0|paste_end|find|select)$/;

/** The widgets that the user has written as functions. */
function ownWidgets({ perEditor }: Surroundings): string[] {
  const functions = [...perEditor.get(ShellCode).functionsOf("bash").keys()];
  return functions.flatMap((name) => /^ble\/widget\/(.+)/.exec(name)?.[1] ?? []);
}

function widgetCall([name, ...args]: string[], surroundings: Surroundings): Call {
  if (ownWidgets(surroundings).includes(name)) {
    return { widget: "ble-widget", args: [name, ...args] };
  }
  if (args.length > 0 && BLE_NAMES.wraps(name)) {
    return BLE_NAMES.wrap(name, widgetCall(args, surroundings));
  }
  const whole = [name, ...args].join(" ");
  const withOptions = [whole, whole.replace(/^vi_imap\/(menu-)?complete/, "complete")];
  const known = args.length > 0 && withOptions.find((each) => BLE_NAMES.has(each));
  if (known) return BLE_NAMES.call(known);
  if (name === "vi-command/operator") {
    throw new RangeError(`keyline has no operator ${args[0] ?? ""}`);
  }
  const call = resolveName(name, BLE_NAMES, surroundings, "widget");
  return TAKES_ARGUMENTS.test(name) || !BLE_NAMES.has(name)
    ? withManner({ ...call, args }, surroundings.behaviourNamed)
    : call;
}

function widgetCalls(command: string, keymap: string, surroundings: Surroundings): Call[] {
  const [first] = lex(command, "posix");
  if (first instanceof SyntaxProblem) throw first;
  const words = first?.words.map((word) => literalOf(word) ?? "") ?? [""];
  const before: Call[] = [];
  for (; words.length > 1 && PRELUDES.has(words[0]); words.shift()) {
    before.push(...PRELUDES.get(words[0])!.map((widget) => ({ widget, args: [] })));
  }
  const call = widgetCall(words, surroundings);
  // What is bound in the selection's keymap extends the selection.
  const extendsIt = keymap === "selection" &&
    surroundings.widgets.get(call.widget)?.kind === "motion";
  return [...before, extendsIt ? BLE_NAMES.wrap("@marked", call) : call];
}

/** Whether a binding only says what keyline's keymaps do anyway. */
function goesWithoutSaying(keys: string, widget: string): boolean {
  return INTERNAL_WIDGETS.test(widget) ||
    keys === "__default__" && !!BLE_NAMES.get(widget)?.startsWith("leave-and-retry");
}

function* csiTranslations(sequence: string, kspec: string): Generator<Statement> {
  const [, number, final] = /^(?:(\d+)(?=~))?([@-~])$/.exec(sequence) ?? [];
  if (!final) {
    throw new RangeError(
      `--csi takes a final character, or a number and ~, not ${JSON.stringify(sequence)}`,
    );
  }
  // With parameters, a final u is the keyboard protocol's.
  for (let modifiers = 0; modifiers < (final === "u" ? 1 : 64); modifiers++) {
    const parameters = modifiers ? `${number ?? 1};${modifiers + 1}` : number ?? "";
    yield translation(`\x1b[${parameters}${final}`, kspec, modifiers << MODIFIER_SHIFT);
  }
}

function translation(bytes: string, kspec: string, modifiers = 0): Statement {
  const key = kspec === "" || kspec === "-" ? undefined : parseKspec(kspec);
  if (typeof key === "string") throw new RangeError(`nothing can be decoded to ${kspec}`);
  return {
    kind: "translate",
    from: strokesToBind(bytes),
    to: key === undefined ? key : normalize(key | modifiers),
  };
}

function listing(option: string, chosen: string[], surroundings: Surroundings): string[] {
  const { keymaps } = surroundings;
  if (option === "L") {
    return [
      ...new Set(
        [...BLE_NAMES.keys(), ...ownWidgets(surroundings)].map((name) => name.split(" ")[0]),
      ),
    ].sort();
  }
  const names = chosen.length > 0 ? chosen : [...BLE_KEYMAPS.values()];
  const entries = effectiveEntries(keymaps, names);
  if (option === "D") {
    return entries.map(({ keymap, binding: { keys, calls } }) =>
      JSON.stringify({ keymap, keys, calls })
    );
  }
  return [
    ...printEntries(blePrinter, entries, keymaps),
    ...decodingLines(keymaps, names, chosen.length === 0),
  ];
}

export function* bleBind(
  argv: string[],
  surroundings: Surroundings,
): Generator<Statement> {
  const chosen: string[] = [];
  for (let index = 1; index < argv.length;) {
    const isOption = /^-./.test(argv[index]);
    const option = isOption ? SPELLINGS.get(argv[index]) : "f";
    if (!option) {
      throw new ArgumentError(unknownName("option", argv[index], SPELLINGS.keys()), index);
    }
    const at = isOption ? index + 1 : index;
    index = at + (OPERANDS[option] ?? 2);
    if (index > argv.length) {
      throw new ArgumentError(
        `${argv[at - 1]} needs ${index - at} argument${index - at > 1 ? "s" : ""}`,
        at - 1,
      );
    }
    const [first, second] = argv.slice(at);
    const keymap = chosen.at(-1) ?? mainKeymap(surroundings);
    if (option === "m") {
      const name = BLE_KEYMAPS.get(first) ??
        surroundings.keymaps.names.find((own) => own === first);
      if (!name) throw new ArgumentError(unknownName("keymap", first, BLE_KEYMAPS.keys()), at);
      chosen.push(name);
    } else if (OPERANDS[option] === 0) {
      yield { kind: "print", lines: listing(option, chosen, surroundings) };
    } else if ((option === "k" || option === "csi") && UNUSED_KEYS.test(second)) continue;
    else if (option === "csi") yield* blaming(at, () => [...csiTranslations(first, second)]);
    else if (option === "k") yield blaming(at, () => translation(charactersOf(first), second));
    else if (option === "cursor") {
      if (!/^[0-6]?$/.test(first)) throw new ArgumentError("a cursor is a number from 0 to 6", at);
      yield { kind: "cursor", keymap, shape: first === "" ? undefined : Number(first) };
    } else if (!INTERNAL_KEYS.test(first)) {
      const keys = blaming(at, () => parseKspecs(first));
      const removes = second === "" || (second === "-" && option !== "s");
      if (option === "T") {
        if (!removes && !/^\d{1,9}$/.test(second)) {
          throw new ArgumentError("a timeout is a number of milliseconds", at + 1);
        }
        yield { kind: "timeout", keymap, keys, milliseconds: removes ? undefined : Number(second) };
      } else if (option === "f" && goesWithoutSaying(first, second)) {
        yield { kind: "erase", keymap, keys, layer: "user" };
      } else if (removes) {
        for (const layer of ["user", "preset"] as const) {
          yield { kind: "erase", keymap, keys, layer };
        }
      } else {
        const calls = option === "f"
          ? blaming(at + 1, () => widgetCalls(second, keymap, surroundings))
          : option === "s"
          ? [{ widget: "macro", args: [unescape(second)] }]
          : [{
            widget: option === "x" ? "filter-line" : "run-command",
            args: [second],
          }];
        yield { kind: "bind", keymap, keys, calls };
      }
    }
  }
}
