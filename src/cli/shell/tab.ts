/** Has the completion widgets use the shell's own completion. */
import type {
  Candidate,
  Completions,
  Host,
  Line,
  LineEditor,
  Plugin,
  WidgetFunction,
} from "../../../mod.ts";
import { byFuzzy } from "../../complete/matching.ts";
import { startInterval } from "../../keys/timers.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { singleQuoted } from "../../text/tokens.ts";
import type { Comforts } from "./comfort/comforts.ts";
import { lastWordOf, type Word } from "./comfort/word.ts";
import { fishCall } from "./drivers/fish.ts";
import type { Inquiry } from "./inquiry.ts";
import { type KeyPresser, splitLine } from "./key_presser.ts";
import { commandBefore } from "./line/commands_in_line.ts";
import { fishCandidates, insertedCandidates } from "./line/listed_candidates.ts";
import type { LiveShell } from "./live_shell.ts";
import { recordOf } from "./messages.ts";

/** What each widget is for. */
const PURPOSES = {
  "complete": "complete",
  "expand-or-complete": "expand",
  "complete-menu": "menu",
  "complete-and-search": "menu",
  "menu-complete": "forward",
  "menu-complete-backward": "back",
  "insert-completions": "all",
  "possible-completions": "list",
  "delete-char-or-list": "list at end",
  "delete-char-or-list-or-exit": "list at end",
  "list-or-exit": "list at end",
} as const;

type Purpose = typeof PURPOSES[keyof typeof PURPOSES];

const ZSH_WIDGETS: Partial<Record<Purpose, string>> = {
  "complete": "complete-word",
  "expand": "expand-or-complete",
  "menu": "expand-or-complete",
  "forward": "menu-complete",
  "back": "reverse-menu-complete",
  "list": "list-choices",
};

const TCSH_COMMANDS: Partial<Record<Purpose, string>> = {
  "complete": "complete-word",
  "expand": "complete-word",
  "list": "list-choices",
};

/** Keys that have lain unread for this long give up on a completion. */
const SLOW_MS = 1000;

/** In these, keyline has the candidates already, or the keys are not for the line. */
const OWN_MODES = ["menu", "prompt", "vi-command-line"];

/** What a tab leaves for the next key: that it changed nothing, and then listed; or that it began to cycle. */
type Outcome = "stuck" | "listed" | "cycling";

type Result = ReturnType<WidgetFunction>;

/** Runs keyline's own widget, with the given candidates or else with those that keyline finds. */
type UseOwn = (completions?: Completions) => Result;

export class ShellTab {
  /** What the shell has answered, while keyline's own widget runs. */
  answer: Completions | undefined;
  /** Set while a key asks for candidates, which the menu that opens by itself does not. */
  isAsking = false;
  #fromPrevious: Outcome | undefined;
  #forNext: Outcome | undefined;

  constructor(
    private readonly shell: LiveShell,
    private readonly presser: KeyPresser,
    private readonly inquiry: Inquiry,
    private readonly host: Host,
    private readonly setting: LineEditor["setting"],
    private readonly comforts: () => Comforts,
  ) {}

