/** Drives fish through its editor; `scripts/fish.ts` is the other side. */
import { type Cancellable, startInterval } from "../../../keys/timers.ts";
import { positionAfter } from "../../../text/characters.ts";
import { type Fields, recordOf } from "../messages.ts";
import { caller, fishWord } from "../quoting.ts";
import type { Stop } from "../relay/conversation.ts";
import { Drawing } from "../relay/drawing.ts";
import { paint, type PromptView, viewOf } from "../relay/prompt_view.ts";
import { EXECUTE_KEY, fishScript, WAKE_KEY } from "../scripts/fish.ts";
import type { Driver, HistoryReport, Job, Prompt, ShellKind, Stage } from "./driver.ts";

const READY = "__keyline_ready";
const REMINDER_MS = 50;

/** A line is run by a key, as fish would name keyline's functions in a syntax error. */
const CODE = {
  "accept": "",
  "interrupt": "commandline -f cancel-commandline",
  "end of input": "commandline -f delete-or-exit",
};

export const fishCall = caller(fishWord);

class FishDriver implements Driver {
  readonly drawsLine = true;
  readonly redrawsItself = true;
  /** Set if the tail is a new prompt, and nothing else. */
  #isPromptNew = false;
  #isAccepting = false;

  #runsUsersCode = false;
  #wasInterrupted = false;
  #reminder: Cancellable | undefined;

  constructor(private readonly stage: Stage) {
    stage.keys.onInterrupt = () => {
      this.#reminder?.cancel();
      if (this.#runsUsersCode) return;
      this.#wasInterrupted = true;
      this.#reminder = startInterval(() => this.#remind(), REMINDER_MS);
    };
  }

  async atStop(stop: Stop): Promise<Prompt | undefined> {
    const { talk, keys, output } = this.stage;
    this.#reminder?.cancel();
    this.#runsUsersCode = stop.kind === "running";
    if (stop.kind === "ready") return await this.#takeOver(recordOf(stop));
    this.#isPromptNew = stop.kind === "prompt";
    if (this.#isPromptNew) output.takeTail();
    if (stop.kind === "running") {
      keys.typeWaiting();
      talk.goOn();
      return void keys.pass();
    }
    talk.goOn(READY, stop.kind === "done" && this.#isAccepting ? EXECUTE_KEY : "");
    this.#isAccepting = false;
    keys.holdForPrompt();
  }

  load(job: Job): string {
    const { before, after } = job;
    const code = "text" in job ? job.text : CODE[job.is];
    return fishCall("load", before + after, `${[...before].length}`, code);
  }

  start(job: Job, view: PromptView): void {
    const { terminal, talk, keys, output } = this.stage;
    if (job.is === "accept" && job.isOwn) output.skipRow();
    else output.show(paint(view, terminal.size.columns));
    this.#runsUsersCode = job.is === "code";
    this.#isAccepting = job.is === "accept";
    talk.send("__keyline_do_job");
    if (job.is === "code") keys.pass();
  }

  ask(question: string, ...args: string[]): Fields | undefined {
    return this.stage.talk.askNow(fishCall(question, ...args));
  }

  history(count?: number): HistoryReport | undefined {
    const answer = this.ask("history", ...count ? [`${count}`] : []);
    return answer && {
      entries: answer.entries ? answer.entries.slice(0, -1).split("\x1f") : [],
      file: answer.file,
      isKept: !!answer.kept,
      isLastRefused: !!answer.refused,
    };
  }

  changeFolder(path: string): string {
    this.ask("run", `cd ${fishWord(path)}`);
    return "";
  }

  showMode(mode: string): void {
    const [, name] = /^vi-(insert|visual|replace|normal)$/.exec(mode) ?? [];
    if (name) this.stage.talk.send(fishCall("show_mode", name === "normal" ? "default" : name));
  }

  /** An interrupt drops keyline's key from the terminal, or ends its function, and brings no new prompt. */
  #remind(): void {
    const { process, talk } = this.stage;
    if (talk.hasMoved || process.hasUnread || !process.isEditing) return;
    if (talk.hasUnread) process.type(WAKE_KEY);
    else talk.send(READY);
  }

  async #takeOver(report: Fields): Promise<Prompt | undefined> {
    const { terminal, terminal: { size: { columns } }, talk, keys, output } = this.stage;
    const text = report.text!.slice(0, -1);
    const isLeftOver = this.#wasInterrupted && text !== "";
    this.#wasInterrupted = false;
    if (isLeftOver) {
      // The interrupt came between the line and the key that was to run it.
      talk.send(CODE.interrupt);
      talk.goOn(READY);
      return void keys.holdForPrompt();
    }
    const tail = output.takeTail();
    const needsRedrawing = !this.#isPromptNew || text !== "";
    this.#isPromptNew = false;
    output.hide();
    if (needsRedrawing) talk.send("__keyline_redraw");
    talk.goOn();
    // fish draws before it takes the next key.
    const hasDrawn = await talk.run("");
    const hidden = output.takeTail();
    if (!hasDrawn) return void output.show(hidden);
    keys.hold();
    const view = viewOf(new Drawing(columns, needsRedrawing ? hidden : tail + hidden), 0);
    terminal.postpone(hidden + terminal.eraseFrom(view.rowsAbove));
    const cursor = positionAfter(text, Number(report.cursor));
    return {
      view,
      before: text.slice(0, cursor),
      after: text.slice(cursor),
      showsMode: report.keys !== "fish_default_key_bindings",
      report,
    };
  }
}

export const FISH: ShellKind = {
  language: {
    answer: (kind, code) => `__keyline_send ${kind} ${code}`,
    goOn: "__keyline_go_on",
    wakeKey: WAKE_KEY,
  },
  hasEditor: true,
  hideVariable: "set -gu KEYLINE $KEYLINE",
  scripts: (settings) => ({ "keyline.fish": fishScript(settings) }),
  start: ({ folder, isLogin, readsRc }) => ({
    args: [
      ...readsRc ? [] : ["--no-config"],
      isLogin ? "-il" : "-i",
      `--init-command=source ${fishWord(`${folder}/keyline.fish`)}`,
    ],
  }),
  drive: (stage) => new FishDriver(stage),
};
