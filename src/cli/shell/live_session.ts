/** Edits the lines of one live shell, from its first prompt to its end. */
import {
  type EditorOptions,
  type Host,
  InterruptError,
  type LineEditor,
  type ReadOptions,
} from "../../../mod.ts";
import { ShellLink } from "../../editor/shell_link.ts";
import { systemClock } from "../../keys/clock.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { unusualKeys } from "../../platform/deno/tty.ts";
import { Output } from "../../render/output.ts";
import { Terminal } from "../../terminal/terminal.ts";
import { stateFile } from "../editor_options.ts";
import { answerCommands } from "./binding_commands.ts";
import { Comforts } from "./comfort/comforts.ts";
import { HistoryList } from "./comfort/history_list.ts";
import type { ShellKind, SplitLine } from "./drivers/driver.ts";
import { followFolder, hostFor, stoppedJob } from "./host.ts";
import { Inquiry } from "./inquiry.ts";
import { type Key, KeyPresser } from "./key_presser.ts";
import type { ShellProgram, StartOptions } from "./launch.ts";
import { shellCompleter } from "./line/completion.ts";
import { SyntaxCheck } from "./line/syntax.ts";
import { LineRunner } from "./line_runner.ts";
import { dialectOf, LiveBindings } from "./live_bindings.ts";
import { LiveShell } from "./live_shell.ts";
import { withoutReadlineMode, withWarning } from "./prompt.ts";
import { EditorDevice } from "./relay/editor_device.ts";
import type { UserTerminal } from "./relay/user_terminal.ts";
import { expandForSh } from "./sh_history.ts";
import { ShellHistory } from "./shell_history.ts";
import { ShellTab } from "./tab.ts";

export interface SessionOptions extends StartOptions {
  editor: EditorOptions;
  /** Whether the history file is keyline's usual one, into which the shell's own is brought. */
  importsHistory: boolean;
}

const EMPTY_LINE: SplitLine = { before: "", after: "" };

export class LiveSession {
  readonly shell: LiveShell;
  /** What has been typed and not run. It is there again at the next prompt. */
  draft: SplitLine = EMPTY_LINE;
  readonly #editor: LineEditor;
  readonly #link: ShellLink;
  readonly #output: Output;
  readonly #device: EditorDevice;
  readonly #inquiry: Inquiry;
  readonly #history: ShellHistory;
  readonly #runner: LineRunner;
  readonly #presser: KeyPresser;
  readonly #tab: ShellTab;
  readonly #comforts: Comforts;
  #bindings: LiveBindings | undefined;
  #reading = new AbortController();
  /** A line of keyline's own, for which the read has been broken off. */
  #ownLine: string | undefined;
  #folder = "";
  #isToSuspend = false;
  /** What the shell has said of its choice between vi's keys and Emacs's. */
  #keys: string | undefined;

