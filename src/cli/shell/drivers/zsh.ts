/** Drives zsh through zle; `scripts/zsh.ts` is the other side. */
import { type Cancellable, startInterval } from "../../../keys/timers.ts";
import { FATAL_SIGNALS } from "../../../platform/deno/signals.ts";
import { type Fields, recordOf } from "../messages.ts";
import { caller, dollarWord, withBytesSpelt } from "../quoting.ts";
import type { Stop } from "../relay/conversation.ts";
import { Drawing } from "../relay/drawing.ts";
import { paint, type PromptView, textBelow, viewOf } from "../relay/prompt_view.ts";
import { JOB_KEY, zshScript } from "../scripts/zsh.ts";
import {
  type Driver,
  type HistoryReport,
  type Job,
  type Prompt,
  type ShellKind,
  type Stage,
  within,
} from "./driver.ts";

const READY = "__keyline_ready";
/** zsh is back from its handler by then. */
const HANDLER_MS = 5;
/** zsh has long heeded an interrupt by then, unless that came while it was in keyline's handler. */
const HEEDING_MS = 150;
const EXIT_MS = 500;
const BRACKETED_PASTE = "\x1b[?2004h";
const [TAB, BACK_TAB] = ["\t", "\x1b[Z"];

const call = caller(dollarWord);

function loading(job: Fields): string {
  const pairs = Object.entries(job).flatMap(([name, value]) =>
    value === undefined ? [] : [name, value]
  );
  return call("load", ...pairs);
}

class ZshDriver implements Driver {
  readonly drawsLine = true;
  readonly redrawsItself = true;
  hasRefusedLine = false;
  #job: Job | undefined;
  #runsUsersCode = false;
  #reminder: Cancellable | undefined;

  constructor(private readonly stage: Stage) {
    const { talk, keys } = stage;
    talk.on("unsaved", () => this.hasRefusedLine = true);
    keys.onInterrupt = () => this.#afterInterrupt();
  }

  async atStop(stop: Stop): Promise<Prompt | undefined> {
    const { talk, keys } = this.stage;
    if (stop.kind === "prompt" || stop.kind === "running") this.#stopReminding();
    this.#runsUsersCode = stop.kind === "running";
    if (stop.kind === "ready") return await this.#takeOver(recordOf(stop));
    const mayHaveMenu = stop.kind === "done" && this.#isCompleting && !recordOf(stop).missed;
    if (mayHaveMenu) return void await this.#stayForMenu();
    if (stop.kind !== "done") this.#job = undefined;
    // keyline is about to put the mode before the prompt.
    if (stop.kind === "prompt" && stop.fields.join().includes(" vi")) this.stage.output.showSoon();
    if (stop.kind === "running") keys.typeWaiting();
    talk.goOn(READY);
    if (stop.kind === "running") keys.pass();
    else keys.holdForPrompt();
  }

  load(job: Job): string {
    const { before, after, given } = job;
    const widget = "text" in job ? job.text : "accept-line";
    const verdict = job.is === "accept" && job.isOwn ? "1" : undefined;
    return loading({ ...given, before, after, widget, verdict });
  }

  start(job: Job, view: PromptView): Promise<void> | void {
    const { terminal, process, talk, keys, output } = this.stage;
    this.#job = job;
    this.#runsUsersCode = "text" in job;
    this.hasRefusedLine = false;
    output.takeTail();
    if (job.is === "accept" && job.isOwn) output.skipRow();
    else output.show(paint(view, terminal.size.columns));
    if (job.is === "interrupt") return this.#interrupt();
    if (job.is === "end of input") {
      process.type(process.termios.character("end"));
      talk.send(READY);
    } else process.type(JOB_KEY);
    if (!("text" in job)) return keys.holdForPrompt();
    // keyline's editor has turned that off, and zsh's may keep the terminal until the next key.
    terminal.write(BRACKETED_PASTE);
    keys.pass();
  }

  ask(question: string, ...args: string[]): Fields | undefined {
    const before = question === "describe" ? "__keyline_note_options" : "";
    return this.stage.talk.askNow(call(question, ...args), before);
  }

  history(count?: number): HistoryReport | undefined {
    const answer = this.ask("history", ...count ? [`${count}`] : []);
    return answer && {
      entries: answer.entries ? answer.entries.split("\x1f") : [],
      count: Number(answer.count),
      file: answer.file,
      isKept: !!answer.kept,
      isLastRefused: this.hasRefusedLine,
      isShared: answer.shared === "on",
    };
  }

