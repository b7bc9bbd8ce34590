import { charactersOf, parseKspecs } from "../config/ble/keys.ts";
import { parseFishKeys } from "../config/fish/keys.ts";
import { escape, parseKeyName, unescape } from "../config/inputrc/keys.ts";
import { mainKeymaps } from "../config/listing.ts";
import { describeBinding } from "../config/printer.ts";
import { unescape as unescapeTcsh } from "../config/tcsh/keys.ts";
import { decodeStrokes, encodeStrokes } from "../decode/strokes.ts";
import { reasonOf } from "../host/permissions.ts";
import type { Stroke } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { inputOf } from "../keymap/input.ts";
import { type Match, Matcher } from "../keymap/matcher.ts";
import type { Workspace } from "../widgets/context.ts";
import { type Arguments, UsageError } from "./usage.ts";
import { configured } from "./configured.ts";
import { editorOptions } from "./editor_options.ts";
import { columns, print } from "./output.ts";

/** Keys in any dialect's notation, told from its look. */
function parseAnyKeys(text: string): Stroke[] {
  if (/^\^./.test(text)) return decodeStrokes(unescapeTcsh(text));
  if (/^\\.|^"\\|\p{Cc}/u.test(text)) {
    return decodeStrokes(
      unescape(text.replace(/^"(.*)"$/, "$1").replace(/\\c/g, "\\C-").replace(/\\\[/g, "[")),
    );
  }
  if (text.startsWith("ESC ")) return decodeStrokes(charactersOf(text));
  if (/^(Control|Meta)-|^(Tab|Rubout|Return|Escape|Space)$/.test(text)) {
    return decodeStrokes(parseKeyName(text));
  }
  try {
    return /(^| )([CMSAH]-.|[A-Z]{2,3}\b)/.test(text)
      ? parseKspecs(text)
      : parseFishKeys(text.replace(/(?<=.) +/g, ","), false);
  } catch (error) {
    throw new UsageError(reasonOf(error));
  }
}

function outcome({ binding, inputs }: Match, { widgets }: Workspace): string[][] {
  const keys = describeKeys(inputs.map(({ key }) => key));
  if (!binding) return [["widget", `none: ${keys} is not bound`]];
  const { origin, calls } = binding;
  return [
    ["widget", describeBinding(binding)],
    ...calls.map(({ widget }) => ["", widgets.get(widget)?.description ?? ""]),
    ["bound by", origin ? `${origin.file}:${origin.line}` : "the preset"],
  ];
}

/** What the keys do in one keymap. If they are several bindings, each is told. */
function trace(keys: Stroke[], keymap: string, workspace: Workspace): string[][] {
  const { layers } = workspace.keymaps.get(keymap);
  const matcher = new Matcher(workspace.settings);
  const rows = [["keymap", keymap]];
  const inputs = keys.map((key) => inputOf(key));
  for (let input; (input = inputs.shift());) {
    const match = matcher.feed(layers, input);
    if (!match) continue;
    inputs.unshift(...match.rest);
    if (match.inputs.length > 0) rows.push(...outcome(match, workspace));
  }
  if (matcher.isIdle) return rows;
  const longer = matcher.nodes.flatMap((node) => [...node.bindings()]).filter((binding) =>
    binding.keys.length > matcher.prefix.length
  );
  const waiting = [
    "waits for",
    [...new Set(longer.map((binding) => describeKeys(binding.keys)))].join(" ") ||
    "a key to add alt to",
  ];
  return [
    ...rows,
    waiting,
    ...matcher.isAmbiguous(layers) ? outcome(matcher.resolve(layers), workspace) : [],
  ];
}

export async function run(args: Arguments): Promise<number> {
  const keys = parseAnyKeys(args.operands[0]);
  const { workspace, workspace: { keymaps } } = await configured(editorOptions(args));
  const bytes = encodeStrokes(keys);
  const hex = Array.from(
    new TextEncoder().encode(bytes),
    (byte) => byte.toString(16).padStart(2, "0"),
  ).join(" ");
  const names = mainKeymaps(keymaps).filter((name, index) =>
    index === 0 || keymaps.get(name).lookup(keys)
  );
  print(
    columns([
      ["bytes", `${hex} ("${escape(bytes)}")`],
      ["key", describeKeys(keys)],
      ...names.flatMap((name) => trace(keys, name, workspace)),
    ]),
  );
  return 0;
}
