/** bash's own `bind` command, which a .blerc or .bashrc may use beside `ble-bind`. */
import { Slots } from "../../core/slots.ts";
import { unknownName } from "../../keys/spelling.ts";
import { ChosenKeymap, READLINE_KEYMAPS } from "../readline/keymaps.ts";
import { unescape } from "../readline/keys.ts";
import { INPUTRC_NAMES } from "../readline/names.ts";
import { parseLine, placeKeys, readKeys } from "../readline/parse.ts";
import type { Statement, Surroundings } from "../shared/loading/statement.ts";
import { resolveName } from "../shared/names/naming.ts";
import { ArgumentError, parseOptions } from "../shared/syntax/options.ts";

const OPTIONS = { keymap: "m=", file: "f=", remove: "r=", unbind: "u=", execute: "x=" };

/** fzf binds ctrl-z for its macros to change modes with. When it is typed, bash's terminal takes it. */
function sparingSuspend(statement: Statement): Statement {
  if (
    statement.kind !== "bind" || statement.bytes !== "\x1a" ||
    !statement.calls[0].widget.endsWith("-editing-mode")
  ) return statement;
  return {
    ...statement,
    calls: [{ widget: "if-played", args: [statement.calls[0].widget, "suspend"] }],
  };
}

export function* bashBind(
  argv: string[],
  outer: Surroundings,
): Generator<Statement> {
  // The options that only list are of no use in a start-up file.
  if (argv.some((argument) => /^-[lpPsSvVXq]+$/.test(argument))) return;
  const { options, operands } = parseOptions(argv, OPTIONS);
  const [keymap, file, removed, unbound, executed] = Object.keys(OPTIONS).map((name) =>
    options.get(name)
  );
  if (keymap !== undefined && !READLINE_KEYMAPS.has(keymap)) {
    throw unknownName("keymap", keymap, READLINE_KEYMAPS.keys());
  }
  // A `set keymap` holds for later commands, but `-m` only for this one.
  const surroundings = keymap === undefined ? outer : { ...outer, perLoad: new Slots() };
  surroundings.perLoad.get(ChosenKeymap).name ??= keymap;
  if (file) yield { kind: "include", path: file, dialect: "inputrc" };
  if (removed) yield { kind: "unbind", ...placeKeys(unescape(removed), surroundings) };
  if (unbound) {
    const { widget } = resolveName(unbound, INPUTRC_NAMES, surroundings, "function");
    const place = placeKeys("", surroundings);
    for (const keys of outer.keymaps.keysOf(place.keymap, widget)) {
      yield { kind: "unbind", ...place, keys: [...keys] };
    }
  }
  for (const line of [...executed ? [executed] : [], ...operands.map((index) => argv[index])]) {
    try {
      if (line !== executed) {
        yield* parseLine(line.trim(), surroundings).map(sparingSuspend);
        continue;
      }
      const [bytes, rest] = readKeys(line.trim());
      const command = line.trim().slice(rest).replace(/^(["'])(.*)\1$/s, "$2");
      yield {
        kind: "bind",
        ...placeKeys(bytes, surroundings),
        calls: [{ widget: "filter-line", args: [command] }],
      };
    } catch (error) {
      throw new ArgumentError(error, argv.indexOf(line));
    }
  }
}
