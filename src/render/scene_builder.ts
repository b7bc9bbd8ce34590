import { reasonOf } from "../host/errors.ts";
import { widthRules } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { type Range, TextBuffer } from "../text/buffer.ts";
import { Chips } from "../text/chips.ts";
import { graphemes } from "../text/graphemes.ts";
import { type Span, type StyledLine, withoutColour } from "../text/style.ts";
import { parseStyled, plainText, styledLines, UNSEEN } from "../text/styled_text.ts";
import { fitWidth, showControls, textWidth } from "../text/width.ts";
import type { Context } from "../widgets/context.ts";
import { isEditedEntry } from "../widgets/history.ts";
import { currentSuggestion } from "../widgets/suggestions.ts";
import type { Appearance, Prompt } from "./appearance.ts";
import type { Scene } from "./compose.ts";
import { scrolledView } from "./horizontal_scroll.ts";
import { LineStyles, type StyleOptions } from "./line_styles.ts";
import { PromptCache } from "./prompt_cache.ts";

const FIELD_REACH = 2000;
/** Shared, and so never added to. */
const NONE: never[] = [];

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

export interface SceneOptions extends Appearance, StyleOptions {
  prompt: Prompt;
  mask?: string;
  /** Whether to draw from where the cursor is, and not start a fresh row. */
  startsInPlace?: boolean;
  /** Given if the editor has the whole screen. */
  wholeScreen?: WholeScreen;
}

export interface WholeScreen {
  statusLine(context: Context): string;
  /** Stands in the row for messages while there is none. */
  helpLine(context: Context): string;
  numbersLines(): boolean;
  spansIn(line: TextBuffer, range: Range): Span[];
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

/** Works out the scene from the state of the line and the application's options. */
export class SceneBuilder {
  readonly #prompts: PromptCache;
  readonly #chips: Chips;
  readonly #styles: LineStyles;
  readonly #prompt = new LastParsed((text) => this.#parse(text));
  readonly #continuation = new LastParsed((text) => this.#parse(text));
  readonly #rightPrompt = new LastParsed((text) =>
    this.#parse(text).filter(([, style]) => style !== UNSEEN)
  );

  constructor(
    private readonly context: Context,
    private readonly options: SceneOptions,
    private readonly hasColour: boolean,
  ) {
    this.#prompts = new PromptCache(context);
    this.#styles = new LineStyles(context, options, hasColour);
    this.#chips = context.perEditor.get(Chips);
  }

