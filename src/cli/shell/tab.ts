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
import { baseName, expandTilde } from "../../host/paths.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { innermostWordAt, tokenize, unquote } from "../../text/tokens.ts";
import type { SplitLine } from "./drivers/driver.ts";
import { fishCall } from "./drivers/fish.ts";
import type { Inquiry } from "./inquiry.ts";
import { type KeyPresser, splitLine } from "./key_presser.ts";
import type { LiveShell } from "./live_shell.ts";
import { recordOf } from "./messages.ts";
import { withBytesSpeltForFish } from "./quoting.ts";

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

/** Readline has replaced the word with all its candidates, each quoted and followed by a space. */
function insertedCandidates(
  typed: string,
  inserted: string,
  breaks: string,
  host: Host,
): Completions {
  const word = tokenize(`${typed}x`).at(-1)!;
  const lastBreak = [...word.text.matchAll(/\\.|'[^']*'?|"(?:\\.|[^"])*"?|([^])/gs)]
    .findLast(([, plain]) => plain && plain !== "@" && breaks.includes(plain));
  const start = word.start + (lastBreak ? lastBreak.index + 1 : 0);
  const candidates = tokenize(inserted === typed ? "" : inserted.slice(start)).map(
    ({ text }): Candidate => {
      const path = expandTilde(unquote(text).text, host);
      const file = host.stat(path);
      return file
        ? { text, label: baseName(path), kind: file.isDirectory ? "folder" : "file" }
        : { text };
    },
  );
  return { start, candidates, filter: false };
}

function fishCandidates({ before }: SplitLine, listing: string): Completions {
  const word = innermostWordAt(before, before.length);
  const candidates = listing.split("\n").filter(Boolean).map((line): Candidate => {
    const [escaped, description] = line.split("\t");
    const text = withBytesSpeltForFish(escaped, "");
    const label = word.text.includes("/") ? /[^/]*\/?$/.exec(text)![0] : text;
    return { text, label, description, suffix: /[/=@:.,-]$/.test(text) ? "" : " " };
  });
  return { start: word.start, candidates, filter: false };
}

export class ShellTab {
  /** What the shell has answered, while keyline's own widget runs. */
  answer: Completions | undefined;
  #fromPrevious: Outcome | undefined;
  #forNext: Outcome | undefined;

  constructor(
    private readonly shell: LiveShell,
    private readonly presser: KeyPresser,
    private readonly inquiry: Inquiry,
    private readonly host: Host,
    private readonly setting: LineEditor["setting"],
  ) {}

  /** Takes over the widgets that complete. */
  plugin(): Plugin {
    const replacing = (purpose: Purpose): WidgetFunction => (line, ...parameters) => {
      const { cursor, mode, content: { length } } = line;
      const cycles = purpose === "forward" || purpose === "back";
      if (cycles && this.#fromPrevious === "cycling") {
        this.#forNext = "cycling";
        return line.next();
      }
      const isOwn = parameters.length > 0 || OWN_MODES.includes(mode) || this.answer ||
        this.setting("disable-completion") ||
        (purpose === "list at end" && (length === 0 || cursor < length));
      if (isOwn) return line.next();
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
    const { process } = this.shell.stage;
    // Only keyline's own menu can show a plugin's candidates.
    const isJoined = (await this.#withAnswer({ candidates: [] }, line.completions)).length > 0;
    if (line.signal.aborted) return;
    // An interactive shell ignores SIGTERM, so this ends only what its completer has started.
    let hadUnread = false;
    const timer = setInterval(() => {
      if (hadUnread && process.hasUnread) process.signal(FATAL_SIGNALS.SIGTERM);
      hadUnread = process.hasUnread;
    }, SLOW_MS / 2);
    try {
      if (isJoined && !/bash|fish/.test(this.shell.program.kind)) return await useOwn();
      switch (this.shell.program.kind) {
        case "bash":
          if (isJoined) return await useOwn(await this.#bashCandidates(line));
          return await this.#inBash(line, purpose, useOwn);
        case "fish":
          return await this.#inFish(line, useOwn);
        case "zsh":
          return await this.#press(line, ZSH_WIDGETS[purpose], useOwn);
        default:
          return await this.#press(line, TCSH_COMMANDS[purpose], useOwn);
      }
    } finally {
      clearInterval(timer);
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
  async #inBash(line: Line, purpose: Purpose, useOwn: UseOwn): Promise<boolean | void> {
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
      if (isPlain || content.version !== version || this.presser.hasEndedLine) return;
    }
    const found = await this.#bashCandidates(line);
    if (!found) return;
    // Only Readline knows what follows a single match.
    if (Array.from(found.candidates).length === 1) {
      return await this.#press(line, "complete", useOwn);
    }
    if (!isPlain) return await useOwn(found);
    return await this.#withAnswer(found, () => line.run("complete-menu"));
  }

  async #bashCandidates(line: Line): Promise<Completions | undefined> {
    const { before } = splitLine(line);
    const inserted = await this.presser.tryOut(line, {
      is: "function",
      text: "insert-completions",
    });
    const { wordBreaks } = this.inquiry.knowledge;
    return inserted && insertedCandidates(before, inserted.before, wordBreaks, this.host);
  }

  #withAnswer<T>(answer: Completions | undefined, run: () => T): T {
    this.answer = answer;
    try {
      return run();
    } finally {
      this.answer = undefined;
    }
  }

  async #inFish(line: Line, useOwn: UseOwn): Promise<boolean | void> {
    const { talk, process } = this.shell.stage;
    const { signal } = line;
    const typed = splitLine(line);
    const giveUp = () => process.signal(FATAL_SIGNALS.SIGTERM);
    signal.addEventListener("abort", giveUp);
    const answer = await talk.ask(fishCall("complete", typed.before));
    signal.removeEventListener("abort", giveUp);
    if (answer && !signal.aborted) {
      return await useOwn(fishCandidates(typed, recordOf(answer).candidates ?? ""));
    }
  }
}
