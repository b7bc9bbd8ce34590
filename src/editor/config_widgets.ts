/** The widgets that read or list config. */
import { keyListing } from "../core/key_list.ts";
import { setMode } from "../core/modes.ts";
import { widget, type Widgets } from "../core/widget.ts";
import { printListing } from "../plugins/completion/completion.ts";

/** How an editor reads its config files again. */
export class Reloader {
  reload: () => Promise<string[]> = () => Promise.resolve([]);
}

export const configWidgets: Widgets = {
  "re-read-init-file": widget("Read the config files again", async (context) => {
    const { keymaps } = context.editor;
    const { startMode } = keymaps;
    const problems = await context.perEditor.get(Reloader).reload();
    if (keymaps.startMode !== startMode) setMode(context);
    return problems.length === 0 || context.fail(problems.join("\n"));
  }),
  "show-bindings": widget(
    "List the keys of this mode and what they do",
    async (context) => void await printListing(context, keyListing(context), false),
  ),
};