  /** The DECSCUSR shape for the mode. An inputrc may ask for its own in the mode's string. */
  get cursorShape(): number {
    const { modes, settings } = this.context;
    const asked = settings["show-mode-in-prompt"] && /\[(\d) q/.exec(this.#indicator());
    if (asked) return Number(asked[1]);
    if (!settings["cursor-shapes"]) return 0;
    const { cursorShapes } = this.context.editor.keymaps;
    const chosen = cursorShapes.size > 0
      ? cursorShapes.get(modes.current) ?? cursorShapes.get(modes.base)
      : undefined;
    if (chosen !== undefined || !modes.isVi) return chosen ?? 0;
    if (modes.current === "vi-operator" || modes.base === "vi-replace") return UNDERLINE;
    return this.context.isCommandMode ? BLOCK : BAR;
  }

  forgetPrompts(): void {
    this.#prompts.forget();
    this.#styles.forget();
  }

  /** The line as it is being edited, under any `unfinished` row of output. */
  live(size: Size, unfinished = ""): Scene {
    const { context, options } = this;
    const { line, decorations, settings } = context;
    const replacesPrompt = !!decorations.prompt && !options.password && !options.wholeScreen;
    const scene = this.#scene(size, this.#livePrompt(replacesPrompt));
    if (unfinished && !options.wholeScreen) {
      scene.prompt = [...parseStyled(`${unfinished}\n`), ...scene.prompt];
    }
    if (options.rightPrompt) {
      scene.rightPrompt = this.#rightPrompt.of(this.#prompts.text(options.rightPrompt));
    }
    const footer = options.footer ? this.#prompts.text(options.footer) : "";
    if (options.password) {
      const isSafe = decorations.message === decorations.applicationMessage;
      scene.below = this.#below(undefined, isSafe ? decorations.message : undefined, NONE, footer);
      return scene;
    }

    const ghost = line.length === 0 ? options.placeholder : currentSuggestion(context);
    if (ghost) {
      scene.ghost = ghost;
      scene.ghostStyle = this.#styles.sequence(this.hasColour ? "gray" : "dim");
    }
    scene.spans = this.#styles.marked(scene.spans);
    const { panel, message, note, prompt, isWaiting } = decorations;
    if (panel || message || note || prompt || isWaiting || footer) {
      scene.below = this.#below(
        panel?.(),
        message,
        [note, replacesPrompt ? undefined : prompt],
        footer,
      );
    }
    // A full screen keeps a row for messages, so that the text does not jump when one comes.
    if (options.wholeScreen && !decorations.field && scene.below.length === 0) {
      scene.below = this.styled([[[
        fitWidth(options.wholeScreen.helpLine(context), size.columns - 1),
        "dim",
      ]]]);
    }
    if (decorations.field) {
      const { label, buffer, buffer: { cursor } } = decorations.field;
      scene.field = {
        before: label + buffer.slice(cursor - FIELD_REACH, cursor),
        after: buffer.slice(cursor, cursor + FIELD_REACH),
      };
    }
    if (options.wholeScreen) {
      this.#fillScreen(scene, options.wholeScreen);
    } else if (settings["horizontal-scroll-mode"]) {
      return {
        ...scene,
        spans: [],
        ghost: "",
        buffer: scrolledView(line, size.columns - widthOf(scene.prompt) - 1),
      };
    }
    return scene;
  }

  /** The line as it stays on the screen, with `mark` after it. */
  final(size: Size, mark: string, isAccepted: boolean): Scene {
    const { transientPrompt } = this.options;
    const prompt = isAccepted && transientPrompt !== undefined
      ? this.#prompts.text(transientPrompt)
      : this.#indicator() + this.#prompts.text(this.options.prompt);
    const scene = this.#scene(size, prompt);
    if (this.context.settings["echo-control-characters"]) scene.ghost = mark;
    return scene;
  }

  /** Lines whose styles are names, with escape sequences in their place. */
  styled(lines: StyledLine[]): StyledLine[] {
    return lines.map((line) => line.map(([text, style]) => [text, this.#styles.sequence(style)]));
  }

  /** The mode's indicator, or a search's own prompt, goes on the prompt's last line. */
  #livePrompt(isReplaced: boolean): string {
    const { context, context: { decorations, settings } } = this;
    const main = this.#prompts.text(this.options.prompt);
    const lead = this.#indicator() +
      (settings["mark-modified-lines"] && isEditedEntry(context) ? "*" : "");
    if (!lead && !isReplaced) return main;
    const header = main.slice(0, main.lastIndexOf("\n") + 1);
    return header +
      (isReplaced ? showControls(decorations.prompt!) : lead + main.slice(header.length));
  }

  #below(
    panel: StyledLine[] = [],
    message: StyledLine[] = [],
    notes: (string | undefined)[],
    footer: string,
  ): StyledLine[] {
    const waiting: StyledLine[] = this.context.decorations.isWaiting
      ? [[["checking…", "dim"]]]
      : [];
    return this.styled([
      ...panel,
      ...message,
      ...waiting,
      ...notes.flatMap((note): StyledLine[] => note ? [[[note, "bold"]]] : []),
      ...footer ? styledLines(footer) : [],
    ]);
  }

  #fillScreen(scene: Scene, screen: WholeScreen): void {
    const { context, context: { line } } = this;
    scene.status = [[
      screen.statusLine(context).padEnd(scene.columns),
      this.#styles.sequence("reverse"),
    ]];
    scene.spansIn = (range) => screen.spansIn(line, range).map(this.#styles.withSequence);
    if (!screen.numbersLines()) return;
    const digits = Math.max(3, `${line.lineCount}`.length);
    scene.gutter = (
      number,
    ) => [[`${number + 1} `.padStart(digits + 1), this.#styles.sequence("dim")]];
    scene.prompt = scene.continuation = scene.gutter(0);
  }

  #scene({ columns, rows }: Size, promptText: string): Scene {
    const { line, settings } = this.context;
    const { continuationPrompt, password } = this.options;
    const prompt = this.#prompt.of(
      settings["prompt-marks"] ? PROMPT_START + promptText + INPUT_START : promptText,
    );
    const { width } = this.#prompt;
    return {
      columns,
      rows,
      widths: widthRules(settings),
      buffer: password ? this.#masked() : line,
      chips: this.#chips,
      prompt,
      continuation: continuationPrompt === undefined
        ? width < columns / 2 ? this.#prompt.blanks : NONE
        : this.#continuation.of(this.#prompts.text(continuationPrompt)),
      rightPrompt: NONE,
      spans: this.#styles.highlighted(),
      ghost: "",
      ghostStyle: "",
      below: NONE,
    };
  }

  #parse(text: string): StyledLine {
    const pieces = parseStyled(text, "prompt");
    return this.hasColour ? pieces : pieces.map(([piece, style]) => [piece, withoutColour(style)]);
  }

  /** What stands for a password: nothing, or a mask for each character. */
  #masked(): TextBuffer {
    const { line } = this.context;
    const mask = (text: string) => (this.options.mask ?? "").repeat([...graphemes(text)].length);
    const masked = new TextBuffer(mask(line.text));
    masked.cursor = mask(line.slice(0, line.cursor)).length;
    return masked;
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
function widthOf(prompt: StyledLine): number {
  const text = plainText(prompt);
  return textWidth(showControls(text.slice(text.lastIndexOf("\n") + 1)));
}
