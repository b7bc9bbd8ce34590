/** What is allowed in a config file, but probably not what its author wants. */
import type { EditorParts } from "../../../core/context.ts";
import { decodeStrokes, encodeLegacy } from "../../../decode/strokes.ts";
import { type Binding, describeBinding } from "../../../keymap/binding.ts";
import type { Keymap } from "../../../keymap/keymap.ts";
import { BUILT_IN_KEYMAPS } from "../../../keymap/keymaps.ts";
import {
  ALT,
  CODE_MASK,
  FIRST_NAMED,
  HYPER,
  isHook,
  META,
  PASTE,
  type Stroke,
  SUPER,
} from "../../../keys/key.ts";
import { describeKeys } from "../../../keys/notation.ts";
import { describeOrigin, type Loader } from "./loader.ts";

function unsendable(key: Stroke): string | undefined {
  if (typeof key === "string" || isHook(key) || key === PASTE) return undefined;
  const bytes = key & (SUPER | HYPER | META) ? undefined : encodeLegacy(key);
  if (bytes === undefined) return `older terminals cannot send ${describeKeys([key])}`;
  const [arrives] = decodeStrokes(bytes);
  const isSpelling = (key & ~ALT & CODE_MASK) >= FIRST_NAMED || arrives === key;
  return isSpelling
    ? undefined
    : `older terminals cannot tell ${describeKeys([key])} from ${describeKeys([arrives])}`;
}

/** Whether what an older terminal sends for the keys is bound to the same. */
function hasTwin(binding: Binding, keymap: Keymap): boolean {
  const arriving = binding.keys.flatMap((key) =>
    decodeStrokes(typeof key === "string" ? key : encodeLegacy(key) ?? "")
  );
  const twin = arriving.length === binding.keys.length
    ? keymap.user.find(arriving)?.binding
    : undefined;
  return !!twin && twin !== binding && describeBinding(twin) === describeBinding(binding);
}

/** Those of other presets, and of commands. A file often has keys for these as well. */
const OTHERS_MODES =
  /^(insert|visual|replace|replace_one|operator|paste|region|yankpop|edit|edit-search|find|marked)$/;

/** A mode counts as entered if a plugin has it, or the files name it other than to bind a key in it. */
function unreachableModes(
  { sources, made }: Loader,
  { keymaps, plugins }: EditorParts,
): (name: string) => boolean {
  const text = sources.text.replace(/(-M|--mode)[ =]*\S+/g, "");
  const entered = made.flatMap((
    { binding: { setsMode, calls } },
  ) => [setsMode, ...calls.flatMap(({ args }) => args)]);
  return (name) =>
    !BUILT_IN_KEYMAPS.includes(name) && !OTHERS_MODES.test(name) && name !== keymaps.startMode &&
    !plugins.all.some(({ layers }) => layers.has(name)) && !entered.includes(name) &&
    !text.includes(name);
}

/** Warnings about the bindings that a loader has made, each as `file:line:column: warning: cause`. */
export function lint(loader: Loader, parts: EditorParts): string[] {
  // That a later file of the user's overrides an earlier one is no mistake.
  const own = new Set(loader.made.map(({ binding }) => binding));
  const isOutOfReach = unreachableModes(loader, parts);
  return loader.made.flatMap(({ keymap: name, binding, syntax }) => {
    const { keys, origin } = binding;
    const keymap = parts.keymaps.get(name);
    const shown = describeKeys(keys);
    const winner = keymap.lookup(keys);
    const [longer] = [...keymap.user.find(keys)?.bindings() ?? []].filter((other) =>
      other.keys.length > keys.length
    );
    const hidden = origin?.rules.hidesLongerSequences && !longer &&
      keymap.preset.find(keys)?.continues;
    const warnings = winner !== binding
      ? [
        winner?.origin && own.has(winner) && describeBinding(winner) !== describeBinding(binding) &&
        `${shown} is shadowed: ${winner.origin.file}:${winner.origin.line} binds it again, to ${
          describeBinding(winner)
        }`,
      ]
      : [
        longer &&
        `${shown} is a prefix of ${
          describeKeys(longer.keys)
        }, which shadows it until the next key or a timeout`,
        hidden && `${shown} shadows the preset's sequences that begin with it`,
        ...hasTwin(binding, keymap) ? [] : keys.map(unsendable),
        isOutOfReach(name) && `no key enters the mode ${name}`,
        syntax.lint?.(binding, parts),
      ];
    return warnings.filter(Boolean).map((warning) =>
      `${describeOrigin(origin!)}: warning: ${warning}`
    );
  });
}
