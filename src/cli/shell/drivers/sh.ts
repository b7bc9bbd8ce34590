/** Drives a shell that has no editor to speak of, by steps; `scripts/posix.ts` is the other side. */
import { Port } from "../../../platform/deno/port.ts";
import { type Fields, recordOf } from "../messages.ts";
import { ownPrompt } from "../prompt.ts";
import { caller, posixWord } from "../quoting.ts";
import type { Stop } from "../relay/conversation.ts";
import { Drawing } from "../relay/drawing.ts";
import { viewOfText } from "../relay/prompt_view.ts";
import { shellCode } from "../scripts/common.ts";
import { posixStart, posixStep } from "../scripts/posix.ts";
import {
  type Driver,
  type Job,
  type Prompt,
  type ShellKind,
  type Stage,
  startPrompt,
  within,
} from "./driver.ts";

const INTERRUPTED = 130;
const ONLY_COMMENTS = /^[ \t]*(#.*)?$/;
/** An interrupt makes the shell drop a step that it has read, at some time that keyline cannot see. */
const OFFERS_MS = [2, 10, 100, 500];
const EXIT_MS = 1000;

export const posixCall = caller(posixWord);

/** The request that makes a text the one to run. An `eval` of nothing would reset the status. */
export function loadingText(text: string, status: number): string {
  return `__keyline_line=${
    posixWord(ONLY_COMMENTS.test(text) ? `__keyline_return ${status} && :` : text)
  }`;
}

class StepDriver implements Driver {
  readonly drawsLine = false;
  readonly redrawsItself = false;
  readonly #steps: Port;
  #status = 0;

  constructor(private readonly stage: Stage, private readonly builtin: string) {
    const { terminal: { libc, poller }, process, keys, settings } = stage;
    this.#steps = new Port(libc, poller, libc.openNonBlocking(settings.steps));
    process.exited.then(() => this.#steps.close());
    keys.onInterrupt = () =>
      OFFERS_MS.forEach((delay) => setTimeout(() => this.#offerStep(), delay));
    this.#offerStep();
  }

  atStop(stop: Stop): Prompt | undefined {
    const { terminal, terminal: { size: { columns } }, talk, keys, output } = this.stage;
    this.#offerStep();
    if (stop.kind === "prompt") {
      startPrompt(this.stage);
      // keyline may be about to draw another in its place.
      output.showSoon();
      talk.goOn();
      return void keys.holdForPrompt();
    }
    const report = recordOf(stop);
    this.#status = Number(report.status);
    const drawing = new Drawing(columns, output.takeTail());
    let top = drawing.lineStart();
    for (const _ of report.template!.matchAll(/\n|\\n/g)) {
      top = drawing.lineStart(Math.max(0, top - 1));
    }
    terminal.postpone(terminal.eraseFrom(drawing.row - top));
    const prompt = report.untouched
      ? ownPrompt(report.folder!, this.#status, this.stage.styled)
      : drawing.textFrom(top);
    const view = viewOfText(prompt, columns);
    return { view, before: "", after: "", report };
  }

  load(job: Job): string {
    if (job.is === "interrupt") return loadingText("", INTERRUPTED);
    return loadingText(job.is === "accept" ? job.before + job.after : "exit", this.#status);
  }

  start(): void {
    const { talk, keys, output } = this.stage;
    output.show();
    keys.typeWaiting();
    talk.goOn();
    keys.pass();
  }

  ask(question: string, ...args: string[]): Fields | undefined {
    return this.stage.talk.askNow(posixCall(question, ...args));
  }

  history(): undefined {}

  /** A signal would end sh without its trap on EXIT. */
  async stopWaiting(): Promise<void> {
    const { talk, output } = this.stage;
    output.hide();
    talk.send("exit");
    await within(EXIT_MS, talk.untilMoved());
  }

  changeFolder(path: string): string {
    this.ask("run", `command cd -- ${posixWord(path)}`);
    return "";
  }

  /** The shell always has a step to read, wherever an interrupt leaves it. */
  #offerStep(): void {
    if (!this.#steps.hasInput()) this.#steps.write(posixStep(this.builtin, true));
  }
}

const BY_STEPS = {
  language: {
    answer: (kind: string, code: string) => `__keyline_send ${kind} ${code}`,
    goOn: "__keyline_go_on",
  },
  hasEditor: false,
  hideVariable: `unset KEYLINE; KEYLINE=${Deno.pid}`,
};

// `.` would look for a bare name in PATH.
const READ_ENV = shellCode`eval "__keyline_rc=\"\${ENV-}\""
case $__keyline_rc in */*) ;; ?*) __keyline_rc=./$__keyline_rc ;; esac
[ ! -r "$__keyline_rc" ] || . "$__keyline_rc"`;
const READ_PROFILE = shellCode`[ ! -r /etc/profile ] || . /etc/profile
[ ! -r "$HOME/.profile" ] || . "$HOME/.profile"
`;

export const SH: ShellKind = {
  ...BY_STEPS,
  scripts(settings) {
    // A shell that logs in would read these before our file, and they may name another in ENV.
    const rc = settings.readsRc ? (settings.isLogin ? READ_PROFILE : "") + READ_ENV : ":";
    // A bash that is installed as sh would cut ~/.bash_history down to 500 lines.
    const sparing = '[ -z "${BASH_VERSINFO-}" ] || unset HISTFILE\n';
    return { rc: sparing + posixStart(settings, "command", rc) };
  },
  start: ({ folder }) => ({ args: ["-i"], env: { ENV: `${folder}/rc` } }),
  drive: (stage) => new StepDriver(stage, "command"),
};

/** Before 4.4, bash's keys cannot hand it a line. */
export const OLD_BASH: ShellKind = {
  ...BY_STEPS,
  scripts(settings) {
    const profile = `[ ! -r /etc/profile ] || . /etc/profile
      for __keyline_rc in ~/.bash_profile ~/.bash_login ~/.profile; do
        [ ! -r "$__keyline_rc" ] || { . "$__keyline_rc"; break; }
      done`;
    const rc = settings.isLogin ? profile : "[ ! -e ~/.bashrc ] || . ~/.bashrc";
    return { rc: posixStart(settings, "builtin", settings.readsRc ? rc : "unset HISTFILE") };
  },
  start: ({ folder }) => ({ args: ["--rcfile", `${folder}/rc`, "--noediting", "-i"] }),
  drive: (stage) => new StepDriver(stage, "builtin"),
};
