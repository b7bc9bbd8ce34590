/** Has the shell's own completer work in a copy of the shell, so that neither a key nor enter waits for it. */
import { tokenize } from "../../../text/tokens.ts";
import { within } from "../drivers/driver.ts";
import type { LiveShell } from "../live_shell.ts";
import type { Word } from "./word.ts";

/** A completer is started only once the keys have paused. */
const PAUSE_MS = 60;
const PATIENCE_MS = 3000;
/** The copy cannot say when it is done: that could land inside a message of the shell's own. */
const LOOK_EVERY_MS = 10;
const KILL = 9;

/** A whole answer ends in a null. */
function answerIn(file: string): string[] | undefined {
  try {
    const listing = Deno.readTextFileSync(file);
    if (!listing.endsWith("\0")) return undefined;
    return listing.slice(0, -1).split("\n").map((text) => text.trimEnd()).filter(Boolean);
  } catch {
    return undefined;
  }
}

async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  const { promise: aborted, resolve } = Promise.withResolvers<unknown>();
  signal.addEventListener("abort", resolve);
  await within(milliseconds, aborted);
  signal.removeEventListener("abort", resolve);
}

async function untilAnswered(file: string, signal: AbortSignal): Promise<string[] | undefined> {
  const deadline = performance.now() + PATIENCE_MS;
  let answer;
  while (!(answer = answerIn(file)) && !signal.aborted && performance.now() < deadline) {
    await pause(LOOK_EVERY_MS, signal);
  }
  return answer;
}

export class Guesses {
  #last: { version: number; lead: string; typed: string; found: string[] } | undefined;
  #count = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly shell: LiveShell) {}

  /** One at a time: the suggestion and the menu ask alike, and the first answer does for both. */
  for(word: Word, signal: AbortSignal): Promise<string[]> {
    const answer = this.#turn.then(() => this.#find(word, signal));
    this.#turn = answer.catch(() => {});
    return answer;
  }

  async #find({ lead, text: typed }: Word, signal: AbortSignal): Promise<string[]> {
    const { shell, shell: { version } } = this;
    const last = this.#last;
    if (last?.version === version && last.lead === lead && typed.startsWith(last.typed)) {
      return last.found;
    }
    if (!/bash|zsh/.test(shell.program.kind) || signal.aborted) return [];
    await pause(PAUSE_MS, signal);
    const found = signal.aborted || !shell.isWaiting
      ? undefined
      : await this.#ask(lead, typed, signal);
    if (found) this.#last = { version, lead, typed, found };
    return found ?? [];
  }

  async #ask(
    lead: string,
    typed: string,
    signal: AbortSignal,
  ): Promise<string[] | undefined> {
    const { shell, shell: { stage: { settings: { folder }, terminal: { libc } } } } = this;
    const file = `${folder}/guess-${++this.#count}`;
    const words = [...tokenize(lead).map(({ text }) => text), typed];
    const group = shell.ask("guess", file, lead + typed, ...words)?.group;
    if (group === undefined) return undefined;
    const answer = await untilAnswered(file, signal);
    // zsh does not tell its copy's number, and ends it itself.
    if (Number(group) > 1) libc.calls.kill(-group, KILL);
    else if (shell.isWaiting) shell.ask("end_guess");
    await Deno.remove(file).catch(() => {});
    return answer;
  }
}
