/** What keyline adds to the shell's prompt, or takes from it. */
import type { LineEditor } from "../../../mod.ts";
import { showControls } from "../../text/width.ts";
import type { ShellProgram } from "./launch.ts";
import { withoutColours } from "./relay/prompt_view.ts";

export function withHomeAsTilde(path: string): string {
  const home = Deno.env.get("HOME");
  const isAtHome = home && home !== "/" && `${path}/`.startsWith(`${home}/`);
  return isAtHome ? `~${path.slice(home.length)}` : path;
}

/** The prompt of a user who has set none, in a shell that cannot show its status itself. */
export function ownPrompt(folder: string, status: number, styled: LineEditor["styled"]): string {
  const shown = showControls(withHomeAsTilde(folder));
  const failure = status === 0 ? "" : ` ${styled(`[${status}]`, "@error")}`;
  return `${styled(shown, "@location")}${failure}> `;
}

/** Nobody is to take sh for their own shell, in which a line may mean something else. */
export function withWarning(
  prompt: string,
  program: ShellProgram | undefined,
  editor: LineEditor,
): string {
  if (!program?.inPlaceOf) return prompt;
  return prompt.replace(/(?<=^|\n)(?=.*$)/, `${editor.styled("(sh)", "@warning")} `);
}

/** Readline has put its mode before the prompt's last line, where keyline puts the one that is in force. */
export function withoutReadlineMode(prompt: string, editor: LineEditor): string {
  const start = prompt.lastIndexOf("\n") + 1;
  const names = ["vi-ins-mode-string", "emacs-mode-string", "vi-cmd-mode-string"] as const;
  const last = prompt.slice(start);
  const mode = names.map((name) => withoutColours(`${editor.setting(name)}`))
    .find((text) => withoutColours(last).startsWith(text));
  if (!editor.setting("show-mode-in-prompt") || !mode) return prompt;
  let left = mode.length;
  return prompt.slice(0, start) +
    last.replace(/(\x1b\[[\d;:]*m)|[^]/g, (piece, colour) => colour ?? (left-- > 0 ? "" : piece));
}
