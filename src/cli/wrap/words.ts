import type {
  Candidate,
  Completer,
  CompletionRequest,
  Completions,
} from "../../complete/completer.ts";
import { completers } from "../../editor/completers.ts";
import { escapeRegExp } from "../../history/entries.ts";

const USUAL_BREAKS = "(){}[],'+-=&^%$#@\";|\\";
const WORD_LIMIT = 200_000;

/** The words that tab completes for a wrapped program. */
export class WordList {
  readonly #words = new Set<string>();
  readonly #separators: RegExp;

  /** `folder` gives the program's working folder, if file names are to be completed too. */
  constructor(breaks: string | undefined, private readonly folder?: () => string) {
    const characters = breaks ?? USUAL_BREAKS + (folder ? "" : "/.");
    this.#separators = new RegExp(
      `[\\s\\p{Cc}${escapeRegExp(characters).replaceAll("-", "\\-")}]`,
      "u",
    );
  }

  learn(text: string): void {
    for (const word of text.replace(/\x1b\[[ -?]*[@-~]/g, "").split(this.#separators)) {
      if (word && this.#words.size < WORD_LIMIT) this.#words.add(word);
    }
  }

  readonly complete: Completer = (request) => {
    const word = request.text.slice(0, request.cursor).split(this.#separators).at(-1)!;
    return {
      start: request.cursor - word.length,
      candidates: [...[...this.#words].sort(), ...this.#files({ ...request, word })],
    };
  };

  #files(request: CompletionRequest): Iterable<string | Candidate> {
    if (!this.folder) return [];
    Deno.chdir(this.folder());
    return (completers.paths()({
      ...request,
      text: request.word,
      cursor: request.word.length,
      start: 0,
    }) as Completions).candidates;
  }
}
