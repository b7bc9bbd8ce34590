/** What fish has and other shells lack, for the options of the editor. */
import type { Completer, Host, LineEditor, Span, Suggester } from "../../../../mod.ts";
import { Runs } from "../../../history/runs.ts";
import type { HistoryStore } from "../../../history/store.ts";
import { reasonOf } from "../../../host/errors.ts";
import { type Cancellable, startTimeout } from "../../../keys/timers.ts";
import { within } from "../drivers/driver.ts";
import type { Inquiry } from "../inquiry.ts";
import { placedTokens } from "../line/commands_in_line.ts";
import { highlightCommand } from "../line/highlight.ts";
import type { LiveShell } from "../live_shell.ts";
import type { EndedRun } from "../shell_history.ts";
import { Candidates } from "./candidates.ts";
import { Files, pathOfWord } from "./files.ts";
import { Guesses } from "./guesses.ts";
import { Manual } from "./manual.ts";
import { MatchingLines } from "./matching_lines.ts";
import { suggester } from "./suggestions.ts";
import { lastWordOf } from "./word.ts";

/** A word that the disk has not answered for by then is taken to be no path. */
const DISK_PATIENCE_MS = 2000;
const WORD_LIMIT = 30;

export class Comforts {
  readonly manual: Manual;
  readonly runs: Runs;
  readonly suggest: Suggester;
  readonly candidates: Candidates;
  readonly #files: Files;
  readonly #lines: MatchingLines;
  #reading: Cancellable | undefined;
  #warn: ((message: string) => void) | undefined;

  constructor(
    shell: LiveShell,
    private readonly inquiry: Inquiry,
    private readonly host: Host,
    private readonly editor: LineEditor,
    history: HistoryStore,
    warn: (message: string) => void,
  ) {
    const files = this.#files = new Files(() => editor.line?.refresh());
    const runs = this.runs = new Runs(history.runsPath, host.storage);
    this.#warn = warn;
    this.manual = new Manual(host.env);
    const candidates = this.candidates = new Candidates(
      inquiry,
      files,
      this.manual,
      new Guesses(shell),
      host,
    );
    const lines = this.#lines = new MatchingLines(history, runs);
    this.suggest = suggester({ lines, runs, inquiry, files, candidates, host });
  }

  /** The last line or key may have changed any file, and other windows may have run lines. */
  catchUp(): void {
    this.#files.forget();
    this.#readRuns();
  }

  highlight(text: string): Span[] {
    return highlightCommand(text, {
      // The shell would hang with a folder that does.
      isCommand: (name) =>
        name.includes("/") ? this.#kindOf(name) !== "missing" : this.inquiry.isCommand(name),
      isPath: (word) => /^(file|folder)$/.test(`${this.#kindOf(word)}`),
      isSet: (variable) => this.inquiry.isSet(variable),
    });
  }

  /** For the menu that opens by itself. */
  readonly complete: Completer = async ({ text, cursor, signal }) => {
    const word = lastWordOf(text.slice(0, cursor), this.inquiry.knowledge.aliases);
    const candidates = await this.candidates.for(word, signal);
    const isWhole = candidates.length === 1 && candidates[0].text === word.text;
    return { start: word.start, candidates: isWhole ? [] : candidates };
  };

  /** The indexes of a line's words that are paths now. */
  async pathsIn(text: string): Promise<number[]> {
    const words = placedTokens(text).slice(0, WORD_LIMIT);
    // What a line writes to need not be there.
    const isWritten = (index: number) =>
      words[index - 1]?.isOperator && words[index - 1].text.includes(">");
    const paths: number[] = [];
    const looks = words.map(async ({ text, isOperator, isCommand }, index) => {
      if (isOperator || isCommand || isWritten(index)) return;
      if (await this.#kindOf(text) !== "missing") paths.push(index);
    });
    await within(DISK_PATIENCE_MS, Promise.all(looks));
    return paths.toSorted((first, second) => first - second);
  }

  async noteRun(text: string, run: EndedRun, isSaved: boolean): Promise<void> {
    try {
      await this.runs.add(text, { ...run, paths: await run.paths }, isSaved);
      this.#readRuns();
      this.editor.line?.refresh();
    } catch (error) {
      this.#report(error);
    }
  }

  close(): void {
    this.#reading?.cancel();
  }

  #kindOf(word: string): ReturnType<Files["kindOf"]> {
    const path = pathOfWord(word, this.host);
    return path === undefined ? "missing" : this.#files.kindOf(path);
  }

  #readRuns(): void {
    this.#reading?.cancel();
    try {
      const hasMore = [this.runs.readMore(), this.#lines.indexMore()].includes(true);
      if (hasMore) this.#reading = startTimeout(() => this.#readRuns());
    } catch (error) {
      this.#report(error);
    }
  }

  #report(error: unknown): void {
    this.#warn?.(`the folders and times of lines are not kept: ${reasonOf(error)}`);
    this.#warn = undefined;
  }
}
