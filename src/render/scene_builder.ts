import { reasonOf } from "../host/errors.ts";
import { widthRules } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { isBracket, matchingBracket, quotationsIn } from "../text/brackets.ts";
import { type Range, TextBuffer } from "../text/buffer.ts";
import { Chips } from "../text/chips.ts";
import { graphemes } from "../text/graphemes.ts";
import { type Span, type StyledLine, styleSequence, withoutColour } from "../text/style.ts";
import { parseStyled, plainText, styledLines, UNSEEN } from "../text/styled_text.ts";
import { fitWidth, showControls, textWidth } from "../text/width.ts";
import type { Context } from "../widgets/context.ts";
import { isEditedEntry } from "../widgets/history.ts";
import { currentSuggestion } from "../widgets/suggestions.ts";
import type { Appearance, Prompt } from "./appearance.ts";
import type { Scene } from "./compose.ts";
import { scrolledView } from "./horizontal_scroll.ts";
import { PromptCache } from "./prompt_cache.ts";

/** Longer text is not highlighted, and brackets further apart are not matched. */
const HIGHLIGHT_LIMIT = 100_000;
const FIELD_REACH = 2000;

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

export interface SceneOptions extends Appearance {
  /** The characters that begin a quotation, whose brackets match none outside it. */
  quotes?: string;
  prompt: Prompt;
  password?: boolean;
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

/** Works out the scene from the state of the line and the application's options. */
export class SceneBuilder {
  readonly #prompts: PromptCache;
  readonly #chips: Chips;
  #highlight = { version: -1, spans: [] as Span[] };
  readonly #sequences = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly options: SceneOptions,
    private readonly hasColour: boolean,
  ) {
    this.#prompts = new PromptCache(context);
    this.#chips = context.perEditor.get(Chips);
  }

