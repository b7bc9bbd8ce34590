/** What is allowed in a config file, but probably not what its author wants. */
import type { EditorParts } from "../../../core/context.ts";
import { decodeStrokes, encodeLegacy } from "../../../decode/strokes.ts";
import { type Binding, describeBinding } from "../../../keymap/binding.ts";
import type { Keymap } from "../../../keymap/keymap.ts";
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

/** Warnings about the bindings that a loader has made, each as `file:line:column: warning: cause`. */
export function lint(loader: Loader, parts: EditorParts): string[] {
  // That a later file of the user's overrides an earlier one is no mistake.
  const own = new Set(loader.made.map(({ binding }) => binding));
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
        syntax.lint?.(binding, parts),
      ];
    return warnings.filter(Boolean).map((warning) =>
      `${describeOrigin(origin!)}: warning: ${warning}`
    );
  });
}
