/** The system's clipboard: through a tool where there is one, and through the terminal, which also works over ssh. */
import type { Context } from "../../core/context.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { textForPaste } from "../editing/typing.ts";
import { deleteSelected } from "../selection/selection.ts";

/** As base 64 this is a megabyte, which is the most that tmux takes. */
const TERMINAL_BYTES = 750_000;

class Clipboard {
  /** The tool's work, for which a paste has to wait. */
  copied: Promise<unknown> | undefined;
}

/** No key waits for the tool, unless the caller does. */
function copyToClipboard(context: Context, text: string): Promise<unknown> | undefined {
  const { host, screen, editor, perEditor, decorations } = context;
  if (editor.isSecret) return undefined;
  const bytes = new TextEncoder().encode(text);
  const fitsTerminal = bytes.length <= TERMINAL_BYTES;
  if (fitsTerminal) {
    const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    screen.send(`\x1b]52;c;${btoa(binary)}\x07`);
  }
  const clipboard = perEditor.get(Clipboard);
  const copy = async () => {
    if (await host.copy(text).catch(() => false) || fitsTerminal) return;
    decorations.say("that is too much for the terminal's clipboard; it can be pasted only here");
    screen.refresh();
  };
  return clipboard.copied = clipboard.copied?.then(copy) ?? copy();
}

/** Puts the newest kill or copy on the clipboard too, unless the user has turned that off. */
export function shareLastCopy(context: Context): void {
  const text = context.perEditor.get(KillRing).current;
  if (text && context.settings["share-clipboard"]) copyToClipboard(context, text);
}

/** Nothing if there is no tool. */
export async function textFromTool(
  { host, perEditor, perKey }: Context,
): Promise<string | undefined> {
  await perEditor.get(Clipboard).copied;
  const text = await host.paste();
  perKey.signal.throwIfAborted();
  return text;
}

async function textFromTerminal({ screen, perKey }: Context): Promise<string | undefined> {
  const reply = await screen.query("\x1b]52;c;?\x07", "\x1b]52;");
  perKey.signal.throwIfAborted();
  const encoded = /;([\w+/]+)=*[^;]*$/.exec(reply ?? "")?.[1];
  return encoded &&
    new TextDecoder().decode(Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)));
}

export function insertPasted(context: Context, text: string): void {
  deleteSelected(context);
  context.buffer.insert(textForPaste(context, text.replace(/\r\n?/g, "\n")));
}

export const clipboardWidgets = {
  "clipboard-copy": widget(
    "Copy the selection, or the whole line, to the system's clipboard",
    async (context, given?: string) => {
      const { line, decorations, editor } = context;
      if (editor.isSecret) return context.fail("that is not done with a password");
      const selected = decorations.selection?.().map(({ start, end }) => line.slice(start, end));
      await copyToClipboard(context, given || selected?.join("\n") || line.text);
    },
  ),
  "clipboard-paste": widget("Insert the system's clipboard", async (context) => {
    const text = await textFromTool(context) ?? await textFromTerminal(context);
    return text === undefined
      ? context.fail("no clipboard: it needs wl-paste, xsel, xclip or pbpaste, or OSC 52")
      : insertPasted(context, text);
  }),
} satisfies Widgets;
