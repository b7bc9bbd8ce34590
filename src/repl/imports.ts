/** Imports what an entry names, from the current folder. */
import { denoHost } from "../platform/deno/host.ts";
import {
  IS_COMPILED,
  makeTempFolder,
  pathOfUrl,
  urlOfPath,
  writeFile,
} from "../platform/deno/runtime.ts";
import type { Packages } from "./packages.ts";
import { IMPORT } from "./rewrite.ts";
import { type Node, nodesIn, parseSource, type Patch, patched } from "./syntax.ts";

const FILE_LIMIT = 64 << 20;

function resolved(specifier: string, base?: string): string {
  if (!/^\.{0,2}\//.test(specifier)) return specifier;
  return new URL(specifier, base ?? urlOfPath(`${denoHost.cwd()}/`)).href;
}

export function readText(path: string): string {
  return new TextDecoder().decode(denoHost.readFile(path, FILE_LIMIT));
}

export class Imports {
  /** In a compiled program, each TypeScript file has a copy in JavaScript. These are their URLs. */
  readonly #copies = new Map<string, string>();
  #copyCount = 0;
  #folder: ReturnType<typeof makeTempFolder> | undefined;

  constructor(private readonly packages: Packages) {}

  /** `base` is the URL of the module that imports, if it is no entry. */
  async import(specifier: unknown, options?: ImportCallOptions, base?: string): Promise<unknown> {
    return await import(await this.#usable(resolved(`${specifier}`, base)), options);
  }

  close(): void {
    this.#folder?.[1]();
  }

  async #usable(url: string): Promise<string> {
    if (!IS_COMPILED || !/^file:[^?#]*\.m?ts($|[?#])/.test(url)) return url;
    const known = this.#copies.get(url);
    if (known) return known;
    const path = `${(this.#folder ??= makeTempFolder())[0]}/${this.#copyCount++}.mjs`;
    // It is noted first, as its imports may come round to it.
    this.#copies.set(url, urlOfPath(path));
    try {
      writeFile(path, await this.#javaScriptOf(url), false);
    } catch (error) {
      this.#copies.delete(url);
      throw error;
    }
    return urlOfPath(path);
  }

  async #javaScriptOf(url: string): Promise<string> {
    const filename = pathOfUrl(url);
    if (!denoHost.stat(filename)) throw new TypeError(`Module not found "${url}".`);
    const { code, map = "" } = await this.packages.stripModule(readText(filename), url);
    const parsed = parseSource(await this.packages.loadParser(), code, false);
    if (!("program" in parsed)) throw new SyntaxError(`${url}: ${parsed.message}`);
    const patches: Patch[] = [];
    for (const node of nodesIn(parsed.program)) patches.push(...await this.#patchesFor(node, url));
    const bytes = Array.from(new TextEncoder().encode(map), (byte) => String.fromCharCode(byte));
    return `${patched(code, patches)}\n//# sourceMappingURL=data:application/json;base64,${
      btoa(bytes.join(""))
    }`;
  }

  /** The copy is elsewhere, and must still find what lies beside the file. */
  async #patchesFor(node: Node, url: string): Promise<Patch[]> {
    const [start, end] = [node.start!, node.end!];
    if (node.type === "ImportExpression") {
      const text = `((name, options) => ${IMPORT}(name, options, ${JSON.stringify(url)}))`;
      return [{ start, end: start + "import".length, text }];
    }
    if (node.type === "MetaProperty" && node.meta.name === "import") {
      const [filename, dirname] = [url, new URL(".", url).href.slice(0, -1)].map(pathOfUrl);
      return [{ start, end, text: `(${JSON.stringify({ url, filename, dirname, main: false })})` }];
    }
    const from = "source" in node ? node.source : undefined;
    if (from?.type !== "StringLiteral") return [];
    const text = JSON.stringify(await this.#usable(resolved(from.value, url)));
    return [{ start: from.start!, end: from.end!, text }];
  }
}
