import {
  type Candidate,
  type Completer,
  completers,
  type CompletionRequest,
  type Completions,
} from "../../../mod.ts";
import { escapeRegExp } from "../../text/patterns.ts";

const USUAL_BREAKS = "(){}[],'+-=&^%$#@\";|\\";
const WORD_LIMIT = 200_000;

export interface WordOptions {
  breaks: string | undefined;
  /** What follows a completed word, if not a space. */
  suffix: string | undefined;
  /** Gives the program's working folder, if file names are to be completed too. */
  folder: (() => string) | undefined;
}

/** The words that tab completes for a wrapped program. */
export class WordList {
  readonly #words = new Set<string>();
  readonly #separators: RegExp;

  constructor(private readonly options: WordOptions) {
    this.#separators = this.#separatorsFor(options.breaks);
  }

  /** `-b` holds only for the files that come after it. */
  learn(text: string, byUsualBreaks = false): void {
    const separators = byUsualBreaks ? this.#separatorsFor(undefined) : this.#separators;
    for (const word of text.replace(/\x1b\[[ -?]*[@-~]/g, "").split(separators)) {
      if (word && this.#words.size < WORD_LIMIT) this.#words.add(word);
    }
  }

  #separatorsFor(breaks: string | undefined): RegExp {
    const characters = breaks ?? USUAL_BREAKS + (this.options.folder ? "" : "/.");
    return new RegExp(`[\\s\\p{Cc}${escapeRegExp(characters).replaceAll("-", "\\-")}]`, "u");
  }

  readonly complete: Completer = (request) => {
    const word = request.text.slice(0, request.cursor).split(this.#separators).at(-1)!;
    return {
      start: request.cursor - word.length,
      candidates: [
        ...[...this.#words].sort().map((text) => ({ text, suffix: this.options.suffix })),
        // The case of a file's name counts, whatever is said of words.
        ...[...this.#files({ ...request, word })].filter((file) =>
          (typeof file === "string" ? file : file.text).startsWith(word)
        ),
      ],
    };
  };

  #files(request: CompletionRequest): Iterable<string | Candidate> {
    if (!this.options.folder) return [];
    Deno.chdir(this.options.folder());
    return (completers.paths()({
      ...request,
      text: request.word,
      cursor: request.word.length,
      start: 0,
    }) as Completions).candidates;
  }
}
