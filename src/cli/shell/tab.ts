/** Has the completion widgets use the shell's own completion. */
import type { Candidate, Completions, Host } from "../../../mod.ts";
import type { Context } from "../../core/context.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { type Result, runNamed, type Widget } from "../../core/widget.ts";
import { baseName, expandTilde } from "../../host/paths.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { currentMenu } from "../../plugins/completion/menu.ts";
import { pluginsHaveMatches } from "../../plugins/completion/request.ts";
import { Series } from "../../plugins/editing/overlays.ts";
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

/** Left by a tab that has changed nothing. */
class Stuck {
  constructor(readonly wasListed: boolean) {}
}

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

  constructor(
    private readonly shell: LiveShell,
    private readonly presser: KeyPresser,
    private readonly inquiry: Inquiry,
  ) {}

  /** Takes over the widgets that complete. */
  plugin(): OwnPlugin {
    const replacing = (purpose: Purpose) => (own: Widget): Widget => ({
      ...own,
      run: (context, ...args) => {
        const { line, decorations, perKey, settings } = context;
        const useOwn: UseOwn = (completions) =>
          this.#withAnswer(completions, () => own.run(context, ...args));
        const isOwn = args.length > 0 || decorations.field || currentMenu(context) || this.answer ||
          settings["disable-completion"] ||
          (/^(forward|back)$/.test(purpose) && perKey.fromPrevious instanceof Series) ||
          (purpose === "list at end" && (line.length === 0 || line.cursor < line.length));
        if (isOwn) return own.run(context, ...args);
        return this.#complete(context, purpose === "list at end" ? "list" : purpose, useOwn);
      },
    });
    const widgets = Object.entries(PURPOSES).map(([name, purpose]) => [name, replacing(purpose)]);
    return { name: "shell", ownWidgets: Object.fromEntries(widgets) };
  }

  async #complete(context: Context, purpose: Purpose, useOwn: UseOwn): Promise<boolean | void> {
    const { process } = this.shell.stage;
    const { perKey } = context;
    // Only keyline's own menu can show a plugin's candidates.
    const isJoined = await pluginsHaveMatches(context);
    if (perKey.isOver) return;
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
          if (isJoined) return await useOwn(await this.#bashCandidates(context));
          return await this.#inBash(context, purpose, useOwn);
        case "fish":
          return await this.#inFish(context, useOwn);
        case "zsh":
          return await this.#press(context, ZSH_WIDGETS[purpose], useOwn);
        default:
          return await this.#press(context, TCSH_COMMANDS[purpose], useOwn);
      }
    } finally {
      clearInterval(timer);
    }
  }

  async #press(
    context: Context,
    name: string | undefined,
    useOwn: UseOwn,
  ): Promise<boolean | void> {
    if (!name) return await useOwn();
    await this.presser.press(context, { is: "function", text: name });
  }

  /** As in bash, a tab that changes nothing lets the next one list. The one after that opens a menu. */
  async #inBash(context: Context, purpose: Purpose, useOwn: UseOwn): Promise<boolean | void> {
    const { line, line: { version }, perKey, settings } = context;
    const stuck = perKey.fromPrevious instanceof Stuck ? perKey.fromPrevious : undefined;
    const isPlain = purpose === "complete" || purpose === "expand";
    if (purpose === "all") return await this.#press(context, "insert-completions", useOwn);
    if (purpose === "list" || (isPlain && stuck && !stuck.wasListed)) {
      await this.#press(context, "possible-completions", useOwn);
      return void (perKey.forNext = new Stuck(true));
    }
    if ((isPlain && !stuck) || purpose === "menu") {
      await this.#press(context, "complete", useOwn);
      const hasListed = settings["show-all-if-ambiguous"] || settings["show-all-if-unmodified"];
      if (line.version === version) perKey.forNext = new Stuck(hasListed);
      if (isPlain || line.version !== version || context.ending) return;
    }
    const found = await this.#bashCandidates(context);
    if (!found) return;
    // Only Readline knows what follows a single match.
    if (Array.from(found.candidates).length === 1) {
      return await this.#press(context, "complete", useOwn);
    }
    if (!isPlain) return await useOwn(found);
    return await this.#withAnswer(found, () => runNamed(context, ["complete-menu"]));
  }

  async #bashCandidates(context: Context): Promise<Completions | undefined> {
    const { before } = splitLine(context.line);
    const inserted = await this.presser.tryOut(context, {
      is: "function",
      text: "insert-completions",
    });
    const { wordBreaks } = this.inquiry.knowledge;
    return inserted && insertedCandidates(before, inserted.before, wordBreaks, context.host);
  }

  #withAnswer(answer: Completions | undefined, run: () => Result): Result {
    this.answer = answer;
    try {
      return run();
    } finally {
      this.answer = undefined;
    }
  }

  async #inFish({ line, perKey: { signal } }: Context, useOwn: UseOwn): Promise<boolean | void> {
    const { talk, process } = this.shell.stage;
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