  constructor(
    terminal: UserTerminal,
    program: ShellProgram,
    private readonly kind: ShellKind,
    private readonly options: SessionOptions,
  ) {
    const shell = this.shell = new LiveShell(terminal, program, kind, options, {
      print: (text) => this.#editor.write(text),
      styled: (text, style) => this.#editor.styled(text, style),
      redraw: (output) => {
        this.#editor.refresh();
        this.#output.relay(output);
      },
    });
    const inquiry = this.#inquiry = new Inquiry(shell);
    this.#presser = new KeyPresser(
      shell,
      (job) => this.#runner.withColours(job),
      (key) => this.#afterKey(key),
    );
    const host = this.#host(terminal);
    this.#tab = new ShellTab(
      shell,
      this.#presser,
      inquiry,
      host,
      (name) => editor.setting(name),
      () => this.#comforts,
    );
    this.#device = new EditorDevice(terminal);
    const completeOwn = shellCompleter(host);
    const syntax = new SyntaxCheck(shell, shell.stage.settings.folder, () => inquiry.knowledge);
    const editorTerminal = new Terminal(this.#device, systemClock);
    this.#output = Output.of(editorTerminal);
    const list = new HistoryList(
      () => ({ history: link.history, runs: this.#comforts.runs, folder: this.#folder }),
      () => !!editor.setting("history-list"),
    );
    const editorOptions: EditorOptions = {
      ...options.editor,
      host,
      plugins: [this.#tab.plugin(kind.hasEditor), list.plugin(), ...options.editor.plugins ?? []],
      application: program.kind === "bash" ? "keyline Bash" : undefined,
      complete: (request) =>
        this.#tab.answer ??
          (this.#tab.isAsking
            ? completeOwn(request)
            : list.isOpen
            ? []
            : this.#comforts.complete(request)),
      suggest: (text, signal) => list.isOpen ? undefined : this.#comforts.suggest(text, signal),
      highlight: (text) => list.isOpen ? [] : this.#comforts.highlight(text),
      diagnose: (text, signal) =>
        list.isOpen || shell.prompt.isContinuation ? [] : syntax.diagnose(text, signal),
      isComplete: (text) => shell.prompt.isContinuation || syntax.isComplete(text),
      onChange: () => shell.stage.process.markAsInUse(),
    };
    const link: ShellLink = this.#link = new ShellLink(editorOptions, editorTerminal);
    const editor: LineEditor = this.#editor = link.editor;
    this.#history = new ShellHistory(link.history, shell.driver, program);
    const warn = (message: string) => this.#output.warn(message);
    this.#comforts = new Comforts(shell, inquiry, host, editor, link.history, warn);
    this.#runner = new LineRunner(shell, inquiry, this.#history, editor, this.#comforts);
    this.#history.onRun = (...run) => this.#comforts.noteRun(...run);
    this.#history.onLine = (text) => link.noteRun(text, this.#runner.lastText);
    shell.stage.talk.onMove = () => this.#presser.isPressing || this.#reading.abort();
    shell.stage.talk.on(
      "command",
      answerCommands(editor, () => this.#runner.lastText),
    );
    shell.stage.talk.on("suspend", () => this.#isToSuspend = true);
  }

  async run(): Promise<void> {
    const { shell } = this;
    try {
      if (await shell.untilPrompt()) await this.#setUp();
      while (shell.prompt && !shell.hasEnded) {
        await this.#arrive();
        await this.#editLine();
      }
      this.#history.close();
    } finally {
      this.#comforts.close();
      await this.#editor.close();
    }
  }

  async #setUp(): Promise<void> {
    const { shell, options } = this;
    if (this.kind.hasEditor) {
      this.#bindings = await LiveBindings.start(shell, this.#link);
      this.#link.attach({
        shell: shell.program.kind,
        dialect: dialectOf(shell),
        aliases: () => this.#inquiry.knowledge.aliases,
        runKey: (line, text, given) => this.#presser.press(line, { is: "code", text, given }),
        type: (keys) => shell.stage.terminal.keys.putBack(new TextEncoder().encode(keys)),
      });
    }
    await this.#editor.configure({});
    followFolder(this.#folder = shell.prompt.report.folder ?? "");
    this.#history.catchUp();
    const mark = options.importsHistory && stateFile(`imported-${shell.program.kind}`);
    if (mark) await this.#history.importOnce(mark, (message) => this.#output.warn(message));
  }

  /** Only what the prompt and plugins may show is seen to before it is drawn. */
  async #arrive(): Promise<void> {
    const { report } = this.shell.prompt;
    // `kill` ends the shell while keyline waits for `fg`.
    if (this.#isToSuspend) {
      await Promise.race([this.shell.stage.terminal.suspend(), this.shell.exited]);
    }
    this.#isToSuspend = false;
    followFolder(this.#folder = report.folder ?? this.#folder);
    if (this.options.editor.plugins?.length) this.#inquiry.catchUp();
    const hasNewKeys = report.keys !== this.#keys;
    this.#keys = report.keys;
    this.#device.characters = unusualKeys(this.shell.stage.process.termios);
    this.#device.beforeKeys = () => this.#catchUp();
    if (!hasNewKeys) return;
    await this.#device.prepare();
    if (!this.#bindings && report.keys) {
      await this.#editor.configure({ text: `set editing-mode ${report.keys}`, dialect: "inputrc" });
    }
  }

  /** Follows what the last line or key has changed in the shell. */
  async #catchUp(takesBindings = true): Promise<void> {
    const { program, prompt: { report, isContinuation } } = this.shell;
    followFolder(this.#folder = report.folder ?? this.#folder);
    if (!isContinuation) this.#history.catchUp();
    this.#comforts.catchUp();
    this.#link.history.window.stepsToOthers = !!this.#editor.setting("share-history") ||
      this.#history.isShared;
    if (!takesBindings) return;
    await this.#bindings?.update();
    if (program.kind === "fish") {
      await this.#bindings?.takeAbbreviations(this.#inquiry.knowledge.abbreviations);
    }
  }

  #afterKey(key: Key): Promise<void> {
    // A ctrl-c that came before the key's widget had returned would only give up on that.
    this.#device.beforeKeys = () => new Promise((resolve) => setTimeout(resolve));
    // A completer seldom binds keys, and then it makes the terminal press one.
    return this.#catchUp(key.is === "code" || !!this.shell.prompt.hasAskedForStatus);
  }

  async #editLine(): Promise<void> {
    const { shell } = this;
    const typed = await this.#read();
    // Keys that a macro had left may have ended the line before any was read.
    await this.#device.prepare();
    const ownLine = this.#ownLine;
    this.#ownLine = undefined;
    if (this.#presser.hasEndedLine) this.#presser.hasEndedLine = false;
    else if (typed === null) await shell.perform({ ...EMPTY_LINE, is: "end of input" });
    else if (typeof typed === "string") await this.#accept(typed);
    else if (typed) {
      await shell.perform(
        this.#runner.withColours({ before: typed.text, after: "", is: "interrupt" }),
      );
    } else if (ownLine === undefined) await shell.untilPrompt();
    else await shell.perform({ before: ownLine, after: "", is: "accept", isOwn: true });
  }

  /** Gives nothing if the read has been broken off. */
  async #read(): Promise<string | null | InterruptError | undefined> {
    const { shell, shell: { driver, prompt } } = this;
    const { signal } = this.#reading = new AbortController();
    if (shell.stage.talk.hasMoved) return undefined;
    const isGiven = prompt.before !== "" || prompt.after !== "";
    const { before, after } = isGiven ? prompt : this.draft;
    if (!isGiven) this.draft = EMPTY_LINE;
    const options: ReadOptions = {
      text: before + after,
      cursor: before || after ? before.length : undefined,
      signal,
      rightPrompt: () => shell.prompt.view.right,
      footer: () => shell.prompt.below ?? "",
      modeIndicator: prompt.showsMode ? () => "" : undefined,
      ...this.#editor.setting("complete-while-typing") &&
        { completeWhileTyping: true, menu: { atCursor: true } },
      startsInPlace: true,
      erase: () => driver.drawsLine || signal.aborted,
    };
    try {
      return await this.#editor.read(({ mode }) => {
        shell.showMode(mode);
        const { program, prompt: { view } } = shell;
        return program.kind === "bash"
          ? withoutReadlineMode(view.prompt, this.#editor)
          : withWarning(view.prompt, program, this.#editor);
      }, options);
    } catch (error) {
      if (error instanceof InterruptError) return error;
      if (!signal.aborted) throw error;
      const { text, cursor } = this.#editor.draft ??
        { text: before + after, cursor: before.length };
      this.draft = { before: text.slice(0, cursor), after: text.slice(cursor) };
    }
  }

  async #accept(typed: string): Promise<void> {
    const pieces = this.kind.hasEditor
      ? this.shell.driver.piecesOf?.(typed) ?? [typed]
      : expandForSh(typed, this.#link);
    if ("toCorrect" in pieces) {
      if (pieces.reason) this.#editor.print(pieces.reason);
      this.draft = { before: pieces.toCorrect, after: "" };
    } else this.draft = await this.#runner.run(pieces) ?? this.draft;
  }

  #host(terminal: UserTerminal): Host {
    const breakOffFor = (line: string) => {
      this.#ownLine = line;
      this.#reading.abort();
    };
    return {
      ...hostFor(this.#inquiry, () => this.#folder),
      chdir: (path) => {
        denoHost.chdir(path);
        this.#folder = path.startsWith("/") ? path : Deno.cwd();
        breakOffFor(this.shell.driver.changeFolder(this.#folder));
      },
      run: (argv, options) =>
        options?.capture || options?.quiet
          ? denoHost.run(argv, options)
          : terminal.lend(() => denoHost.run(argv, options)),
      resumeJob: (programs) => {
        const job = stoppedJob(this.shell.ask("jobs")?.jobs ?? "", programs);
        if (job) breakOffFor(`fg %${job}`);
        return Promise.resolve(job !== undefined);
      },
    };
  }
}
