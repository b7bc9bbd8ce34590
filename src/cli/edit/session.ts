/** The line editor on the whole screen: one read for as long as a file is shown. */
import {
  type EditorOptions,
  InterruptError,
  LineEditor,
  type LiveLine,
  type Plugin,
} from "../../../mod.ts";
import { systemClock } from "../../keys/clock.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { showControls } from "../../text/width.ts";
import { Desk } from "./desk.ts";
import type { OpenFile } from "./file.ts";
import { leavingHint } from "./help.ts";
import { isVi } from "./key_names.ts";
import { say } from "./lines.ts";
import { surround } from "./surround.ts";
import { filePlugin } from "./widgets.ts";

/** What `$if` tests in an inputrc. */
const APPLICATION = "keyline edit";
/** A grammar that has yet to be fetched takes longer, and the text is then shown without it. */
const GRAMMAR_PATIENCE_MS = 300;

/** After a hang-up nobody sees the terminal, but standard error may be going to a log. */
export function tell({ device }: Terminal, message: string): void {
  const text = `keyline: ${showControls(message)}\n`;
  device.write(text);
  try {
    if (device.isLocal && !Deno.stderr.isTerminal()) device.warn(text);
  } catch {
    // That is gone too.
  }
}

function withOwnPlugins(options: EditorOptions, own: Plugin[]): EditorOptions {
  const others = options.plugins?.filter(({ commands }) => commands?.includes("edit") ?? true) ??
    [];
  return { ...options, application: APPLICATION, textArea: true, plugins: [...own, ...others] };
}

/** For the commands that list widgets and keys, and run none. */
export function optionsWithoutFile(options: EditorOptions): EditorOptions {
  const shown = () => ({ mode: "", width: 0, height: 0 });
  return withOwnPlugins(options, [filePlugin(new Desk(systemClock), shown)]);
}

export class EditSession {
  readonly #editor: LineEditor;
  #line: LiveLine | undefined;
  #hasGreeted = false;

  /** `terminal` is the one that `options` name. `warnings` are shown at the start. */
  constructor(
    private readonly desk: Desk,
    options: EditorOptions,
    private readonly terminal: Terminal,
    private readonly warnings: string[] = [],
  ) {
    const text: Plugin = {
      name: "file's text",
      mark: (_, range) => desk.file.spansIn(this.#line!, range),
      on: {
        start: (line) => this.#start(line),
        change: ({ content }) => desk.file.saving.watch(content),
      },
    };
    const shown = () => {
      const { columns, rows } = terminal.device.size();
      return { mode: this.#line!.mode, width: columns, height: rows };
    };
    const own = [text, filePlugin(desk, shown), surround(desk, () => this.#line!)];
    this.#editor = new LineEditor({
      ...withOwnPlugins(options, own),
      // Only leaving a file ends the read, whatever a plugin submits.
      validate: () => desk.next ? undefined : leavingHint(this.#line!),
      history: false,
      suggest: false,
      mouse: true,
      handleSignals: false,
      onWarning: (warning) => this.#warn(warning),
    });
    desk.redraw = () => this.#editor.line?.repaint();
  }

  /** Edits until the user leaves, or else rescues all unsaved text. Says whether the user left. */
  async run(signal?: AbortSignal): Promise<boolean> {
    const { desk } = this;
    try {
      for (let file: OpenFile | undefined = desk.files[0]; file; file = desk.next?.file) {
        await this.#show(file, signal);
      }
    } catch (error) {
      // Ctrl-c in a mode that does not bind it ends the read; the text is rescued below.
      if (!(error instanceof InterruptError)) throw error;
    } finally {
      for (const patterns of [desk.patterns, desk.markedPatterns]) patterns.close();
      // Standard input that has been closed is printed only if the user leaves.
      const unfinished = new Set(
        desk.files.length > 0 && desk.piped ? [...desk.files, desk.piped] : desk.files,
      );
      for (const file of unfinished) {
        const fate = file.saving.rescue();
        if (fate) tell(this.terminal, unfinished.size > 1 ? `${file.path}: ${fate}` : fate);
        file.close();
      }
    }
    return desk.files.length === 0;
  }

  async #show(file: OpenFile, signal: AbortSignal | undefined): Promise<void> {
    const { desk } = this;
    const { saving, saving: { content, document }, indentStyle } = desk.file = file;
    desk.next = undefined;
    await this.#loadGrammar(file);
    await this.#editor.read("", {
      ...content ? { resume: content } : { text: document.text },
      ...indentStyle,
      // Reading the file again changes the text, and leaves it unmodified.
      readOnly: () => file.isReadOnly && saving.isModified(),
      signal,
      modeIndicator: () => "",
      fullScreen: true,
    });
  }

  async #loadGrammar(file: OpenFile): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const cancel = this.terminal.clock.after(GRAMMAR_PATIENCE_MS, resolve);
    file.loadGrammar().then((problem) => {
      this.desk.redraw();
      if (problem) this.#warn(problem);
      resolve();
    });
    await promise;
    cancel();
  }

  #warn(warning: string): void {
    const { line } = this.#editor;
    if (line && this.#hasGreeted) line.fail(warning);
    else this.warnings.push(warning);
  }

  #start(line: LiveLine): void {
    const { file } = this.desk;
    this.#line = line;
    const { cursor } = line;
    if (isVi(line)) line.run("set-mode vi-normal");
    line.cursor = cursor;
    const notes = [...this.warnings.splice(0), ...file.saving.content ? [] : file.showFirst(line)];
    if (!this.#hasGreeted) {
      notes.push(leavingHint(line));
      this.desk.numbersLines = !!this.#editor.setting("line-numbers");
    }
    this.#hasGreeted = true;
    if (notes.some(Boolean)) say(line, notes.join("\n"));
  }
}
