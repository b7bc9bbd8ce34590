/** What the listing widgets print. */
import { encodeStrokes } from "../decode/strokes.ts";
import { isHook } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { type Binding, formatCall } from "../keymap/binding.ts";
import { strokesOf } from "../keymap/input.ts";
import { INPUTRC_NAMES } from "../names/inputrc.ts";
import { formatSetting } from "../settings/settings.ts";
import { printListing } from "../widgets/completion.ts";
import type { Context } from "../widgets/context.ts";
import { LastMacro } from "../widgets/macro.ts";
import { escape } from "./inputrc/keys.ts";
import { describeBinding } from "./printer.ts";

function bindingsInForce({ keymaps, modes }: Context): Binding[] {
  return keymaps.get(modes.base).effective().filter(({ keys }) => !keys.some(isHook));
}

function quotedKeys({ keys }: Binding): string {
  return `"${escape(encodeStrokes(keys))}"`;
}

export async function showBindings(context: Context): Promise<void> {
  const groups = Map.groupBy(bindingsInForce(context), describeBinding);
  const items = Array.from(groups, ([description, bindings]) => ({
    text: bindings.map(({ keys }) => describeKeys(keys)).join(" ").replace(
      /^(\S*\d) (\S*\d ){7,8}(\S*9)/,
      "$1…$3",
    ),
    description,
  }));
  await printListing(context, items.sort((a, b) => a.description < b.description ? -1 : 1), false);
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
  context.print(lines.join("\n"));
}

export function dumpMacros(context: Context): void {
  const joint = context.argument === undefined ? " outputs " : ": ";
  const lines = bindingsInForce(context).filter(({ calls }) => calls[0].widget === "macro")
    .map((binding) => `${quotedKeys(binding)}${joint}"${escape(binding.calls[0].args[0])}"`);
  context.print(lines.join("\n") || "no keys are bound to macros");
}

export function dumpVariables(context: Context): void {
  const variables = { ...context.settings, "editing-mode": context.keymaps.isVi ? "vi" : "emacs" };
  const lines = Object.entries(variables).sort().map(([name, value]) => {
    const text = escape(formatSetting(value));
    return context.argument === undefined ? `${name} is set to \`${text}'` : `set ${name} ${text}`;
  });
  context.print(lines.join("\n"));
}

export function printLastMacro(context: Context): void {
  const { inputs } = context.memory.get(LastMacro);
  context.print(escape(encodeStrokes(strokesOf(inputs))) || "no macro has been recorded");
}
