import type { EditorParts } from "../core/context.ts";
import { isAlias } from "../decode/aliases.ts";
import { decodeStrokes, encodeStrokes } from "../decode/strokes.ts";
import { dialectNamed, DIALECTS, OWN_DIALECT } from "../dialects/registry.ts";
import { mainKeymaps } from "../dialects/shared/printing/listing.ts";
import { escapeBytes } from "../dialects/shared/syntax/escapes.ts";
import { reasonOf } from "../host/errors.ts";
import { type Binding, describeBinding } from "../keymap/binding.ts";
import { inputOf } from "../keymap/input.ts";
import type { Keymap } from "../keymap/keymap.ts";
import { type Match, Matcher } from "../keymap/matcher.ts";
import type { Stroke } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { configured, configuredForEdit, configuredForShell } from "./configured.ts";
import { editorOptions, userPlugins } from "./editor_options.ts";
import { columns, print } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

/** Keys in any dialect's notation, told from its look. keyline's own takes whatever is left. */
async function parseAnyKeys(text: string): Promise<Stroke[]> {
  const own = dialectNamed(OWN_DIALECT);
  for (const dialect of [...DIALECTS.filter((each) => each !== own), own]) {
    const { recogniseKeys } = await dialect.loadSyntax();
    try {
      const keys = recogniseKeys?.(text);
      if (keys) return keys;
    } catch (error) {
      throw new UsageError(reasonOf(error));
    }
  }
  return [];
}

function describeSource(binding: Binding, keymap: Keymap): string {
  const { origin, keys, plugin } = binding;
  if (plugin) return `the plugin ${plugin}`;
  if (origin) return `${origin.file}:${origin.line}`;
  // Of what config puts in the user's layer, only an unbinding has no origin.
  return keymap.user.find(keys)?.binding === binding
    ? "your config, which unbinds it"
    : "the preset";
}

function describeMatch(
  { binding, inputs }: Match,
  keymap: Keymap,
  { widgets }: EditorParts,
): string[][] {
  const keys = describeKeys(inputs.map(({ key }) => key));
  if (!binding) return [["widget", `none: ${keys} is not bound`]];
  return [
    ["widget", describeBinding(binding)],
    ...binding.calls.map(({ widget }) => ["", widgets.get(widget)?.description ?? ""]),
    ["bound by", describeSource(binding, keymap)],
  ];
}

/** What the keys do in one keymap. If they are several bindings, each is told. */
function trace(keys: Stroke[], keymap: Keymap, parts: EditorParts): string[][] {
  const { layers } = keymap;
  const matcher = new Matcher(parts.settings);
  const rows = [["keymap", keymap.name]];
  const inputs = keys.map((key) => inputOf(key));
  for (let input; (input = inputs.shift());) {
    const match = matcher.feed(layers, input);
    if (!match) continue;
    inputs.unshift(...match.rest);
    if (match.inputs.length > 0) rows.push(...describeMatch(match, keymap, parts));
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
    ...matcher.isAmbiguous(layers) ? describeMatch(matcher.resolve(layers), keymap, parts) : [],
  ];
}

function tracesOf(keys: Stroke[], names: string[], parts: EditorParts): string[][][] {
  return names.map((name) => parts.keymaps.get(name))
    .filter((keymap, index) => index === 0 || keymap.lookup(keys))
    .map((keymap) => trace(keys, keymap, parts));
}

function differingIn(command: string, traces: string[][][], usual: string[][][]): string[][][] {
  return traces.filter((rows) => !usual.some((other) => `${other}` === `${rows}`))
    .map(([[, name], ...rest]) => [["keymap", `${name}, in keyline ${command}`], ...rest]);
}

export async function run(args: Arguments): Promise<number> {
  const given = await parseAnyKeys(args.operands[0]);
  const options = { ...editorOptions(args), plugins: await userPlugins(args) };
  const { parts, parts: { keymaps } } = await configured(options);
  const { parts: inEdit } = await configuredForEdit(options);
  const { parts: inShell } = await configuredForShell({ ...options, onWarning: () => {} });
  const bytes = encodeStrokes(given);
  // A sequence that no binding spells out acts as the key that it names.
  const isSpelledOut = mainKeymaps(keymaps).some((name) => keymaps.get(name).user.find(given));
  const keys = isSpelledOut || !given.some(isAlias) ? given : decodeStrokes(bytes);
  const hex = Array.from(
    new TextEncoder().encode(bytes),
    (byte) => byte.toString(16).padStart(2, "0"),
  ).join(" ");
  const names = mainKeymaps(keymaps);
  const traces = tracesOf(keys, names, parts);
  // There the keymap `edit` lies over the others.
  const ofEdit = tracesOf(keys, inEdit.keymaps.lookup("edit", keys) ? ["edit"] : names, inEdit);
  print(
    columns([
      ["bytes", `${hex} ("${escapeBytes(bytes)}")`],
      ["key", describeKeys(keys)],
      ...[
        ...traces,
        ...differingIn("shell", tracesOf(keys, names, inShell), traces),
        ...differingIn("edit", ofEdit, traces),
      ].flat(),
    ]),
  );
  return 0;
}
