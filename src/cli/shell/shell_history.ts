/** Keeps in keyline's history what the shell keeps in its own, and no more. */
import type { HistoryEntry } from "../../../mod.ts";
import { IMPORT_LIMIT, parseHistory } from "../../history/import.ts";
import type { Run } from "../../history/runs.ts";
import type { HistoryStore } from "../../history/store.ts";
import { reasonOf } from "../../host/errors.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import type { Driver, HistoryReport } from "./drivers/driver.ts";
import type { ShellProgram } from "./launch.ts";

/** How many of its latest entries the shell is asked for at each prompt. */
const RECENT = 16;
/** A line with one of these may make the shell forget any entry, so all are noted before it runs. */
const ABOUT_HISTORY = /\b(history|fc|HISTSIZE)\b/;

/** The disk may not yet have said which of the line's words are paths. */
export type EndedRun = Omit<Run, "paths"> & { paths: Promise<number[]> };

/** A shell may respace a line for its history, and join its lines with semicolons. */
function gist(text: string): string {
  return text.replace(/[\s;]/g, "");
}

function gistsOf(texts: Iterable<string>): Set<string> {
  return new Set(Iterator.from(texts).map(gist));
}

export class ShellHistory {
  /** The lines that have been run, with the repeats that history drops. */
  onLine: (text: string) => void = () => {};
  /** Called once both what a line is kept as, and how it has run, are known. */
  onRun: (text: string, run: EndedRun, isSaved: boolean) => void = () => {};
  #outcome: { kept?: { text: string; isSaved: boolean }; run?: EndedRun } = {};
  #last: HistoryReport | undefined;
  /** The line that the shell has been given, and has not yet finished with. */
  #entered: string | undefined;
  /** All the entries from before that line, if they were asked for. */
  #noted: string[] | undefined;
  /** The last file that the shell has named. */
  #file: string | undefined;

  constructor(
    private readonly store: HistoryStore,
    private readonly driver: Driver,
    private readonly program: ShellProgram,
  ) {}

  /** Whether the shell shows other windows' lines as its own. */
  get isShared(): boolean {
    return this.#last?.isShared ?? false;
  }

