import type { Host } from "../../../host/host.ts";
import { isPlainFile, kindIfAllowed } from "../../../host/paths.ts";
import { decodeLines } from "../../../text/encoding.ts";
import { literalOf } from "../../shared/syntax/lexer.ts";
import { type Branch, parseFish } from "../blocks.ts";
import { functionFolders } from "../files.ts";

export interface FishFunction extends Branch {
  /** All of it, from `function` to `end`. */
  source: string;
}

const FILE_LIMIT = 1 << 20;

/** What fish config files and earlier scripts have defined, for bound scripts to use. */
export class Definitions {
  /** The head of each is its name and options. */
  readonly functions: Map<string, FishFunction> = new Map();
  readonly variables: Map<string, readonly string[]> = new Map();
  /** The variables that were made to last, which a script in a real fish is given too. */
  readonly globals: Set<string> = new Set();
  readonly exported: Set<string> = new Set();
  /** For each folder of functions, the names of its files. */
  readonly #listings = new Map<string, ReadonlySet<string>>();

  /** The file that fish would load a function from. */
  fileFor(name: string, host: Host): string | undefined {
    for (const folder of this.variables.get("fish_function_path") ?? functionFolders(host)) {
      if (!this.#listings.has(folder)) {
        this.#listings.set(folder, new Set(kindIfAllowed(folder, host) ? host.list(folder) : []));
      }
      if (this.#listings.get(folder)!.has(`${name}.fish`)) return `${folder}/${name}.fish`;
    }
  }

  /** A function, loaded from its file if need be. */
  find(name: string, host: Host): FishFunction | undefined {
    const file = this.functions.has(name) ? undefined : this.fileFor(name, host);
    if (isPlainFile(file, host)) {
      const text = decodeLines(host.readFile(file, FILE_LIMIT));
      for (const { block, branches: [branch], words, end } of parseFish(text, () => {})) {
        if (block === "function") {
          this.functions.set(literalOf(branch.head[0]) ?? "", {
            ...branch,
            source: text.slice(words[0].offset, end),
          });
        }
      }
    }
    return this.functions.get(name);
  }
}
