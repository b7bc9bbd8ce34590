/** Looks at files on another thread, as a folder may be huge or may hang. What is found holds for one prompt. */
import type { Host } from "../../../../mod.ts";
import { expandTilde } from "../../../host/paths.ts";
import { unquote } from "../../../text/tokens.ts";

export type Kind = "file" | "folder" | "missing";
export type Eventually<T> = T | Promise<T>;

/** A folder's own size tells of its length. Listing a larger one would hold this thread up too. */
const FOLDER_BYTES = 1 << 18;
/** Each look that hangs keeps a thread. */
const PENDING_LIMIT = 32;

/** The path that a word or an option's value means, if that can be told without running anything. */
export function pathOfWord(typed: string, host: Host): string | undefined {
  const word = typed.replace(/^--[\w-]+=/, "");
  const bare = word.replace(/\\.|'[^']*'?/g, "");
  const [variable = "", name] = /^"?\$\{?(HOME|PWD)\b\}?/.exec(word) ?? [];
  if (/[$`*?[{]/.test(bare.slice(variable.length)) || word[0] === "-") return undefined;
  const { text } = unquote(word);
  const start = name === "PWD" ? "." : "~";
  if (name) return expandTilde(text.replace(/^\$\{?\w+\}?/, start), host);
  return (word[0] === "~" ? expandTilde(text, host) : text) || undefined;
}

export class Files {
  readonly #kinds = new Map<string, Eventually<Kind>>();
  readonly #listings = new Map<string, Eventually<string[]>>();
  #pending = 0;

  /** `onAnswer` is called when one has come. */
  constructor(private readonly onAnswer: () => void) {}

  forget(): void {
    this.#kinds.clear();
    this.#listings.clear();
  }

  kindOf(path: string): Eventually<Kind> {
    return this.#look(this.#kinds, path, "missing", async () => {
      const { isDirectory } = await Deno.stat(path);
      return isDirectory ? "folder" : "file";
    });
  }

  /** In order, with a slash after each folder's name. */
  namesIn(folder: string): Eventually<string[]> {
    return this.#look(this.#listings, folder, [], async () => {
      if ((await Deno.stat(folder)).size > FOLDER_BYTES) return [];
      const entries = await Array.fromAsync(Deno.readDir(folder));
      return entries.map(({ name, isDirectory }) => isDirectory ? `${name}/` : name).sort();
    });
  }

  #look<T>(
    known: Map<string, Eventually<T>>,
    path: string,
    nothing: T,
    find: () => Promise<T>,
  ): Eventually<T> {
    if (known.has(path)) return known.get(path)!;
    if (this.#pending >= PENDING_LIMIT) return new Promise(() => {});
    this.#pending++;
    const answer = find().catch(() => nothing).then((found) => {
      this.#pending--;
      if (known.get(path) === answer) known.set(path, found);
      this.onAnswer();
      return found;
    });
    known.set(path, answer);
    return answer;
  }
}
