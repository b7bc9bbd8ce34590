/** The part of a scene that typing leaves as it is: the screen's shape, the prompts, the cursor's shape. */
import type { Context } from "../core/context.ts";
import { reasonOf } from "../host/errors.ts";
import { isEditedEntry } from "../plugins/history/browsing.ts";
import { REVISION, widthRules } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { Chips } from "../text/chips.ts";
import { type StyledLine, withoutColour } from "../text/style.ts";
import { parseStyled, plainText, UNSEEN } from "../text/styled_text.ts";
import { showControls, textWidth } from "../text/width.ts";
import type { Appearance, Prompt } from "./appearance.ts";
import type { Scene } from "./compose.ts";
import type { PromptCache } from "./prompt_cache.ts";

/** Shared, and so never added to. */
export const NONE: never[] = [];

/** OSC 133, by which a terminal tells prompts and input from output. */
const PROMPT_START = "\x1b]133;A\x07";
const INPUT_START = "\x1b]133;B\x07";

const [BLOCK, UNDERLINE, BAR] = [2, 4, 6];

const VI_LETTERS: Record<string, string> = {
  "vi-insert": "I",
  "vi-normal": "N",
  "vi-replace": "R",
  "vi-visual": "V",
  "vi-select": "S",
};

export interface BackdropOptions extends Appearance {
  prompt: Prompt;
}

/** A prompt as pieces. They are the same objects until its text changes, so it is painted only then. */
class LastParsed {
  #text: string | undefined;
  #pieces: StyledLine = NONE;
  /** The width of its last line, and as many spaces. */
  width = 0;
  blanks: StyledLine = NONE;

  constructor(private readonly parse: (text: string) => StyledLine) {}

  of(text: string): StyledLine {
    if (text === this.#text) return this.#pieces;
    this.#text = text;
    this.#pieces = this.parse(text);
    this.width = widthOf(this.#pieces);
    this.blanks = [[" ".repeat(this.width), ""]];
    return this.#pieces;
  }
}

export class Backdrops {
  readonly #prompt = new LastParsed((text) => this.#parse(text));
  readonly #continuation = new LastParsed((text) => this.#parse(text));
  readonly #rightPrompt = new LastParsed((text) =>
    this.#parse(text).filter(([, style]) => style !== UNSEEN)
  );
  #last!: Scene;
  /** The size that it was made for, if it may be used again, and the sum of the versions by then. */
  #size: Size | undefined;
  #version = -1;

  /** With `keepsPrompt`, a search or a count does not put its own in the prompt's place. */
  constructor(
    private readonly context: Context,
    private readonly options: BackdropOptions,
    private readonly prompts: PromptCache,
    private readonly hasColour: boolean,
    readonly keepsPrompt: boolean,
  ) {}

  forget(): void {
    this.#size = undefined;
  }

  /** For the line as it is being edited, under any `unfinished` row of output. */
  live(size: Size, unfinished: string): Readonly<Scene> {
    const { modes, settings, decorations, editor } = this.context;
    const version = modes.version + editor.keymaps.version + settings[REVISION];
    const isPassing = unfinished || decorations.prompt || decorations.field;
    if (size === this.#size && version === this.#version && !isPassing) return this.#last;
    this.#last = this.#madeLive(size, unfinished);
    this.#size = isPassing || this.#followsLine ? undefined : size;
    this.#version = version;
    return this.#last;
  }

  /** For the line as it stays on the screen. */
  final(size: Size, isAccepted: boolean): Scene {
    const { transientPrompt } = this.options;
    const prompt = isAccepted && transientPrompt !== undefined
      ? this.prompts.text(transientPrompt)
      : this.#indicator() + this.prompts.text(this.options.prompt);
    return this.#around(size, prompt);
  }

  /** Whether any key may change it. */
  get #followsLine(): boolean {
    return this.prompts.followsLine || this.options.modeIndicator !== undefined ||
      this.context.settings["mark-modified-lines"];
  }

  #madeLive(size: Size, unfinished: string): Scene {
    const { rightPrompt } = this.options;
    const scene = this.#around(size, this.#livePrompt());
    if (unfinished) scene.prompt = [...parseStyled(`${unfinished}\n`), ...scene.prompt];
    if (rightPrompt) {
      scene.rightPrompt = this.#rightPrompt.of(this.prompts.text(rightPrompt, "right prompt"));
    }
    scene.cursorShape = this.#cursorShape();
    return scene;
  }

