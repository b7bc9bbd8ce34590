/** The prompt with what the mode adds to it, and the cursor's shape. */
import { reasonOf } from "../host/errors.ts";
import { showControls } from "../text/width.ts";
import type { Appearance, Prompt } from "./appearance.ts";
import type { Context } from "./context.ts";
import { promptText } from "./prompt_cache.ts";

const [BLOCK, UNDERLINE, BAR] = [2, 4, 6];

const VI_LETTERS: Record<string, string> = {
  "vi-insert": "I",
  "vi-normal": "N",
  "vi-replace": "R",
  "vi-visual": "V",
  "vi-select": "S",
};

export interface PromptOptions
  extends Pick<Appearance, "transientPrompt" | "continuationPrompt" | "modeIndicator"> {
  prompt: Prompt;
  password?: boolean;
  fullScreen?: boolean;
}

/** The mode's indicator, or a search's own prompt, goes on the prompt's last line. */
export function livePrompt(context: Context, options: PromptOptions): string {
  const { prompt: passing, lead } = context.decorations;
  const main = promptText(context, options.prompt);
  const isReplaced = passing && !options.password && !options.fullScreen;
  const before = indicator(context, options) + (lead?.() ?? "");
  if (!before && !isReplaced) return main;
  const header = main.slice(0, main.lastIndexOf("\n") + 1);
  return header + (isReplaced ? showControls(passing) : before + main.slice(header.length));
}

/** The prompt that stays on the screen. */
export function finalPrompt(context: Context, options: PromptOptions): string {
  const { transientPrompt, prompt } = options;
  return context.ending === "accepted" && transientPrompt !== undefined
    ? promptText(context, transientPrompt)
    : indicator(context, options) + promptText(context, prompt);
}

/** The DECSCUSR shape for the mode. An inputrc may ask for its own in the mode's string. */
export function cursorShape(context: Context, options: PromptOptions): number {
  const { modes, settings, editor: { keymaps } } = context;
  const asked = settings["show-mode-in-prompt"] && /\[(\d) q/.exec(indicator(context, options));
  if (asked) return Number(asked[1]);
  if (!settings["cursor-shapes"]) return 0;
  const chosen = keymaps.cursorShapeOf(modes.current) ?? keymaps.cursorShapeOf(modes.base);
  if (chosen !== undefined || !modes.isVi) return chosen ?? 0;
  if (modes.current === "vi-operator" || modes.base === "vi-replace") return UNDERLINE;
  return context.isCommandMode ? BLOCK : BAR;
}

function indicator(context: Context, { modeIndicator }: PromptOptions): string {
  const { settings, modes, modes: { base } } = context;
  try {
    if (modeIndicator) return modeIndicator(modes.shown);
  } catch (error) {
    context.fail(`the mode indicator failed: ${reasonOf(error)}`);
    return "";
  }
  const isVi = modes.isVi && Object.hasOwn(VI_LETTERS, base);
  if (!settings["show-mode-in-prompt"]) {
    return isVi && settings["mode-indicator"] ? `[${VI_LETTERS[base]}] ` : "";
  }
  if (!isVi) return settings["emacs-mode-string"];
  return settings[context.isCommandMode ? "vi-cmd-mode-string" : "vi-ins-mode-string"];
}