  /** Takes over the widgets that complete. A shell without an editor has no completion of its own. */
  plugin(hasEditor: boolean): Plugin {
    const replacing = (purpose: Purpose): WidgetFunction => (line, ...parameters) => {
      const { cursor, mode, content: { length } } = line;
      const cycles = purpose === "forward" || purpose === "back";
      if (cycles && this.#fromPrevious === "cycling") {
        this.#forNext = "cycling";
        return this.#withAnswer(undefined, line.next);
      }
      const isOwn = parameters.length > 0 || OWN_MODES.includes(mode) || this.answer ||
        this.setting("disable-completion") ||
        (purpose === "list at end" && (length === 0 || cursor < length));
      const isOption = /(^|\s)-\S*$/.test(line.text.slice(0, cursor));
      if (isOwn || !hasEditor && !isOption) return this.#withAnswer(this.answer, line.next);
      return this.#complete(line, purpose === "list at end" ? "list" : purpose, (completions) => {
        const isSingle = completions && Array.from(completions.candidates).length <= 1;
        if (cycles && !isSingle) this.#forNext = "cycling";
        return this.#withAnswer(completions, line.next);
      });
    };
    const widgets = Object.entries(PURPOSES).map(([name, purpose]) => [name, replacing(purpose)]);
    const passOn = () => [this.#fromPrevious, this.#forNext] = [this.#forNext, undefined];
    return {
      name: "shell",
      trusted: true,
      widgets: Object.fromEntries(widgets),
      on: { key: passOn, end: () => this.#fromPrevious = this.#forNext = undefined },
    };
  }

  async #complete(line: Line, purpose: Purpose, useOwn: UseOwn): Promise<boolean | void> {
    const { process, keys } = this.shell.stage;
    // Only keyline's own menu can show a plugin's candidates.
    const isJoined = (await this.#withAnswer({ candidates: [] }, line.completions)).length > 0;
    if (line.signal.aborted) return;
    const echo = keys.echoingUnread();
    // An interactive shell ignores SIGTERM, so this ends only what its completer has started.
    let hadUnread = false;
    const timer = startInterval(() => {
      if (hadUnread && process.hasUnread) process.signal(FATAL_SIGNALS.SIGTERM);
      hadUnread = process.hasUnread;
    }, SLOW_MS / 2);
    try {
      const word = lastWordOf(splitLine(line).before, this.inquiry.knowledge.aliases);
      const isPlain = /^(complete|expand|menu)$/.test(purpose) && !isJoined;
      const described = isPlain && word.text[0] === "-"
        ? await this.#options(line, word)
        : undefined;
      if (line.signal.aborted || this.presser.hasEndedLine) return;
      if (described) return await this.#showMenu(line, described);
      if (this.shell.program.kind === "sh") return await useOwn();
      if (isJoined && !/bash|fish/.test(this.shell.program.kind)) return await useOwn();
      switch (this.shell.program.kind) {
        case "bash":
          if (isJoined) return await useOwn(await this.#bashCandidates(line));
          if (isPlain && word.isThroughAlias && !this.#hasCompleter(line, word)) {
            return await this.#showMenu(line, await this.#bashCandidates(line, word));
          }
          return await this.#inBash(line, purpose, useOwn, word);
        case "fish":
          return await this.#inFish(line, useOwn);
        case "zsh": {
          const { version } = line.content;
          await this.#press(line, ZSH_WIDGETS[purpose], useOwn);
          const hasFoundNothing = line.content.version === version && !this.shell.prompt.below &&
            this.shell.prompt.report.missed;
          return isPlain && hasFoundNothing && !this.presser.hasEndedLine
            ? await this.#byPart(line, word)
            : undefined;
        }
        default:
          return await this.#press(line, TCSH_COMMANDS[purpose], useOwn);
      }
    } finally {
      timer.cancel();
      echo[Symbol.dispose]();
    }
  }

  async #press(
    line: Line,
    name: string | undefined,
    useOwn: UseOwn,
  ): Promise<boolean | void> {
    if (!name) return await useOwn();
    await this.presser.press(line, { is: "function", text: name });
  }

  /** As in bash, a tab that changes nothing lets the next one list. The one after that opens a menu. */
  async #inBash(line: Line, purpose: Purpose, useOwn: UseOwn, word: Word): Promise<boolean | void> {
    const { content, content: { version } } = line;
    const isStuck = this.#fromPrevious === "stuck" || this.#fromPrevious === "listed";
    const isPlain = purpose === "complete" || purpose === "expand";
    if (purpose === "all") return await this.#press(line, "insert-completions", useOwn);
    if (purpose === "list" || (isPlain && this.#fromPrevious === "stuck")) {
      await this.#press(line, "possible-completions", useOwn);
      return void (this.#forNext = "listed");
    }
    if ((isPlain && !isStuck) || purpose === "menu") {
      await this.#press(line, "complete", useOwn);
      const hasListed = this.setting("show-all-if-ambiguous") ||
        this.setting("show-all-if-unmodified");
      if (content.version === version) this.#forNext = hasListed ? "listed" : "stuck";
      if (
        content.version !== version || this.presser.hasEndedLine || (isPlain && word.text === "")
      ) return;
    }
    const found = await this.#bashCandidates(line);
    if (!found) return;
    if (Array.from(found.candidates).length === 0) return await this.#byPart(line, word);
    if (isPlain && !isStuck) return;
    // Only Readline knows what follows a single match.
    if (Array.from(found.candidates).length === 1) {
      return await this.#press(line, "complete", useOwn);
    }
    if (!isPlain) return await useOwn(found);
    return await this.#showMenu(line, found);
  }

  #showMenu(line: Line, found: Completions | undefined): Result {
    return found && this.#withAnswer(found, () => line.run("complete-menu"));
  }

  /** That of the command as it is typed, which may be an alias. */
  #hasCompleter(line: Line, { start }: Word): boolean {
    const name = commandBefore(line.text.slice(0, start))[0].text;
    return !!this.shell.ask("run", `builtin complete -p -- ${singleQuoted(name)}`)?.output;
  }

  /** With their descriptions. Nothing if the manual has none, or zsh has its own. */
  async #options(line: Line, word: Word): Promise<Completions | undefined> {
    const { kind } = this.shell.program;
    const known = word.text.includes("=") || kind === "tcsh"
      ? []
      : await this.comforts().manual.optionsOf(word.earlier);
    if (known.length === 0 || line.signal.aborted) return undefined;
    if (kind === "zsh" && this.shell.ask("has_completer", word.earlier[0])?.found) return undefined;
    const theShells = kind === "bash"
      ? await this.#bashCandidates(
        line,
        word.isThroughAlias && !this.#hasCompleter(line, word) ? word : undefined,
      )
      : kind === "fish"
      ? await this.#fishCandidates(line)
      : undefined;
    const own = Array.from(theShells?.candidates ?? []) as Candidate[];
    if (own.length === 0) return { start: word.start, candidates: known };
    const described = own.map((candidate) => {
      const { description } = known.find(({ text }) =>
        text === candidate.text.replace(/\\?=$/, "")
      ) ?? {};
      return { ...candidate, description: candidate.description ?? description };
    });
    return { ...theShells, candidates: described };
  }

  /** When nothing begins with the word: what holds it, or its letters in order. */
  async #byPart(line: Line, word: Word): Promise<boolean | void> {
    const stem = /^.*[/=]|^/s.exec(word.text)![0];
    const part = word.text.slice(stem.length);
    if (!/^[^*?[$`\\'"~]+$/.test(part) || line.signal.aborted) return;
    const all = word.isCommand ? undefined : await this.#allAfter(stem, line, word);
    const candidates = byFuzzy(
      Array.from(all?.candidates ?? []) as Candidate[],
      part,
      ({ text, label }) => label ?? text,
    );
    if (candidates.length > 0) return await this.#showMenu(line, { ...all, candidates });
    const isOwn = this.shell.program.kind !== "bash" || word.isCommand;
    return isOwn && await this.#withAnswer(undefined, () => line.run("complete-menu"));
  }

  /** What could stand in a word's place, if only `stem` of it were typed. */
  async #allAfter(stem: string, line: Line, word: Word): Promise<Completions | undefined> {
    if (this.shell.program.kind === "bash") {
      return await this.#bashCandidates(line, { ...word, text: stem });
    }
    const isOption = word.text[0] === "-";
    if (!isOption && !this.shell.ask("has_completer", word.earlier[0])?.found) return undefined;
    const text = stem || (isOption ? "-" : "");
    const candidates = await this.comforts().candidates.for({ ...word, text }, line.signal);
    return { start: word.start, candidates };
  }

  /** For the line, or for `word` in the place of the one at the cursor. */
  async #bashCandidates(line: Line, word?: Word): Promise<Completions | undefined> {
    const before = word ? word.lead + word.text : splitLine(line).before;
    const key = { is: "function", text: "insert-completions" } as const;
    const inserted = await this.presser.tryOut(line, key, word && { before, after: "" });
    const { wordBreaks } = this.inquiry.knowledge;
    const found = inserted && insertedCandidates(before, inserted.before, wordBreaks, this.host);
    return found && { ...found, start: found.start! + (word ? word.start - word.lead.length : 0) };
  }

  #withAnswer<T>(answer: Completions | undefined, run: () => T): T {
    [this.answer, this.isAsking] = [answer, true];
    try {
      return run();
    } finally {
      [this.answer, this.isAsking] = [undefined, false];
    }
  }

  async #inFish(line: Line, useOwn: UseOwn): Promise<boolean | void> {
    const found = await this.#fishCandidates(line);
    if (found) return await useOwn(found);
  }

  async #fishCandidates(line: Line): Promise<Completions | undefined> {
    const { talk, process } = this.shell.stage;
    const { signal } = line;
    const typed = splitLine(line);
    const giveUp = () => process.signal(FATAL_SIGNALS.SIGTERM);
    signal.addEventListener("abort", giveUp);
    const answer = await talk.ask(fishCall("complete", typed.before));
    signal.removeEventListener("abort", giveUp);
    if (!answer || signal.aborted) return undefined;
    return fishCandidates(typed.before, recordOf(answer).candidates ?? "");
  }
}
