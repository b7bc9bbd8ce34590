/** Drives bash through Readline; `scripts/bash.ts` is the other side. */
import { FATAL_SIGNALS } from "../../../platform/deno/signals.ts";
import { type Fields, recordOf } from "../messages.ts";
import { caller, dollarWord, withBytesSpelt } from "../quoting.ts";
import type { Stop } from "../relay/conversation.ts";
import { Drawing } from "../relay/drawing.ts";
import { type PromptView, viewOfText, withoutColours } from "../relay/prompt_view.ts";
import { bashScript, EDIT_KEY, jobKey, startsAsPosix } from "../scripts/bash.ts";
import {
  type Driver,
  type HistoryReport,
  type Job,
  nextOutput,
  type Prompt,
  type ShellKind,
  type Stage,
  startPrompt,
  within,
} from "./driver.ts";
import { numberedEntries } from "./numbered_entries.ts";

/** Readline erases the prompt's last line before it runs a key's function. */
const ERASURE = /(\r|\x1b\[[0-2]?K|\x1b\[\d*[AB]|\x1bM)+$/;
/** Readline draws in much less, unless bash has been stopped. */
const DRAWING_MS = 1000;
/** A trap can keep an interrupt from bringing a new prompt. */
const TRAP_MS = 100;

const call = caller(dollarWord);

/** The rows above a prompt's last line. Readline draws those only once. */
function headerOf(prompt: string): string {
  return prompt.slice(0, prompt.lastIndexOf("\n") + 1);
}

class BashDriver implements Driver {
  readonly drawsLine = false;
  readonly redrawsItself = false;
  hasMissedLine = false;
  #prompt = "";
  #isContinuation = false;
  /** Where the next prompt's output starts: at the tail's start, in its last line, or nowhere. */
  #newPrompt: "tail" | "last line" | undefined;
  #isInFunction = false;

  constructor(private readonly stage: Stage) {
    stage.talk.on("taken", () => this.hasMissedLine = false);
    stage.keys.onInterrupt = () => setTimeout(() => this.#afterInterrupt(), TRAP_MS);
  }

  atStop(stop: Stop): Prompt | undefined {
    const { process, talk, keys } = this.stage;
    this.#isInFunction = false;
    if (stop.kind === "ready") return this.#takeOver(recordOf(stop));
    this.#newPrompt = "tail";
    startPrompt(this.stage);
    // Readline erases it again before keyline draws it.
    this.stage.output.showSoon();
    process.typeSilently(EDIT_KEY);
    talk.goOn();
    keys.holdForPrompt();
  }

  /** `eval` expands no references. A here-document is more likely to hold a `#!` than one is to follow it. */
  piecesOf(text: string): string[] {
    return /(?<![$[{])![^\s=(]|^\^/m.test(text) && !text.includes("<<") ? text.split("\n") : [text];
  }

  load(job: Job): string {
    const { before, after, given } = job;
    const line = call("load", before, after, given?.mark ?? "");
    switch (job.is) {
      case "accept":
        return this.#loadText(before + after, job.isOwn);
      case "interrupt":
        return call("load", "", "", "");
      case "end of input":
        return `${line}; ${
          call("use_end_key", this.stage.process.termios.code("end").toString(8))
        }`;
      case "code":
        return `${line}; ${call("use_code", job.text)}`;
      case "function":
        return line;
    }
  }

  async start(job: Job, view: PromptView): Promise<void> {
    const { process, talk, keys, output } = this.stage;
    output.takeTail();
    this.hasMissedLine = job.is === "accept";
    this.#isInFunction = job.is === "function";
    if (job.is === "interrupt") return await this.#interrupt();
    process.typeSilently(
      jobKey(job.is === "function" ? job.text : job.is === "accept" ? "accept-line" : job.is),
    );
    if (job.is === "code" || job.is === "function") {
      output.show(headerOf(view.prompt).replaceAll("\n", "\r\n"));
      talk.goOn();
      return keys.pass();
    }
    this.#newPrompt = "last line";
    keys.typeWaiting();
    const echoed = output.skipRow();
    talk.goOn();
    // Until then ctrl-c would cost the key, and a trap could leave the line in Readline unseen.
    await within(DRAWING_MS, echoed);
    if (!talk.hasMoved) keys.pass();
  }

  ask(question: string, ...args: string[]): Fields | undefined {
    return this.stage.talk.askNow(call(question, ...args));
  }

  history(count?: number): HistoryReport | undefined {
    const answer = this.ask("history", ...count ? [`${count}`] : []);
    return answer &&
      {
        ...numberedEntries(answer.listing ?? "", /^ *(\d+)[ *] /gm),
        file: answer.file,
        isKept: !!answer.kept,
      };
  }

  changeFolder(path: string): string {
    this.ask("run", `builtin cd -- ${dollarWord(path)}`);
    return "";
  }

  /** Inside a key's function, bash saves no history, and an interrupt leaves Readline in disorder. */
  async stopWaiting(): Promise<void> {
    const { talk, output } = this.stage;
    output.hide();
    talk.goOn();
    await within(TRAP_MS, nextOutput(this.stage));
    output.takeTail();
  }

  #loadText(text: string, isOwn = false): string {
    const isOneLine = !text.includes("\n") && !(isOwn && text);
    if (isOneLine || this.#isContinuation) return call("load", text, "", "");
    return call("load_as_one", text, isOwn ? "unrecorded" : "recorded");
  }

  async #interrupt(): Promise<void> {
    const { process, talk, keys, output } = this.stage;
    await this.stopWaiting();
    output.skipRow(true);
    process.signal(FATAL_SIGNALS.SIGINT);
    await within(TRAP_MS, talk.untilMoved());
    if (talk.hasMoved) return;
    process.typeSilently(EDIT_KEY);
    keys.holdForPrompt();
  }

  /** An interrupt in a completer drops the rest of keyline's macro, and may count only at the next key, which it swallows. */
  #afterInterrupt(): void {
    const { process, talk } = this.stage;
    if (this.#isInFunction && !talk.hasMoved && process.termios.sendsSignals) {
      process.typeSilently(EDIT_KEY);
    }
  }

  #takeOver(report: Fields): Prompt {
    const { terminal, terminal: { size: { columns } }, output } = this.stage;
    const tail = output.takeTail();
    const [before, after] = [report.before!, report.after!].map(withBytesSpelt);
    if (this.#newPrompt) this.#readPrompt(tail, before + after, !!report.new);
    this.#newPrompt = undefined;

    // Output may have come between the prompt's header and its last line.
    const drawing = new Drawing(columns, tail);
    const header = headerOf(this.#prompt);
    const { rowsAbove } = viewOfText(header, columns);
    const above = drawing.textFrom(Math.max(0, drawing.row - rowsAbove));
    const hasHeader = withoutColours(above) === withoutColours(header);
    const view = viewOfText(this.#prompt.slice(hasHeader ? 0 : header.length), columns);
    // Readline has just erased the last line, which would blink until the editor draws.
    terminal.delay(
      terminal.eraseFrom(hasHeader ? rowsAbove : 0) + view.prompt.replaceAll("\n", "\r\n"),
    );
    terminal.postpone(terminal.eraseFrom(view.rowsAbove));
    const hasAskedForStatus = tail.includes("\x1b[5n");
    return { view, before, after, isContinuation: this.#isContinuation, hasAskedForStatus, report };
  }

  #readPrompt(tail: string, text: string, isNewCommand: boolean): void {
    const drawing = new Drawing(this.stage.terminal.size.columns, tail.replace(ERASURE, ""));
    const isWhole = this.#newPrompt === "tail";
    const drawn = drawing.textFrom(isWhole ? 0 : drawing.lineStart());
    if (!drawn.endsWith(text)) return;
    const prompt = drawn.slice(0, drawn.length - text.length);
    // After a reference that fails or is to be verified, bash asks again without running its hooks.
    const isSame = !isWhole && headerOf(this.#prompt) + prompt === this.#prompt;
    this.#isContinuation = !isNewCommand && (!isSame || this.#isContinuation);
    if (!isSame) this.#prompt = prompt;
  }
}

export const BASH: ShellKind = {
  language: { answer: (kind, code) => `__keyline_send ${kind} ${code}`, goOn: "__keyline_go_on" },
  hasEditor: true,
  hideVariable: "builtin export -n KEYLINE",
  scripts: (settings) => ({ rc: bashScript(settings) }),
  start(settings) {
    const rc = `${settings.folder}/rc`;
    if (!startsAsPosix(settings)) return { args: ["--rcfile", rc, "-i"] };
    // Without an rc file's limits, bash would cut the user's history file down to 500 lines.
    const ownFile = Deno.env.get("HISTFILE") ?? `${Deno.env.get("HOME")}/.bash_history`;
    return {
      args: ["--posix", ...settings.isLogin ? ["-l"] : [], "-i"],
      env: { ENV: rc, HISTFILE: settings.readsRc ? ownFile : "" },
    };
  },
  drive: (stage) => new BashDriver(stage),
};
