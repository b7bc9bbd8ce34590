import type { Context } from "../core/context.ts";
import { currentSuggestion } from "../plugins/suggestions/suggestions.ts";
import type { Size } from "../terminal/device.ts";
import { type Range, TextBuffer } from "../text/buffer.ts";
import { graphemes } from "../text/graphemes.ts";
import type { Span, StyledLine } from "../text/style.ts";
import { styledLines } from "../text/styled_text.ts";
import { fitWidth } from "../text/width.ts";
import { type BackdropOptions, Backdrops, NONE, widthOf } from "./backdrop.ts";
import type { Scene } from "./compose.ts";
import { scrolledView } from "./horizontal_scroll.ts";
import { LineStyles, type StyleOptions } from "./line_styles.ts";
import { PromptCache } from "./prompt_cache.ts";

const FIELD_REACH = 2000;

export interface SceneOptions extends BackdropOptions, StyleOptions {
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
  readonly #backdrops: Backdrops;
  readonly #styles: LineStyles;
  #ghostStyle: string | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: SceneOptions,
    private readonly hasColour: boolean,
  ) {
    const keepsPrompt = !!options.password || !!options.wholeScreen;
    this.#prompts = new PromptCache(context);
    this.#backdrops = new Backdrops(context, options, this.#prompts, hasColour, keepsPrompt);
    this.#styles = new LineStyles(context, options, hasColour);
  }

  forgetPrompts(): void {
    this.#prompts.forget();
    this.#backdrops.forget();
    this.#styles.forget();
  }

  /** The line as it is being edited, under any `unfinished` row of output. */
  live(size: Size, unfinished: string): Scene {
    const { context, options } = this;
    const { line, decorations } = context;
    const { wholeScreen } = options;
    const scene = { ...this.#backdrops.live(size, wholeScreen ? "" : unfinished) };
    const footer = options.footer ? this.#prompts.text(options.footer, "footer") : "";
    if (options.password) return this.#forPassword(scene, footer);

    const spans = this.#styles.highlighted();
    const ghost = line.length === 0 ? options.placeholder : currentSuggestion(context);
    if (ghost) {
      scene.ghost = ghost;
      scene.ghostStyle = this.#ghostStyle ??= this.#styles.sequence(
        this.hasColour ? "gray" : "dim",
      );
    }
    scene.spans = this.#styles.marked(spans);
    const { panel, message, note, prompt, isWaiting, field } = decorations;
    if (panel || message || note || prompt || isWaiting || field || footer) {
      this.#addBelow(scene, footer);
    }
    if (wholeScreen) this.#fillScreen(scene, wholeScreen);
    else if (context.settings["horizontal-scroll-mode"]) return this.#scrolled(scene);
    return scene;
  }

  /** The line as it stays on the screen, with `mark` after it. */
  final(size: Size, mark: string, isAccepted: boolean): Scene {
    const scene = this.#backdrops.final(size, isAccepted);
    if (this.options.password) scene.buffer = this.#masked();
    scene.spans = this.#styles.highlighted();
    if (this.context.settings["echo-control-characters"]) scene.ghost = mark;
    return scene;
  }

  /** Lines whose styles are names, with escape sequences in their place. */
  styled(lines: StyledLine[]): StyledLine[] {
    return lines.map((line) => line.map(([text, style]) => [text, this.#styles.sequence(style)]));
  }

  #forPassword(scene: Scene, footer: string): Scene {
    const { message, applicationMessage } = this.context.decorations;
    scene.buffer = this.#masked();
    const isSafe = message === applicationMessage;
    scene.below = this.#below(undefined, isSafe ? message : undefined, NONE, footer);
    return scene;
  }

  #scrolled(scene: Scene): Scene {
    const buffer = scrolledView(scene.buffer, scene.columns - widthOf(scene.prompt) - 1);
    return { ...scene, spans: [], ghost: "", buffer };
  }

  #addBelow(scene: Scene, footer: string): void {
    const { panel, message, note, prompt, field } = this.context.decorations;
    const notes = [note, this.#backdrops.keepsPrompt ? prompt : undefined];
    scene.below = this.#below(panel?.(), message, notes, footer);
    if (!field) return;
    const { label, buffer, buffer: { cursor } } = field;
    scene.field = {
      before: label + buffer.slice(cursor - FIELD_REACH, cursor),
      after: buffer.slice(cursor, cursor + FIELD_REACH),
    };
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
    // A full screen keeps a row for messages, so that the text does not jump when one comes.
    if (!scene.field && scene.below.length === 0) {
      scene.below = this.styled([[[fitWidth(screen.helpLine(context), scene.columns - 1), "dim"]]]);
    }
    scene.status = [[
      screen.statusLine(context).padEnd(scene.columns),
      this.#styles.sequence("reverse"),
    ]];
    scene.spansIn = (range) => this.#styles.withSequences(screen.spansIn(line, range));
    if (!screen.numbersLines()) return;
    const digits = Math.max(3, `${line.lineCount}`.length);
    scene.gutter = (
      number,
    ) => [[`${number + 1} `.padStart(digits + 1), this.#styles.sequence("dim")]];
    scene.prompt = scene.continuation = scene.gutter(0);
  }

  /** What stands for a password: nothing, or a mask for each character. */
  #masked(): TextBuffer {
    const { line } = this.context;
    const mask = (text: string) => (this.options.mask ?? "").repeat([...graphemes(text)].length);
    const masked = new TextBuffer(mask(line.text));
    masked.cursor = mask(line.slice(0, line.cursor)).length;
    return masked;
  }
}
