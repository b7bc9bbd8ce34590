/** One real shell, which runs every line. It has the terminal except while a line is edited. */
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { showControls } from "../../text/width.ts";
import { printError } from "../output.ts";
import type { Backend, ShellState } from "./backend.ts";
import { type Message, recordOf, shellWord } from "./channel.ts";
import { type CommandResult, replyWithResult } from "./command_reply.ts";
import type { ShellProgram } from "./launch.ts";
import { ShellProcess } from "./shell_process.ts";

const INTERRUPTED = 128 + FATAL_SIGNALS.SIGINT;
const JOB_NOTICE = /^\[\d+\].*$/gm;
const ONLY_COMMENTS = /^[ \t]*(#.*)?$/;
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;

export interface LiveShellOptions {
  readsRc: boolean;
  /** Gets each text that is about to run. */
  onLine(line: string): void;
  /** Carries out `bind` and its like. `line` is the text that the shell is running. */
  carryOut(argv: string[], line: string): Promise<CommandResult>;
  /** Whether the user wants to see a line with its `!` references expanded before it runs. */
  verifiesHistory(): boolean;
}

/** What happened between sending one line and the shell's asking for the next. */
interface Turn {
  /** Set if what the shell says is of no interest. */
  isQuiet?: boolean;
  /** Set if the commands' own errors come through keyline too. */
  relaysErrors?: boolean;
  /** Gets the history entry of a command that is about to run, and may stop it. */
  onStart?(entry: string, wasExpanded: boolean): "go" | "cancel";
  /** Called if zsh keeps the command out of its history file. */
  onUnsaved?(): void;
  /** Set if no line was sent, so that the shell asks for one only if it was interrupted. */
  isKey?: boolean;
  /** Set if the shell is to get SIGINT in place of a line. */
  interruptsReading?: boolean;
  hasStarted?: boolean;
  said?: string;
}

export class LiveShell extends ShellProcess implements Backend {
  state: ShellState = { status: 0, folder: Deno.cwd() };
  /** Grows whenever something may have changed in the shell. */
  version = 0;
  /** The lines of a command that the shell has not yet found the end of. */
  #unfinished = "";
  /** The unexpanded prompt of a bash older than 4.4. */
  #promptTemplate: string | undefined;
  #lastWrittenPrompt: string | undefined;
  #size = this.#sizeAssignments();

  constructor(program: ShellProgram, private readonly options: LiveShellOptions) {
    super(program, options.readsRc);
  }

  /** Whether the shell reads each line itself. Only then does it expand `!!`, and run a key's code. */
  get readsLines(): boolean {
    return this.takes === "lines";
  }

  async start(): Promise<void> {
    this.channel.write(this.step);
    await this.#untilWanted({});
  }

  async run(text: string, remember: (entry: string) => void): Promise<void> {
    this.line = this.#unfinished + text;
    this.options.onLine(text);
    if (this.takes === "lines") return await this.#runLines(text, remember);
    remember(text);
    // An `eval` of nothing would reset the status, as an empty line does not.
    const code = ONLY_COMMENTS.test(text) ? `__keyline_return ${this.state.status} && :` : text;
    await this.#send("go", `__keyline_line=${shellWord(code)}; `, "", {});
  }

  /** Runs a command of keyline's own, which no history is to hold. */
  async runUnrecorded(command: string): Promise<void> {
    if (this.takes === "text") return await this.run(command, () => {});
    await this.#send("go", "__keyline_skip_history; ", ` ${command}\n`, {});
  }

  /** Runs the code of a key, with the terminal. The shell stays at its prompt. */
  async runKey(args: string[], setUp = ""): Promise<void> {
    const code = `eval ${shellWord(setUp)}; __keyline_run_key ${args.map(shellWord).join(" ")}; `;
    await this.#send("", code, "", {
      isKey: true,
    });
    this.version++;
  }

  async interrupt(): Promise<void> {
    const turn = { isQuiet: true };
    this.#unfinished = "";
    if (this.wantsMore) {
      this.foreground?.give(this.pid);
      this.#interruptReading();
      await this.#untilWanted(turn);
    } else if (this.takes === "text") {
      await this.run(`__keyline_return ${INTERRUPTED} && :`, () => {});
    } else if (this.program.kind === "zsh") {
      // zsh would forget the status of an interrupt that came in one of its hooks.
      await this.#send("go", "", "", { ...turn, interruptsReading: true });
    } else await this.#send("interrupt", "", "\n", turn);
  }

  async endInput(): Promise<void> {
    if (this.foreground?.isGone) await this.hangUp();
    else if (this.wantsMore) await this.interrupt();
    else if (this.takes === "lines") await this.#send("end", "", "", {});
    else await this.run("exit", () => {});
  }

  /** Takes note of a report that the shell has made at its prompt. */
  takeReport(message: Message): void {
    const report = recordOf(message);
    this.takes = report.takes!;
    this.jobs = report.jobs?.match(/^\d+$/gm)?.map(Number) ?? [];
    this.#promptTemplate = report.template;
    this.version++;
    this.state = {
      status: Number(report.status),
      folder: report.folder!,
      prompt: report.prompt,
      rightPrompt: report.right,
      continuationPrompt: report.continuation,
      text: report.text,
      keys: report.keys,
      isRebound: !!report.rebound,
    };
    try {
      Deno.chdir(this.state.folder);
    } catch {
      // The folder has been removed; the shell goes on in it, and paths do not complete.
    }
  }

  /** One line at a time, so that a command cannot read the next, and ctrl-c can drop the rest. */
  async #runLines(text: string, remember: (entry: string) => void): Promise<void> {
    const whole = this.line;
    const lines = text.split("\n");
    const verifies = !this.wantsMore && lines.length === 1 && /[!^]/.test(text) &&
      this.options.verifiesHistory();
    let held: string | undefined;
    /** Set once the text has been remembered, or is known to stay out of history. */
    let isSettled = false;
    let hasRun = false;
    let linesLeft = lines.length;
    const onUnsaved = () => void (isSettled = true);
    const onStart = (entry: string, wasExpanded: boolean) => {
      hasRun = true;
      // zsh may yet refuse a later command of the text.
      if (this.program.kind === "zsh" && linesLeft > 0) return "go";
      if (wasExpanded && verifies) held = entry;
      else if (!isSettled && wasExpanded && lines.length === 1) remember(entry);
      else if (!isSettled && this.#isInShellsHistory(whole, entry)) remember(whole);
      isSettled = true;
      return held === undefined ? "go" : "cancel";
    };
    // bash would send the text of a stopped job to the terminal as it is.
    const relaysErrors = this.program.kind === "bash" && CONTROLS.test(text);
    for (const line of lines) {
      linesLeft--;
      const turn: Turn = { onStart, onUnsaved, relaysErrors };
      await this.#send(relaysErrors ? "relay" : "go", "", `${line}\n`, turn);
      const wasRefused = !turn.hasStarted && /\S/.test(turn.said?.replace(JOB_NOTICE, "") ?? "");
      const wasInterrupted = turn.hasStarted && this.state.status === INTERRUPTED;
      if (this.ended.aborted || (!this.wantsMore && (wasRefused || wasInterrupted))) break;
    }
    this.#unfinished = this.wantsMore && !isSettled ? `${whole}\n` : "";
    if (held !== undefined) this.state.text = held;
    if (!isSettled && !this.wantsMore && (hasRun || !this.state.text)) remember(whole);
  }

  /** What HISTIGNORE or `set +o history` keeps out of bash's history stays out of keyline's. */
  #isInShellsHistory(line: string, lastEntry: string): boolean {
    return this.program.kind !== "bash" || line.includes("\n") || line.trim() === lastEntry.trim();
  }

  /** Lets the shell go on from its prompt in the way that `how` names, and read `input`. */
  async #send(how: string, code: string, input: string, turn: Turn): Promise<void> {
    if (this.isEnding) return await this.exited;
    const size = this.#sizeAssignments();
    const request = `${size === this.#size ? "" : size}${code}__keyline_next=${how}`;
    if (this.isServing) this.#size = size;
    this.lendTerminal();
    this.channel.write(this.isServing ? this.channel.request(request) + input : input);
    await this.#untilWanted(turn);
  }

  /** The shell is not told of a resize while keyline has the terminal. */
  #sizeAssignments(): string {
    if (!this.foreground || this.program.kind === "sh") return "";
    try {
      const { columns, rows } = Deno.consoleSize();
      return `COLUMNS=${columns} LINES=${rows}; `;
    } catch {
      return "";
    }
  }

  async #untilWanted(turn: Turn): Promise<void> {
    let [readyCount, expectedReadies] = [0, this.wantsMore || turn.isKey ? 0 : 1];
    this.isServing = this.wantsMore = false;
    let unshown = "";
    const show = (text: string) => {
      if (!turn.isQuiet && text) printError(text);
      unshown = "";
    };
    while (!this.isServing && !this.wantsMore && !this.ended.aborted) {
      const message = this.channel.take();
      switch (message?.kind) {
        case undefined:
          await Promise.race([this.channel.receive(), this.exited]);
          break;
        case "said":
          turn.said = ((turn.said ?? "") + message.fields[0]).slice(-1 << 20);
          unshown += message.fields[0];
          if (turn.relaysErrors && turn.hasStarted) show(unshown.replace(JOB_NOTICE, showControls));
          break;
        case "started":
          this.#letStart(recordOf(message).entry ?? "", turn, () => show(showControls(unshown)));
          unshown = "";
          break;
        case "again":
          show(showControls(unshown));
          turn = { isQuiet: true };
          expectedReadies = Infinity;
          this.takes = "lines";
          this.channel.write(`${this.channel.request("__keyline_next=go")}${message.fields[0]}\n`);
          break;
        case "command":
          await this.#carryOut(message.fields);
          break;
        case "ready":
          if (++readyCount === 1 && turn.interruptsReading) this.#interruptReading();
          // After a `!` that fails, bash asks again without running its hooks.
          else if (readyCount > expectedReadies) this.channel.write("\n");
          break;
        case "more":
          this.wantsMore = true;
          this.state.continuationPrompt = message.fields[0] ?? this.state.continuationPrompt;
          break;
        case "unsaved":
          turn.onUnsaved?.();
          break;
        case "prompt":
          this.takeReport(message);
          this.isServing = true;
          break;
        case "done":
          this.isServing = true;
      }
    }
    const isPromptIncluded = this.isServing && this.takes === "text" && this.foreground;
    show(showControls(isPromptIncluded ? this.#takePromptFrom(unshown) : unshown));
    this.foreground?.take();
    this.leaveIfHungUp();
  }

  #interruptReading(): void {
    this.foreground?.signal(this.pid, FATAL_SIGNALS.SIGINT);
    // zsh heeds the signal only once it has a line, and so does a shell with a trap.
    this.channel.write("\n");
  }

  /** A shell that is driven by steps writes its prompt before each. Gives what came before that. */
  #takePromptFrom(said: string): string {
    const lines = said.split("\n");
    const rows = this.#promptTemplate?.split(/\n|\\n/) ?? this.state.prompt?.split("\n");
    const prompt = lines.splice(-(rows?.length ?? 1)).join("\n");
    // bash writes none if a sourced file has just turned its editor on.
    if (prompt) this.#lastWrittenPrompt = prompt;
    if (this.#promptTemplate) this.state.prompt = this.#lastWrittenPrompt;
    return lines.map((line) => `${line}\n`).join("");
  }

  #letStart(listedEntry: string, turn: Turn, showSaid: () => void): void {
    turn.hasStarted = true;
    if (this.takes === "text") {
      showSaid();
      return this.channel.write(this.step);
    }
    const entry = this.program.kind === "bash"
      ? listedEntry.replace(/^ *\d+[ *] |\n$/g, "")
      : listedEntry.replace(/\n$/, "");
    // bash shows what it has expanded, and its last entry may be an older line's.
    const isOwn = this.program.kind === "zsh" || !!turn.said?.endsWith(`${entry}\n`);
    const wasExpanded = isOwn && entry !== "" && entry !== this.line && /[!^]/.test(this.line);
    const verdict = turn.onStart?.(entry, wasExpanded) ?? "go";
    if (verdict === "go") showSaid();
    this.channel.sendRequest(`__keyline_next=${verdict}`);
  }

  async #carryOut([replyPipe, ...argv]: string[]): Promise<void> {
    if (argv[0] === "suspend") await this.suspend(replyPipe);
    else replyWithResult(replyPipe, await this.options.carryOut(argv, this.line));
  }
}
