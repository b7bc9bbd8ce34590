/** The two functions that rlwrap adds to Readline's. */
import type { Line, Plugin } from "../../../mod.ts";
import type { ExternalEditor } from "./external_editor.ts";

const KEYS = { "ctrl-o": "rlwrap-accept-line-and-forget", "ctrl-^": "rlwrap-call-editor" };

async function callEditor(line: Line, newline: string | undefined): Promise<boolean> {
  if (newline) {
    const cursor = line.text.slice(0, line.cursor).replaceAll(newline, "\n").length;
    line.replace(line.text.replaceAll(newline, "\n"));
    line.cursor = Math.min(cursor, line.text.length);
  }
  try {
    return await line.run("edit-externally");
  } finally {
    if (newline) line.replace(line.text.replaceAll("\n", newline));
  }
}

/** `newline` is what stands for one in a line, if anything does. `forget` is called for a line that is not to be kept. */
export function rlwrapPlugin(
  newline: string | undefined,
  editor: ExternalEditor,
  forget: () => void,
): Plugin {
  return {
    name: "rlwrap",
    widgets: {
      "rlwrap-accept-line-and-forget": {
        description: "Submit the line, and keep it out of history",
        run(line): boolean | Promise<boolean> {
          forget();
          return line.run("accept-line");
        },
      },
      "edit-externally": {
        description: "Edit the line in $RLWRAP_EDITOR, $EDITOR or $VISUAL",
        run: (line) => editor.edit(line),
      },
      "rlwrap-call-editor": {
        description: "Edit the line in $RLWRAP_EDITOR",
        run: (line) => callEditor(line, newline),
      },
    },
    keys: KEYS,
    modes: { "vi-normal": { keys: KEYS } },
  };
}
