/** The parsers, which are loaded once the first prompt is showing. */
// deno-lint-ignore-file no-import-prefix
import type { parse } from "npm:@babel/parser@7.29.21";
import type { parser } from "npm:@lezer/javascript@1.5.8";
import { reasonOf } from "../host/errors.ts";
import { stripTypes, withoutEnvironment } from "../platform/deno/runtime.ts";

export type Parse = typeof parse;
export type Grammar = typeof parser;
export type Tree = ReturnType<Grammar["parse"]>;
export type TreeNode = Tree["topNode"];
export type Strip = (typeScript: string) => string;

export interface Loaders {
  /** Exact, and so it says what is wrong, and what to rewrite. */
  parser(): Promise<{ parse: Parse }>;
  /** Gives a tree for any text, and so serves colour and completion while that is typed. */
  grammar(): Promise<{ parser: Grammar }>;
  stripper(): Promise<
    { transformSync(code: string, options: object): { code: string; map?: string } }
  >;
}

export class Packages {
  /** Each is there once it has loaded. */
  parse: Parse | undefined;
  grammar: Grammar | undefined;
  strip: Strip | undefined = stripTypes;
  #parsing: Promise<Parse> | undefined;
  #ready: Promise<unknown> | undefined;
  #lastLoad: Promise<unknown> = Promise.resolve();
  #lastTree: { text: string; tree: Tree } | undefined;

  /** Deno wipes the screen from the cursor's row down when it loads a package, and then `redraw` is called. */
  constructor(private readonly loaders: Loaders, private readonly redraw: () => void) {}

  loadParser(): Promise<Parse> {
    return this.#parsing ??= this.#load("parser", this.loaders.parser)
      .then(({ parse }) => this.parse = parse);
  }

  /** Resolves once the grammar and the parser are there. */
  ready(): Promise<unknown> {
    return this.#ready ??= this.#loadGrammar().then(() => this.loadParser());
  }

  async #loadGrammar(): Promise<void> {
    const { parser } = await this.#load("grammar", () => withoutEnvironment(this.loaders.grammar));
    this.grammar = parser.configure({ dialect: "ts" });
  }

  async loadStripper(): Promise<Strip> {
    if (this.strip) return this.strip;
    const { transformSync } = await this.#load("type stripper", this.loaders.stripper);
    return this.strip = (code) => transformSync(code, { mode: "transform" }).code;
  }

  /** As Deno does for a file, it drops an import that only types use. The map leads stacks back to `url`. */
  async stripModule(typeScript: string, url: string): Promise<{ code: string; map?: string }> {
    const { transformSync } = await this.#load("type stripper", this.loaders.stripper);
    const transform = { verbatimModuleSyntax: false };
    return transformSync(typeScript, {
      mode: "transform",
      sourceMap: true,
      filename: url,
      transform,
    });
  }

  /** Nothing until the grammar has loaded. Colour, completion and hints all ask for each key. */
  treeOf(text: string): Tree | undefined {
    if (this.grammar && this.#lastTree?.text !== text) {
      this.#lastTree = { text, tree: this.grammar.parse(text) };
    }
    return this.#lastTree?.tree;
  }

  /** One at a time. Keys have a turn before each, as loading holds them up. */
  #load<T>(what: string, load: () => Promise<T>): Promise<T> {
    const loading = this.#lastLoad.then(() => new Promise((resolve) => setTimeout(resolve)))
      .then(load).finally(this.redraw).catch((error) => {
        throw new Error(`the REPL cannot load its ${what} from npm: ${reasonOf(error)}`);
      });
    this.#lastLoad = loading.catch(() => {});
    return loading;
  }
}
