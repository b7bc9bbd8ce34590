/** What a word could become, found without making any key wait. */
import type { Candidate, Host } from "../../../../mod.ts";
import { folderOf } from "../../../host/paths.ts";
import { quote, unquote } from "../../../text/tokens.ts";
import type { Inquiry } from "../inquiry.ts";
import { TAKES_FOLDERS } from "../line/completion.ts";
import { type Files, pathOfWord } from "./files.ts";
import type { Guesses } from "./guesses.ts";
import type { Manual } from "./manual.ts";
import type { Word } from "./word.ts";

export class Candidates {
  constructor(
    private readonly inquiry: Inquiry,
    private readonly files: Files,
    private readonly manual: Manual,
    private readonly guesses: Guesses,
    private readonly host: Host,
  ) {}

  /** Their texts are as the line would have them, and begin with the word. */
  async for(word: Word, signal: AbortSignal): Promise<Candidate[]> {
    const fitting = (all: Candidate[]) => all.filter(({ text }) => text.startsWith(word.text));
    // The shell's completer might run the command to learn those.
    if (word.text[0] === "-") return fitting(await this.manual.optionsOf(word.earlier));
    if (word.isCommand && !word.text.includes("/")) return fitting(await this.#commands(word.text));
    const paths = await this.#paths(word);
    if (word.isCommand || /^[.~]|\//.test(word.text) || signal.aborted) return paths;
    const guessed = fitting((await this.guesses.for(word, signal)).map((text) => ({ text })));
    const names = new Set(paths.map(({ text }) => text.replace(/\/$/, "")));
    return [...guessed.filter(({ text }) => !names.has(text.replace(/\/$/, ""))), ...paths];
  }

  /** The shortest first. */
  async #commands(typed: string): Promise<Candidate[]> {
    const { commands, path } = this.inquiry.knowledge;
    const listings = await Promise.all(
      path.split(":").filter(Boolean).map((folder) => this.files.namesIn(folder)),
    );
    const fits = (name: string) => name.startsWith(typed) && !name.endsWith("/");
    const names = new Set([[...commands], ...listings].flatMap((each) => each.filter(fits)));
    return [...names].sort((a, b) => a.length - b.length || (a < b ? -1 : 1)).map((text) => ({
      text,
    }));
  }

  async #paths({ text: typed, earlier }: Word): Promise<Candidate[]> {
    const path = typed === "" ? "" : pathOfWord(typed, this.host);
    if (path === undefined || /^~[^/]*$/.test(typed)) return [];
    const [folder, { openQuote }] = [folderOf(path), unquote(typed)];
    const start = path.slice(folder.length);
    const wantsFolder = TAKES_FOLDERS.test(earlier[0] ?? "");
    const fits = (name: string) =>
      name.startsWith(start) && (start !== "" || name[0] !== ".") &&
      (!wantsFolder || name.endsWith("/"));
    return (await this.files.namesIn(folder || ".")).filter(fits).map((name) => ({
      text: typed + quote(name.slice(start.length), openQuote) +
        (name.endsWith("/") ? "" : openQuote),
      label: name,
      suffix: name.endsWith("/") ? "" : " ",
    }));
  }
}
