/** Runs a user's ES modules, with the files that they import. */
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import * as keyline from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { type Cancellable, startTimeout } from "../../keys/timers.ts";
import { compile, META } from "./compiler.ts";
import { LIMIT_MS, withinLimit } from "./limits.ts";
import { readTrusted } from "./trust.ts";

/** A package may have to be fetched. */
const PACKAGE_PATIENCE_MS = 10_000;
/** How the compiler writes an `import` or `export … from` statement. */
const STATIC_IMPORT = /(?<=^|[;}\n/] *|var _\w+ = )require\('((?:[^'\\]|\\.)*)'\);/g;
const OWN_PACKAGE = /^(jsr:|npm:)?@keyline\/keyline(@[^/]*)?$/;

type Exports = Record<string, unknown>;

async function inTime<T>(work: Promise<T>, milliseconds: number): Promise<T> {
  let timer: Cancellable | undefined;
  const late = new Promise<never>((_, reject) => {
    const error = new Error(`it did not finish loading within ${milliseconds / 1000} s`);
    timer = startTimeout(() => reject(error), milliseconds);
  });
  return await Promise.race([work, late]).finally(() => timer?.cancel());
}

/** The mark by which compiled code knows a module's exports from a lone value. */
function asModule<T extends object>(exports: T): T {
  return Object.defineProperty(exports, "__esModule", { value: true });
}

export class Modules {
  /** By path. A module in a cycle is here before it has run. */
  readonly #exports = new Map<string, Exports>();

  get paths(): string[] {
    return [...this.#exports.keys()];
  }

  async load(path: string): Promise<Exports> {
    const known = this.#exports.get(path);
    if (known) return known;
    const source = readTrusted(path);
    if (path.endsWith(".json")) return asModule({ default: JSON.parse(source) });
    const exports: Exports = {};
    this.#exports.set(path, exports);
    await this.#run(path, await compile(path, source), exports);
    return exports;
  }

  async #run(path: string, code: string, exports: Exports): Promise<void> {
    const real = Deno.realPathSync(path);
    const imported = new Map<string, Exports>();
    for (const [, specifier] of code.matchAll(STATIC_IMPORT)) {
      imported.set(specifier, await this.#import(specifier, real));
    }
    // What was not there to see has come from `import()`, which takes a promise as well.
    const require = (specifier: string) =>
      imported.get(specifier) ?? asModule(this.#import(specifier, real));
    const url = pathToFileURL(real).href;
    const meta = {
      url,
      filename: real,
      dirname: dirname(real),
      main: false,
      resolve: (specifier: string) => new URL(specifier, url).href,
    };
    const body = runInThisContext(`(async (exports, require, ${META}) => {${code}\n})`, {
      filename: path,
    });
    await inTime(withinLimit(() => body(exports, require, meta)), LIMIT_MS);
  }

  async #import(specifier: string, importer: string): Promise<Exports> {
    try {
      if (OWN_PACKAGE.test(specifier)) return asModule({ ...keyline });
      if (specifier.startsWith("file:")) return await this.load(fileURLToPath(specifier));
      if (/^\.\.?\//.test(specifier) || isAbsolute(specifier)) {
        return await this.load(resolve(dirname(importer), specifier));
      }
      return asModule({ ...await inTime(import(specifier), PACKAGE_PATIENCE_MS) });
    } catch (error) {
      throw new Error(`cannot import ${specifier}: ${reasonOf(error)}`);
    }
  }
}