  /** Brings the shell's old lines in, unless `mark` is there to say that this has been done. */
  async importOnce(mark: string, warn: (message: string) => void): Promise<void> {
    const [file, { kind }] = [this.#file, this.program];
    try {
      if (!file || kind === "sh" || !this.#last?.isKept || statIfExists(mark)) return;
      const info = statIfExists(file);
      // At its own first start, fish fills its file from bash's, without the times.
      const isCopy = kind === "fish" && Number(info?.birthtime) >= performance.timeOrigin;
      if (info?.isFile && !isCopy) await this.store.import(file, kind);
      Deno.mkdirSync(mark.replace(/\/[^/]*$/, ""), { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(mark, `${file}\n`);
    } catch (error) {
      warn(`the history in ${file} is not imported: ${reasonOf(error)}`);
    }
  }

  /** Takes note of a line that is about to run. `meaning` is its text with that of its aliases. */
  enter(text: string, meaning: string, isContinuation: boolean): void {
    this.#outcome = {};
    this.#entered = isContinuation && this.#entered !== undefined
      ? `${this.#entered}\n${text}`
      : text;
    if (ABOUT_HISTORY.test(meaning)) this.#noted = this.driver.history()?.entries;
    // A shell without a history has nothing to say of the line.
    if (!this.#last) this.#finish(text, true);
  }

  noteRun(run: EndedRun): void {
    this.#outcome.run = run;
    this.#tellOfRun();
  }

  /** Keeps a line that never reached the shell, but only for this window. */
  cancel(): void {
    this.#finish(this.#entered, false);
  }

  /** Follows what the shell has made of its history since the last prompt. */
  catchUp(): void {
    const [before, report] = [this.#last, this.driver.history(RECENT)];
    if (!report) return;
    this.#last = report;
    // zsh's `fc -p` puts the list aside for a new one, and forgets nothing.
    const isPutAside = this.program.kind === "zsh" && report.file !== before?.file &&
      report.count! < (before?.count ?? 0);
    if (before && !isPutAside) {
      if (before.isKept && !report.isKept) this.#retractUnsaved();
      this.#forgetWhatIsGone(before, report);
    }
    this.#noted = undefined;
    this.#file = report.file && report.file !== "/dev/null" ? report.file : this.#file;
    this.#finish(before && this.#newEntry(before, report), report.isKept && !report.isLastRefused);
  }

  /** The shell has had no prompt after its last line, but its file shows whether it has kept that. */
  close(): void {
    const text = this.#entered;
    if (text === undefined || !this.#last?.isKept) return;
    const isSaved = this.#last.file
      ? this.#savedByShell().has(gist(text))
      : !this.driver.hasRefusedLine;
    this.#finish(isSaved ? text : undefined, true);
  }

  #finish(text: string | undefined, isSaved: boolean): void {
    this.#entered = undefined;
    if (text === undefined || text.trim() === "") return;
    this.onLine(text);
    if (isSaved) this.store.add(text);
    else this.store.addUnsaved(text);
    // A line that begins with a space leaves no trace.
    if (text[0] !== " ") this.#outcome.kept = { text, isSaved };
    this.#tellOfRun();
  }

  #tellOfRun(): void {
    const { kept, run } = this.#outcome;
    if (!kept || !run) return;
    this.#outcome = {};
    this.onRun(kept.text, run, kept.isSaved);
  }

  /** The line as it was typed; or the shell's own entry, if it has expanded the line or has had another. */
  #newEntry(before: HistoryReport, now: HistoryReport): string | undefined {
    const [entered, newest] = [this.#entered, now.entries.at(-1)];
    if (entered !== undefined && gistsOf(now.entries).has(gist(entered))) return entered;
    const isNew = (now.count ?? 0) > (before.count ?? 0) || !before.entries.includes(newest!);
    return isNew ? newest : undefined;
  }

  #forgetWhatIsGone(before: HistoryReport, now: HistoryReport): void {
    const noted = this.#noted;
    const recent = gistsOf(now.entries);
    const suspects = (noted ?? before.entries.slice(-RECENT / 2)).filter((text) =>
      !recent.has(gist(text))
    );
    const all = suspects.length > 0 ? this.driver.history()?.entries : undefined;
    if (!all) return;
    const gone = gistsOf(suspects).difference(gistsOf(all));
    // A list that is full has dropped its oldest entry, as it does for any line.
    const hasGrown = now.file === before.file && (now.count ?? 0) > (before.count ?? 0);
    if (hasGrown) gone.delete(gist((noted ?? before.entries)[0] ?? ""));
    const isCleared = all.length <= 1 && gone.size > 0 &&
      before.entries.every((text) => !recent.has(gist(text)));
    const isGone = ({ text }: HistoryEntry) => gone.has(gist(text));
    if (gone.size === 0) return;
    const saved = this.program.kind === "fish" ? new Set() : this.#savedByShell();
    const { window } = this.store;
    this.store.deleteFromFile((entry) =>
      (isGone(entry) || (isCleared && window.hasAdded(entry))) && !saved.has(gist(entry.text))
    );
    window.hide(isCleared ? () => true : isGone);
  }

  /** What the shell has yet to save, it now never will. */
  #retractUnsaved(): void {
    const saved = this.#savedByShell();
    this.store.unsave((entry) => !saved.has(gist(entry.text)));
  }

  #savedByShell(): Set<string> {
    const [file, { kind }] = [this.#file, this.program];
    try {
      if (!file || kind === "sh") return new Set();
      const entries = Array.from(parseHistory(denoHost.readFile(file, IMPORT_LIMIT), file, kind));
      return gistsOf(entries.map(({ text }) => text));
    } catch {
      // It has saved nothing yet.
      return new Set();
    }
  }
}
