/** Has a live shell run what the user has entered. */
import type { LineEditor } from "../../../mod.ts";
import { secondsNow } from "../../history/window.ts";
import type { Comforts } from "./comfort/comforts.ts";
import { type Job, type SplitLine, within } from "./drivers/driver.ts";
import type { Inquiry } from "./inquiry.ts";
import { commandNames } from "./line/commands_in_line.ts";
import { asRegionHighlight } from "./line/highlight.ts";
import type { LiveShell, Outcome } from "./live_shell.ts";
import type { ShellHistory } from "./shell_history.ts";

/** A line starts no later than this for the look at its paths, which it may be about to remove. */
const LOOK_MS = 10;

export class LineRunner {
  /** The text that the shell was last given. */
  lastText = "";

  constructor(
    private readonly shell: LiveShell,
    private readonly inquiry: Inquiry,
    private readonly history: ShellHistory,
    private readonly editor: LineEditor,
    private readonly comforts: Comforts,
  ) {}

  /** Runs the pieces of a text in turn, until one is interrupted or refused. Gives one that is to be edited again. */
  async run(pieces: string[]): Promise<SplitLine | undefined> {
    const { shell, shell: { stage: { keys, keys: { interruptCount } } } } = this;
    for (const [index, piece] of pieces.entries()) {
      const { lineNumber } = shell;
      if (index > 0 && !shell.prompt.isContinuation) this.history.catchUp();
      const outcome = await this.#runPiece(piece);
      if (outcome === "moved") return { before: piece, after: "" };
      if (outcome === "cancelled" || shell.hasEnded || keys.interruptCount !== interruptCount) {
        return;
      }
      const { isContinuation, before } = shell.prompt;
      // The shell has refused the line, or wants it verified.
      if (before || (shell.lineNumber === lineNumber && !isContinuation)) return;
    }
  }

  /** zsh draws the line itself, and is given keyline's colours for that. */
  withColours(job: Job): Job {
    if (this.shell.program.kind !== "zsh" || Deno.noColor) return job;
    const text = job.before + job.after;
    const spans = this.comforts.highlight(text);
    return {
      ...job,
      given: { ...job.given, colours: asRegionHighlight(text, spans, this.editor) },
    };
  }

  async #runPiece(text: string): Promise<Outcome> {
    const { shell, shell: { prompt: { isContinuation = false } } } = this;
    const { aliases } = this.inquiry.knowledge;
    const meaning = [text, ...commandNames(text).map((name) => aliases.get(name) ?? "")].join("\n");
    const mayExec = commandNames(meaning).includes("exec");
    const paths = isContinuation ? Promise.resolve([]) : this.comforts.pathsIn(text);
    await within(LOOK_MS, paths);
    const folder = shell.prompt.report.folder ?? "";
    const start = performance.now();
    const job = this.withColours({ before: text, after: "", is: "accept" });
    this.lastText = text;
    this.inquiry.noteCode(text);
    this.history.enter(text, meaning, isContinuation);
    let outcome = await shell.perform(job, mayExec);
    // The rest of a command would mean something else at another prompt.
    while (outcome === "moved" && !shell.hasEnded && !isContinuation) {
      outcome = await shell.perform(job, mayExec);
    }
    if (outcome !== "done") this.history.cancel();
    else if (!shell.hasEnded) {
      const { status } = shell.prompt.report;
      const milliseconds = Math.round(performance.now() - start);
      this.history.noteRun({
        time: secondsNow(),
        folder,
        status: status ? Number(status) : undefined,
        milliseconds,
        paths,
      });
    }
    return outcome;
  }
}
