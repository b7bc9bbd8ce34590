/** ble.sh's `ble-bind` command. */
import { decodeStrokes } from "../../decode/strokes.ts";
import type { Call } from "../../keymap/binding.ts";
import { MODIFIER_SHIFT, normalize } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { effectiveEntries } from "../listing.ts";
import { resolveName } from "../naming.ts";
import { printEntries } from "../printer.ts";
import { unescape } from "../readline/keys.ts";
import { withManner } from "../spelling.ts";
import { mainKeymap, type Statement, type Surroundings } from "../statement.ts";
import { lex, literalOf, SyntaxProblem } from "../syntax/lexer.ts";
import { ArgumentError, blaming } from "../syntax/options.ts";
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

/** Widgets that take another as their argument, and what they put before it. */
const WRAPPERS = new Map([
  ["@nomarked", ["end-selection"]],
  ["@marked", []],
  ["vi_nmap/@edit", []],
  ["delete-region-or", ["kill-selection", "or"]],
  ["kill-region-or", ["kill-selection", "or"]],
  ["copy-region-or", []],
]);

function widgetCalls(command: string, surroundings: Surroundings): Call[] {
  const [first] = lex(command, "posix");
  if (first instanceof SyntaxProblem) throw first;
  const words = first?.words.map((word) => literalOf(word) ?? "") ?? [""];
  const before: Call[] = [];
  for (; words.length > 1 && WRAPPERS.has(words[0]); words.shift()) {
    before.push(...WRAPPERS.get(words[0])!.map((widget) => ({ widget, args: [] })));
  }
  const [name, ...args] = words;
  if (BLE_NAMES.has(words.join(" "))) return [...before, BLE_NAMES.call(words.join(" "))];
  const call = resolveName(name, BLE_NAMES, surroundings, "widget");
  // The other arguments of ble.sh's own widgets are options that have no counterpart here.
  return [
    ...before,
    name === "insert-string" || !BLE_NAMES.has(name)
      ? withManner({ ...call, args }, surroundings.behaviourNamed)
      : call,
  ];
}

function* csiTranslations(sequence: string, kspec: string): Generator<Statement> {
  const [, number, final] = /^(?:(\d+)(?=~))?([@-~])$/.exec(sequence) ?? [];
  if (!final) {
    throw new RangeError(
      `--csi takes a final character, or a number and ~, not ${JSON.stringify(sequence)}`,
    );
  }
  for (let modifiers = 0; modifiers < 64; modifiers++) {
    const parameters = modifiers ? `${number ?? 1};${modifiers + 1}` : number ?? "";
    yield translation(`\x1b[${parameters}${final}`, kspec, modifiers << MODIFIER_SHIFT);
  }
}

function translation(bytes: string, kspec: string, modifiers = 0): Statement {
  const key = kspec === "" || kspec === "-" ? undefined : parseKspec(kspec);
  if (typeof key === "string") throw new RangeError(`nothing can be decoded to ${kspec}`);
  return {
    kind: "translate",
    from: decodeStrokes(bytes),
    to: key === undefined ? key : normalize(key | modifiers),
  };
}

function listing(option: string, chosen: string[], { keymaps }: Surroundings): string[] {
  if (option === "L") {
    return [...new Set([...BLE_NAMES.keys()].map((name) => name.split(" ")[0]))].sort();
  }
  const names = chosen.length > 0 ? chosen : [...BLE_KEYMAPS.values()];
  const entries = effectiveEntries(keymaps, names);
  if (option === "D") {
    return entries.map(({ keymap, binding: { keys, calls } }) =>
      JSON.stringify({ keymap, keys, calls })
    );
  }
  return [
    ...printEntries(blePrinter, entries, keymaps.isVi),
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
    } else if (option === "csi") yield* blaming(at, () => [...csiTranslations(first, second)]);
    else if (option === "k") yield blaming(at, () => translation(charactersOf(first), second));
    else if (option !== "cursor") {
      const keys = blaming(at, () => parseKspecs(first));
      const removes = second === "" || (second === "-" && option !== "s");
      if (option === "T") {
        if (!removes && !/^\d{1,9}$/.test(second)) {
          throw new ArgumentError("a timeout is a number of milliseconds", at + 1);
        }
        yield { kind: "timeout", keymap, keys, milliseconds: removes ? undefined : Number(second) };
      } else if (removes) {
        for (const layer of ["user", "preset"] as const) {
          yield { kind: "erase", keymap, keys, layer };
        }
      } else {
        const calls = option === "f"
          ? blaming(at + 1, () => widgetCalls(second, surroundings))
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