  /** The DECSCUSR shape for the mode. An inputrc may ask for its own in the mode's string. */
  get cursorShape(): number {
    const { modes, settings, isCommandMode } = this.context;
    const asked = settings["show-mode-in-prompt"] && /\[(\d) q/.exec(this.#indicator());
    if (asked) return Number(asked[1]);
    if (!settings["cursor-shapes"]) return 0;
    const { cursorShapes } = this.context.editor.keymaps;
    const chosen = cursorShapes.get(modes.current) ?? cursorShapes.get(modes.base);
    if (chosen !== undefined || !modes.base.startsWith("vi-")) return chosen ?? 0;
    if (modes.current === "vi-operator" || modes.base === "vi-replace") return UNDERLINE;
    return isCommandMode ? BLOCK : BAR;
  }

  forgetPrompts(): void {
    this.#prompts.forget();
    this.#highlight.version = -1;
  }

  /** The line as it is being edited, under any `unfinished` row of output. */
  live(size: Size, unfinished = ""): Scene {
    const { context, options } = this;
    const { line, decorations, settings } = context;
    const main = this.#prompts.text(options.prompt);
    const header = main.slice(0, main.lastIndexOf("\n") + 1);
    const lead = this.#indicator() +
      (settings["mark-modified-lines"] && isEditedEntry(context) ? "*" : "");
    const replaced = decorations.prompt && !options.password && !options.wholeScreen;
    const scene = this.#scene(
      size,
      header +
        (replaced ? showControls(decorations.prompt!) : lead + main.slice(header.length)),
    );
    if (unfinished && !options.wholeScreen) scene.prompt.unshift(...parseStyled(`${unfinished}\n`));
    const right = this.#prompts.text(options.rightPrompt ?? "");
    if (right) scene.rightPrompt = this.#parse(right).filter(([, style]) => style !== UNSEEN);
    const footer = this.#prompts.text(options.footer ?? "");
    const footerLines = footer ? styledLines(footer) : [];
    const waiting: StyledLine[] = decorations.isWaiting ? [[["checking…", "dim"]]] : [];
    if (options.password) {
      const isSafe = decorations.message === decorations.applicationMessage;
      return {
        ...scene,
        below: this.styled([
          ...isSafe ? decorations.message ?? [] : [],
          ...waiting,
          ...footerLines,
        ]),
      };
    }

    const ghost = line.length === 0 ? options.placeholder : currentSuggestion(context);
    if (ghost) scene.ghost = [[ghost, this.#sequence(this.hasColour ? "gray" : "dim")]];
    scene.spans = scene.spans.concat(this.#marks());
    const notes: StyledLine[] = [decorations.note, replaced ? undefined : decorations.prompt]
      .flatMap((note) => note ? [[[note, "bold"]]] : []);
    scene.below = this.styled([
      ...decorations.panel?.() ?? [],
      ...decorations.message ?? [],
      ...waiting,
      ...notes,
      ...footerLines,
    ]);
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
        ghost: [],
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
    if (this.context.settings["echo-control-characters"]) scene.ghost = [[mark, ""]];
    return scene;
  }

  /** Lines whose styles are names, with escape sequences in their place. */
  styled(lines: StyledLine[]): StyledLine[] {
    return lines.map((line) => line.map(([text, style]) => [text, this.#sequence(style)]));
  }

  #fillScreen(scene: Scene, screen: WholeScreen): void {
    const { context, context: { line } } = this;
    scene.status = [[screen.statusLine(context).padEnd(scene.columns), this.#sequence("reverse")]];
    scene.spansIn = (range) =>
      screen.spansIn(line, range).map((span) => ({ ...span, style: this.#sequence(span.style) }));
    if (!screen.numbersLines()) return;
    const digits = Math.max(3, `${line.lineNumber(line.length) + 1}`.length);
    scene.gutter = (number) => [[`${number + 1} `.padStart(digits + 1), this.#sequence("dim")]];
    scene.prompt = scene.continuation = scene.gutter(0);
  }

  #scene({ columns, rows }: Size, promptText: string): Scene {
    const { line, settings } = this.context;
    const { continuationPrompt, password } = this.options;
    const prompt = this.#parse(
      settings["prompt-marks"] ? PROMPT_START + promptText + INPUT_START : promptText,
    );
    const width = widthOf(prompt);
    return {
      columns,
      rows,
      widths: widthRules(settings),
      buffer: password ? this.#masked() : line,
      chips: this.#chips,
      prompt,
      continuation: this.#parse(
        this.#prompts.text(continuationPrompt ?? " ".repeat(width < columns / 2 ? width : 0)),
      ),
      rightPrompt: [],
      spans: this.#highlighted(),
      ghost: [],
      below: [],
    };
  }

  #parse(text: string): StyledLine {
    const pieces = parseStyled(text, "prompt");
    return this.hasColour ? pieces : pieces.map(([piece, style]) => [piece, withoutColour(style)]);
  }

  #sequence(style: string): string {
    let sequence = this.#sequences.get(style);
    if (sequence === undefined) {
      // The application's own text comes with its sequences.
      const [[, own]] = style[0] === "\x1b"
        ? parseStyled(style).slice(-1)
        : [["", styleSequence(style)]];
      sequence = this.hasColour ? own : withoutColour(own);
      this.#sequences.set(style, sequence);
    }
    return sequence;
  }

  /** An application's function that throws costs only what it would have given. */
  #guard<T>(what: string, fallback: T, work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.context.fail(`${what} failed: ${reasonOf(error)}`);
      return fallback;
    }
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
    const { settings, modes: { base }, isCommandMode } = this.context;
    const { modeIndicator } = this.options;
    if (modeIndicator) return this.#guard("the mode indicator", "", () => modeIndicator(base));
    const isVi = Object.hasOwn(VI_LETTERS, base);
    if (!settings["show-mode-in-prompt"]) {
      return isVi && settings["mode-indicator"] ? `[${VI_LETTERS[base]}] ` : "";
    }
    return settings[
      !isVi ? "emacs-mode-string" : isCommandMode ? "vi-cmd-mode-string" : "vi-ins-mode-string"
    ];
  }

  #highlighted(): Span[] {
    const { line } = this.context;
    const { highlight, password } = this.options;
    if (!highlight || password || line.length > HIGHLIGHT_LIMIT) return [];
    if (this.#highlight.version !== line.version) {
      const spans = this.#guard(
        "highlighting",
        [],
        () => highlight(line.text).map((span) => ({ ...span, style: this.#sequence(span.style) })),
      );
      this.#highlight = { version: line.version, spans };
    }
    return this.#highlight.spans;
  }

  /** The editor's own marks: matching brackets, a search match or paste, and the selection. */
  #marks(): Span[] {
    const { line, decorations, settings } = this.context;
    const region = parseStyled(settings["active-region-start-color"]).at(-1)![1];
    const reverse = (this.hasColour && region) || this.#sequence("reverse");
    const ranges = [
      ...decorations.match && settings["enable-active-region"] ? [decorations.match] : [],
      ...decorations.selection?.() ?? [],
    ];
    const spans = ranges.map(({ start, end }) => ({ start, end, style: reverse }));
    if (!this.options.highlight && !settings["blink-matching-paren"]) return spans;
    for (const at of [line.cursor, line.cursor - 1]) {
      const partner = this.#partnerOf(at);
      if (partner === undefined) continue;
      const style = this.#sequence("bold underline");
      return [...[at, partner].map((start) => ({ start, end: start + 1, style })), ...spans];
    }
    return spans;
  }

  #partnerOf(at: number): number | undefined {
    const { line } = this.context;
    const { quotes } = this.options;
    if (at < 0 || !isBracket(line.slice(at, at + 1))) return undefined;
    if (!quotes || line.length > HIGHLIGHT_LIMIT) return matchingBracket(line, at, HIGHLIGHT_LIMIT);
    const quotationAt = quotationsIn(line.text, quotes);
    return matchingBracket(line, at, Infinity, (index) => quotationAt(index) === quotationAt(at));
  }
}

/** The width of a prompt's last line. */
function widthOf(prompt: StyledLine): number {
  const text = plainText(prompt);
  return textWidth(showControls(text.slice(text.lastIndexOf("\n") + 1)));
}