  /** The DECSCUSR shape for the mode. An inputrc may ask for its own in the mode's string. */
  #cursorShape(): number {
    const { modes, settings } = this.context;
    const asked = settings["show-mode-in-prompt"] && /\[(\d) q/.exec(this.#indicator());
    if (asked) return Number(asked[1]);
    if (!settings["cursor-shapes"]) return 0;
    const { keymaps } = this.context.editor;
    const chosen = keymaps.cursorShapeOf(modes.current) ?? keymaps.cursorShapeOf(modes.base);
    if (chosen !== undefined || !modes.isVi) return chosen ?? 0;
    if (modes.current === "vi-operator" || modes.base === "vi-replace") return UNDERLINE;
    return this.context.isCommandMode ? BLOCK : BAR;
  }

  /** The mode's indicator, or a search's own prompt, goes on the prompt's last line. */
  #livePrompt(): string {
    const { context, context: { decorations, settings } } = this;
    const isReplaced = !!decorations.prompt && !this.keepsPrompt;
    const main = this.prompts.text(this.options.prompt);
    const lead = this.#indicator() +
      (settings["mark-modified-lines"] && isEditedEntry(context) ? "*" : "");
    if (!lead && !isReplaced) return main;
    const header = main.slice(0, main.lastIndexOf("\n") + 1);
    return header +
      (isReplaced ? showControls(decorations.prompt!) : lead + main.slice(header.length));
  }

  #around({ columns, rows }: Size, promptText: string): Scene {
    const { line, settings, perEditor } = this.context;
    const { continuationPrompt } = this.options;
    const prompt = this.#prompt.of(
      settings["prompt-marks"] ? PROMPT_START + promptText + INPUT_START : promptText,
    );
    const { width } = this.#prompt;
    return {
      columns,
      rows,
      widths: widthRules(settings),
      buffer: line,
      chips: perEditor.get(Chips),
      prompt,
      continuation: continuationPrompt === undefined
        ? width < columns / 2 ? this.#prompt.blanks : NONE
        : this.#continuation.of(this.prompts.text(continuationPrompt)),
      rightPrompt: NONE,
      spans: NONE,
      ghost: "",
      ghostStyle: "",
      below: NONE,
      cursorShape: 0,
    };
  }

  #parse(text: string): StyledLine {
    const pieces = parseStyled(text, "prompt");
    return this.hasColour ? pieces : pieces.map(([piece, style]) => [piece, withoutColour(style)]);
  }

  #indicator(): string {
    const { settings, modes, modes: { base } } = this.context;
    const { modeIndicator } = this.options;
    try {
      if (modeIndicator) return modeIndicator(base);
    } catch (error) {
      this.context.fail(`the mode indicator failed: ${reasonOf(error)}`);
      return "";
    }
    const isVi = modes.isVi && Object.hasOwn(VI_LETTERS, base);
    if (!settings["show-mode-in-prompt"]) {
      return isVi && settings["mode-indicator"] ? `[${VI_LETTERS[base]}] ` : "";
    }
    return settings[
      !isVi
        ? "emacs-mode-string"
        : this.context.isCommandMode
        ? "vi-cmd-mode-string"
        : "vi-ins-mode-string"
    ];
  }
}

/** The width of a prompt's last line. */
export function widthOf(prompt: StyledLine): number {
  const text = plainText(prompt);
  return textWidth(showControls(text.slice(text.lastIndexOf("\n") + 1)));
}
