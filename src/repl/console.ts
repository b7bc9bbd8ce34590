/** The loop of a REPL: read an entry, run it, and print what it gives. */
import { InterruptError, LineEditor, type LineState, type LiveLine } from "../../mod.ts";
import { reasonOf } from "../host/errors.ts";
import { unknownName } from "../keys/spelling.ts";
import { catchStrayErrors, hasKeyboard, outputHasColour } from "../platform/deno/runtime.ts";
import { confirm } from "../prompts/mod.ts";
import { type Commanded, commandIn, commandsFor } from "./commands.ts";
import { Evaluator, Interrupted } from "./evaluator.ts";
import { hints } from "./hints.ts";
import { type Interrupts, keyInterrupts, NO_INTERRUPTS, SignalInterrupts } from "./interrupts.ts";
import { indenting, language } from "./language.ts";
import type { ReplCommand, ReplOptions } from "./options.ts";
import { type Loaders, Packages } from "./packages.ts";
import { Printer } from "./printer.ts";
import { parseEntry, piecesOf } from "./syntax.ts";

/** Code to run before the first prompt, and what errors call it. */
export interface Script {
  text: string;
  name: string;
}

/** They would share one global scope. */
let isOpen = false;

class Console implements Commanded {
  readonly entries: string[] = [];
  readonly #closing = new AbortController();
  readonly #packages: Packages;
  readonly #commands: Map<string, ReplCommand>;
  readonly #evaluator: Evaluator;
  readonly #editor: LineEditor;
  readonly #printer: Printer;
  readonly #interrupts: Interrupts;
  readonly #isInteractive: boolean;
  #remember = { result: (_: unknown) => {}, error: (_: unknown) => {} };
  #lastEntry = "";
  /** What the next line starts with, and a widget to run on it. */
  #next: Partial<LineState> & { widget?: string } = {};
  #failure: unknown;

