/** What the listing widgets print. */
import type { Context } from "../../core/context.ts";
import { printAbove } from "../../core/dialogue.ts";
import { bindingsInForce } from "../../core/key_list.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import { type Binding, formatCall } from "../../keymap/binding.ts";
import { strokesOf } from "../../keymap/input.ts";
import { LastMacro } from "../../plugins/editing/macro.ts";
import { formatSetting } from "../../settings/settings.ts";
import { escapeBytes } from "../shared/syntax/escapes.ts";
import { INPUTRC_NAMES } from "./names.ts";

function quotedKeys({ keys }: Binding): string {
  return `"${escapeBytes(encodeStrokes(keys))}"`;
}

export function dumpFunctions(context: Context): void {
  const bindings = bindingsInForce(context);
  const lines = [...INPUTRC_NAMES].sort().flatMap(([name, meaning]) => {
    const keys = bindings.filter(({ calls }) => calls.map(formatCall).join() === meaning).map(
      quotedKeys,
    );
    if (context.argument !== undefined) {
      return keys.length > 0 ? keys.map((key) => `${key}: ${name}`) : `# ${name} (not bound)`;
    }
    return keys.length > 0
      ? `${name} can be found on ${keys.join(", ")}.`
      : `${name} is not bound to any keys`;
  });
  printAbove(context, lines.join("\n"));
}

export function dumpMacros(context: Context): void {
  const joint = context.argument === undefined ? " outputs " : ": ";
  const lines = bindingsInForce(context).filter(({ calls }) => calls[0].widget === "macro")
    .map((binding) => `${quotedKeys(binding)}${joint}"${escapeBytes(binding.calls[0].args[0])}"`);
  printAbove(context, lines.join("\n") || "no keys are bound to macros");
}

export function dumpVariables(context: Context): void {
  const variables = {
    ...context.settings,
    "editing-mode": context.editor.keymaps.isVi ? "vi" : "emacs",
  };
  const lines = Object.entries(variables).sort().map(([name, value]) => {
    const text = escapeBytes(formatSetting(value));
    return context.argument === undefined ? `${name} is set to \`${text}'` : `set ${name} ${text}`;
  });
  printAbove(context, lines.join("\n"));
}

export function printLastMacro(context: Context): void {
  const { inputs } = context.perEditor.get(LastMacro);
  printAbove(
    context,
    escapeBytes(encodeStrokes(strokesOf(inputs))) || "no macro has been recorded",
  );
}