  /** A zsh that finds its terminal gone before the signal comes may leave its jobs running. */
  async stopWaiting(): Promise<void> {
    const { process, talk, output } = this.stage;
    // The terminal's going brings another signal, and a trap would run for both.
    if (/HUP\b/.test(this.ask("run", "builtin trap")?.output ?? "")) return;
    output.hide();
    process.signal(FATAL_SIGNALS.SIGHUP);
    await within(EXIT_MS, talk.untilMoved());
  }

  changeFolder(path: string): string {
    this.stage.talk.askNow("", `builtin cd -- ${dollarWord(path)} >/dev/null 2>&1`);
    return "";
  }

  showMode(mode: string): void {
    this.stage.talk.send(call("show_keymap", /^vi-(normal|visual)/.test(mode) ? "vicmd" : "main"));
  }

  get #isCompleting(): boolean {
    return [TAB, BACK_TAB].includes(this.#job?.given?.keys ?? "");
  }

  /** An interrupt that came in a widget would leave another status. */
  async #interrupt(): Promise<void> {
    const { process, talk, keys } = this.stage;
    await talk.run("__keyline_put_line; builtin zle -R");
    await within(HANDLER_MS);
    if (talk.hasMoved) return;
    process.signal(FATAL_SIGNALS.SIGINT);
    this.#afterInterrupt();
    keys.holdForPrompt();
  }

  /** An interrupt inside a handler counts only at the next key, which it would swallow, or the next signal. */
  #afterInterrupt(): void {
    const { talk, process } = this.stage;
    // It may also have cost the request that was left for the next prompt.
    talk.send(READY);
    this.#stopReminding();
    this.#reminder = startInterval(() => {
      const isStuck = !this.#runsUsersCode && !talk.hasMoved && talk.hasUnread && process.isEditing;
      if (isStuck) process.signal(FATAL_SIGNALS.SIGINT);
    }, HEEDING_MS);
  }

  #stopReminding(): void {
    this.#reminder?.cancel();
    this.#reminder = undefined;
  }

  /** zsh's list and menu last only while its line is left alone, so it keeps that until another key than tab. */
  async #stayForMenu(): Promise<void> {
    const { terminal: { keys: typed }, process, talk, keys } = this.stage;
    talk.goOn();
    await Promise.race([talk.untilMoved(), new Promise<void>((resolve) => keys.hold(resolve))]);
    const next = [TAB, BACK_TAB].find((each) => typed.asText.startsWith(each));
    if (!next) {
      talk.send(READY);
      return keys.holdForPrompt();
    }
    const job = this.#job!;
    const isRepeat = next === job.given!.keys && "text" in job;
    // Having zsh read the key, as for other jobs, would end the menu.
    const code = isRepeat ? loading({ widget: job.text }) : call("load_widget_of", next);
    if (!await talk.run(code)) return;
    typed.take(next.length);
    process.type(JOB_KEY);
    keys.pass();
  }

  async #takeOver(report: Fields): Promise<Prompt | undefined> {
    const { terminal, terminal: { size: { columns } }, talk, output } = this.stage;
    const [before, after] = [report.before!, report.after!].map(withBytesSpelt);
    const tail = output.takeTail();
    const below = this.#job && !after.includes("\n") ? textBelow(new Drawing(columns, tail)) : "";
    this.#job = undefined;
    output.hide();
    const hasRedrawn = await talk.run("__keyline_redraw");
    const redrawing = output.takeTail();
    if (!hasRedrawn) return void output.show(redrawing);
    talk.goOn();
    // The handler must be seen to work, if an interrupt may have met it.
    if (this.#reminder && !await talk.run("")) {
      return void output.show(redrawing + output.takeTail());
    }
    this.#stopReminding();
    const view = viewOf(new Drawing(columns, redrawing), 0);
    terminal.postpone(redrawing + terminal.eraseFrom(view.rowsAbove));
    const [isContinuation, showsMode] = [report.context === "cont", !!report.showsMode];
    return { view, before, after, below, isContinuation, showsMode, report };
  }
}

export const ZSH: ShellKind = {
  language: { answer: (kind, code) => `__keyline_answer ${kind} ${code}`, goOn: "__keyline_go_on" },
  hasEditor: true,
  hideVariable: "builtin typeset -g +x KEYLINE",
  scripts: (settings) => ({ ".zshenv": zshScript(settings) }),
  start: ({ folder, isLogin }) => ({ args: [isLogin ? "-il" : "-i"], env: { ZDOTDIR: folder } }),
  drive: (stage) => new ZshDriver(stage),
};
