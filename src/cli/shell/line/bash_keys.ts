/** What bash binds beyond Readline. */
import { singleQuoted } from "../../../text/tokens.ts";

/** These are bound under every preset, since users' macros count on them. */
export const KEYS_FOR_MACROS: string[] = [
  String.raw`"\e\C-e": shell-expand-line`,
  String.raw`"\e^": history-expand-line`,
].map((binding) => `bind -m emacs ${singleQuoted(binding)}`);

/** Other presets have their own uses for these keys, and keep them. */
export const EMACS_KEYS: Record<string, string> = {
  "complete-command": "alt-!",
  "complete-filename": "alt-/",
  "complete-hostname": "alt-@",
  "complete-username": "alt-~",
  "complete-variable": "alt-$",
  "complete-into-braces": "alt-{",
  "display-shell-version": "ctrl-x,ctrl-v",
  "edit-and-execute-command": "ctrl-x,ctrl-e",
  "dynamic-complete-history": "alt-tab",
  "possible-command-completions": "ctrl-x,!",
  "possible-filename-completions": "ctrl-x,/",
  "possible-hostname-completions": "ctrl-x,@",
  "possible-username-completions": "ctrl-x,~",
  "possible-variable-completions": "ctrl-x,$",
  "glob-complete-word": "alt-g",
  "glob-expand-word": "ctrl-x,*",
  "glob-list-expansions": "ctrl-x,g",
  "spell-correct-word": "ctrl-x,s",
  "shell-backward-word": "ctrl-alt-b",
  "shell-forward-word": "ctrl-alt-f",
  "shell-kill-word": "ctrl-alt-d",
  "shell-transpose-words": "ctrl-alt-t",
};