  constructor(private readonly options: ReplOptions, loaders: Loaders) {
    const {
      context: _context,
      prompt: _prompt,
      signal: _signal,
      commands,
      plugins = [],
      settings,
      ...common
    } = options;
    const packages = this.#packages = new Packages(
      loaders,
      () => this.#editor.redraw(),
    );
    this.#isInteractive = options.terminal !== undefined || hasKeyboard();
    this.#commands = commandsFor(this, commands);
    this.#evaluator = new Evaluator(packages, () => this.#interrupts.isInterrupted);
    const { peek, signatures } = this.#evaluator;
    const names = Array.from(
      this.#commands,
      ([name, { description }]) => ({ text: `.${name}`, description }),
    );
    try {
      this.#editor = new LineEditor({
        ...language(packages, peek, names),
        application: "keyline-repl",
        ...common,
        settings: { "indent-width": 2, ...settings },
        plugins: [indenting(packages), hints(packages, peek, signatures), ...plugins],
        continuationPrompt: options.prompt === undefined
          ? () => this.#editor.styled("… ", "@hint")
          : undefined,
        suggest: true,
        menu: { atCursor: true, rows: 8 },
        completeWhileTyping: true,
      });
    } catch (error) {
      this.#evaluator.close();
      throw error;
    }
    this.#printer = new Printer(this.#editor, this.#isRemote || outputHasColour());
    this.#interrupts = this.#isRemote
      ? keyInterrupts(this.#editor)
      : this.#isInteractive
      ? new SignalInterrupts()
      : NO_INTERRUPTS;
  }

  async run(scripts: Script[]): Promise<void> {
    const { signal } = this.#closing;
    try {
      this.options.signal?.addEventListener("abort", () => this.leave(), { signal });
      this.#defineGlobals();
      catchStrayErrors((error) => this.#report(error), signal);
      for (const { text, name } of scripts) await this.evaluate(text, name);
      this.#loadParsers();
      for (let text; (text = await this.#read()) !== null;) await this.#obey(text);
      if (this.#failure) throw this.#failure;
    } finally {
      this.leave();
      this.#interrupts.close();
      this.#evaluator.close();
      await this.#editor.close();
    }
  }

  /** `name` is given for a file, whose result is not printed. */
  async evaluate(text: string, name?: string): Promise<void> {
    const script = text.replace(/^#!/, "//");
    const parse = await this.#packages.loadParser();
    for (const piece of name === undefined ? [script] : piecesOf(parse, script)) {
      if (!await this.#evaluatePiece(piece, name)) return;
    }
  }

  /** Says whether it has run without an error. */
  async #evaluatePiece(text: string, name?: string): Promise<boolean | void> {
    const parsed = parseEntry(await this.#packages.loadParser(), text);
    if (!("program" in parsed)) return this.#printer.fault(parsed, text, name);
    const evaluate = () =>
      this.#evaluator.evaluate(parsed).catch((error) => ({
        error: new Error(error?.message ?? error),
      }));
    let running: ReturnType<typeof evaluate> | undefined;
    const outcome = await this.#untilInterrupted(() => running = evaluate());
    if (!outcome) {
      // One that has been given up on may still fail.
      running?.then((late) =>
        "error" in late && !(late.error instanceof Interrupted) && this.#report(late.error)
      );
      return;
    }
    if ("error" in outcome) {
      if (name !== undefined) this.#printer.complain(`error in ${name}:`);
      return this.#report(outcome.error);
    }
    this.entries.push(parsed.source === text || name ? text.trim() : `(${text});`);
    if (name !== undefined || this.#closing.signal.aborted) return true;
    this.#remember.result(outcome.value);
    this.#printer.value(outcome.value);
    return true;
  }

  edit(text = this.#lastEntry): void {
    if (!this.#isInteractive) throw new Error(".edit needs a terminal");
    this.#next = { text, widget: "edit-externally" };
  }

  clearScreen(): void {
    this.#next.widget = "clear-screen";
  }

  async confirm(question: string): Promise<boolean> {
    const { terminal, preset, config, theme } = this.options;
    const options = { terminal, preset, config, theme, default: false };
    return this.#isInteractive && await confirm(question, options).catch(() => false) === true;
  }

  leave(): void {
    this.#closing.abort();
  }

  #defineGlobals(): void {
    const { globals } = this.#evaluator;
    const follow = (name: string, what: string) =>
      globals.follow(name, () => this.#editor.print(`Last ${what} is no longer saved to ${name}.`));
    this.#remember = {
      result: follow("_", "evaluation result"),
      error: follow("_error", "thrown error"),
    };
    const own = { close: () => this.leave(), clear: () => this.clearScreen() };
    for (const [name, value] of Object.entries({ ...own, ...this.options.context })) {
      globals.define(name, { value });
    }
  }

  async #loadParsers(): Promise<void> {
    try {
      await this.#evaluator.noteNames();
      if (!this.#isInteractive) return;
      await this.#packages.ready();
      this.#editor.refresh();
    } catch (error) {
      if (!this.#closing.signal.aborted) this.#failure = error;
      this.leave();
    }
  }

  /** Null once the user has left. As in `deno repl`, ctrl-c twice on an empty line does that. */
  async #read(): Promise<string | null> {
    const { signal } = this.#closing;
    for (let hasWarned = false; !signal.aborted;) {
      const { widget, ...start } = this.#next;
      this.#next = {};
      const plugins = widget
        ? [{ name: "command", on: { start: (line: LiveLine) => line.run(widget) } }]
        : [];
      try {
        return await this.#editor.read(this.options.prompt ?? "> ", { ...start, signal, plugins });
      } catch (error) {
        if (signal.aborted) break;
        if (!(error instanceof InterruptError)) throw error;
        if (error.text === "" && hasWarned) break;
        if ((hasWarned = error.text === "")) this.#editor.print("press ctrl-c again to leave");
      }
    }
    return null;
  }

  async #obey(text: string): Promise<void> {
    const { name, argument = "" } = commandIn(text) ?? {};
    if (name === undefined) {
      return text.trim() ? await this.evaluate(this.#lastEntry = text) : undefined;
    }
    try {
      const command = this.#commands.get(name);
      if (!command) {
        throw unknownName(
          "command",
          `.${name}`,
          [...this.#commands.keys()].map((each) => `.${each}`),
        );
      }
      // keyline's own commands end by themselves, or ask, or evaluate.
      const run = async () => ({ answer: await command.run(argument) });
      const isGiven = Object.hasOwn(this.options.commands ?? {}, name);
      const { answer } = await (isGiven ? this.#untilInterrupted(run) : run()) ?? {};
      if (typeof answer === "string") this.#editor.print(answer);
      else if (answer !== undefined) this.#printer.value(answer);
    } catch (error) {
      this.#printer.complain(`error: ${reasonOf(error)}`);
    }
  }

  async #untilInterrupted<T>(work: () => Promise<T>): Promise<T | undefined> {
    const { signal } = this.#closing;
    const left = Promise.withResolvers<undefined>();
    const onLeave = () => left.resolve(undefined);
    signal.addEventListener("abort", onLeave);
    const outcome = await this.#interrupts.during(() => Promise.race([work(), left.promise]));
    signal.removeEventListener("abort", onLeave);
    if (outcome) this.#next = { ...this.#next, ...this.#isRemote ? this.#editor.draft : {} };
    else if (!signal.aborted) {
      await this.#evaluator.abandon();
      this.#printer.complain("Interrupted: it may still be running");
    }
    return outcome;
  }

  get #isRemote(): boolean {
    return typeof this.options.terminal === "object";
  }

  #report(error: unknown): void {
    if (this.#closing.signal.aborted) return;
    if (error instanceof Interrupted) return this.#printer.complain("Interrupted");
    this.#remember.error(error);
    this.#printer.uncaught(error);
  }
}

export async function runConsole(
  options: ReplOptions,
  loaders: Loaders,
  scripts: Script[] = [],
): Promise<void> {
  if (isOpen) throw new Error("another REPL is open in this program");
  if (options.signal?.aborted) return;
  isOpen = true;
  try {
    await new Console(options, loaders).run(scripts);
  } finally {
    isOpen = false;
  }
}
