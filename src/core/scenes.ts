import { scrolledView } from "../render/horizontal_scroll.ts";
import type { Scene } from "../render/scene.ts";
import { widthRules } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { type Range, TextBuffer } from "../text/buffer.ts";
import { Chips } from "../text/chips.ts";
import { graphemes } from "../text/graphemes.ts";
import { type Span, type StyledLine, withoutColour } from "../text/style.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { showControls, textWidth } from "../text/width.ts";
import type { Context } from "./context.ts";
import { Highlights } from "./highlights.ts";
import { Palette } from "./palette.ts";
import { forgetPrompts, promptText } from "./prompt_cache.ts";
import { cursorShape, finalPrompt, livePrompt, type PromptOptions } from "./prompts.ts";
import { addRegions } from "./regions.ts";
import { viewOf } from "./view_handle.ts";

/** OSC 133, by which a terminal tells prompts and input from output. */
const PROMPT_START = "\x1b]133;A\x07";
const INPUT_START = "\x1b]133;B\x07";

export interface SceneOptions extends PromptOptions {
  mask?: string;
}

/** Works out what is to be shown, from the state of the line and what the plugins say. */
export class Scenes {
  readonly #highlights = new Highlights();
  readonly #palette: Palette;
  /** The last prompt, with the width of its last line, and as many blanks. */
  #prompt: { text: string; pieces: StyledLine; width: number; blanks: StyledLine } | undefined;

  constructor(
    private readonly context: () => Context,
    private readonly options: SceneOptions,
    hasColour: boolean,
  ) {
    this.#palette = new Palette(() => context().settings, hasColour);
  }

  forget(): void {
    forgetPrompts(this.context());
    this.#highlights.forget();
  }

  /** The line as it is being edited. */
  live(size: Size): Scene {
    const { options, options: { fullScreen, password } } = this;
    const context = this.context();
    const scene = this.#bare(size, livePrompt(context, options));
    const colours = this.#highlights.of(context);
    if (!password) {
      scene.spansIn = (range) => this.#palette.spans(withMarks(colours, context, range));
    }
    addRegions(scene, context, this.#palette);
    scene.fillsScreen = fullScreen;
    scene.cursorShape = cursorShape(context, options);
    if (!context.settings["horizontal-scroll-mode"] || fullScreen || password) return scene;
    const buffer = scrolledView(scene.buffer, scene.columns - widthOf(scene.prompt) - 1);
    return { ...scene, buffer, spansIn: undefined, after: [], popups: [] };
  }

  /** The line as it stays on the screen, with `mark` after it. */
  final(size: Size, mark: string): Scene {
    const context = this.context();
    const spans = this.#palette.spans(this.#highlights.of(context));
    return {
      ...this.#bare(size, finalPrompt(context, this.options)),
      spansIn: () => spans,
      after: context.settings["echo-control-characters"] ? [[mark, ""]] : [],
    };
  }

  /** Lines whose styles are names, with escape sequences in their place. */
  styled(lines: StyledLine[]): StyledLine[] {
    return lines.map((line) => this.#palette.line(line));
  }

  #bare({ columns, rows }: Size, given: string): Scene {
    const context = this.context();
    const { line, settings, perEditor } = context;
    const { continuationPrompt, password } = this.options;
    const text = settings["prompt-marks"] ? PROMPT_START + given + INPUT_START : given;
    if (this.#prompt?.text !== text) {
      const pieces = this.#parse(text);
      const width = widthOf(pieces);
      this.#prompt = { text, pieces, width, blanks: [[" ".repeat(width), ""]] };
    }
    const { pieces: prompt, width, blanks } = this.#prompt;
    return {
      columns,
      rows,
      widths: widthRules(settings),
      buffer: password ? this.#masked(line) : line,
      wrapsWords: settings["word-wrap"] && !password,
      chips: perEditor.get(Chips),
      prompt,
      continuation: continuationPrompt === undefined
        ? width < columns / 2 ? blanks : []
        : this.#parse(promptText(context, continuationPrompt)),
    };
  }

  #parse(text: string): StyledLine {
    const pieces = parseStyled(text, "prompt");
    if (this.#palette.hasColour) return pieces;
    return pieces.map(([piece, style]) => [piece, withoutColour(style)]);
  }

  /** What stands for a password: nothing, or a mask for each character. */
  #masked(line: TextBuffer): TextBuffer {
    const mask = (text: string) => (this.options.mask ?? "").repeat([...graphemes(text)].length);
    const masked = new TextBuffer(mask(line.text));
    masked.cursor = mask(line.slice(0, line.cursor)).length;
    return masked;
  }
}

function withMarks(spans: readonly Span[], context: Context, range: Range): readonly Span[] {
  for (const mark of context.editor.plugins.markers) {
    const marks = mark(viewOf(context), range);
    if (marks.length > 0) spans = spans.concat(marks);
  }
  return spans;
}

/** The width of a prompt's last line. */
function widthOf(prompt: StyledLine): number {
  const text = plainText(prompt);
  return textWidth(showControls(text.slice(text.lastIndexOf("\n") + 1)));
}
