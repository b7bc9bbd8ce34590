/** The two functions that rlwrap adds to Readline's. */
import type { EditorParts } from "../../core/context.ts";
import { use, widget } from "../../core/widget.ts";
import { bindingsOf } from "../../dialects/shared/presets/key_table.ts";
import { controlWidgets } from "../../plugins/editing/control.ts";
import { systemWidgets } from "../../plugins/system/system.ts";

export class RlwrapWidgets {
  /** Whether the last line was submitted to be forgotten. */
  #forgets = false;

  /** `newline` is what stands for one in a line, if anything does. */
  constructor(private readonly parts: EditorParts, newline: string | undefined) {
    parts.widgets.define(
      "rlwrap-accept-line-and-forget",
      widget("Submit the line, and keep it out of history", (context) => {
        this.#forgets = true;
        return use(context, controlWidgets["accept-line"]);
      }),
    );
    parts.widgets.define(
      "rlwrap-call-editor",
      widget("Edit the line in $RLWRAP_EDITOR", async (context) => {
        const { line } = context;
        const swap = (from: string, to: string) =>
          line.replace(0, line.length, line.text.replaceAll(from, to));
        if (newline) swap(newline, "\n");
        try {
          return await use(context, systemWidgets["edit-externally"]);
        } finally {
          if (newline) swap("\n", newline);
        }
      }),
    );
  }

  /** To be called once the config has chosen a preset. */
  bindKeys(): void {
    const keys = { "rlwrap-accept-line-and-forget": "ctrl-o", "rlwrap-call-editor": "ctrl-^" };
    for (const keymap of ["emacs", "vi-insert", "vi-normal"]) {
      for (const binding of bindingsOf(keys)) this.parts.keymaps.bind(keymap, binding, "preset");
    }
  }

  takeForgetting(): boolean {
    const forgets = this.#forgets;
    this.#forgets = false;
    return forgets;
  }
}
