/**
 * Bundles keyline for a quick start: one file for all that a first line needs, and small ones for
 * what is loaded later. Loading a module costs more than running it.
 * @module
 */
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import config from "../deno.json" with { type: "json" };
import { LINEAR_ENGINE } from "../src/cli/edit/pattern/linear.ts";
import { importFlag, ROOT } from "./import_map.ts";

export const COMMAND = "src/cli/main.ts";
/** Every editor starts with what this module imports. */
const CORE = "mod.ts";
/** A program that only decodes must not load the editor. */
const STANDS_ALONE = "src/decode/mod.ts";

class BundlingError extends Error {}

/** The file that an entry point becomes, within the output folder. */
export function bundledName(entry: string): string {
  return entry.replace(/\.ts$/, ".js");
}

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => file.replaceAll("\\", "/"));
}

/** How `importer` names `file`, both being paths from one folder. */
export function specifierOf(file: string, importer: string): string {
  return relative(dirname(importer), file).replaceAll("\\", "/").replace(/^(?!\.\.\/)/, "./");
}

export function prepend(path: string, line: string): void {
  Deno.writeTextFileSync(path, `${line}\n${Deno.readTextFileSync(path)}`);
}

/** @throws {BundlingError} If it fails, as it does when esbuild cannot be had from npm. */
async function denoBundle(args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", ...args],
    cwd: ROOT,
  }).output();
  if (!success) {
    throw new BundlingError(`cannot bundle: ${new TextDecoder().decode(stderr).trim()}`);
  }
}

/**
 * Replaces `folder` with the bundle of `entries`, which are paths from the checkout's top. Both
 * passes get the `flags`.
 *
 * esbuild makes a file for each set of entry points that shares a module, which would cut the core
 * into forty. So there are two passes, and between them every entry point gets to import the core.
 */
async function bundle(entries: string[], folder: string, flags: string[]): Promise<void> {
  const pieces = await Deno.makeTempDir();
  const all = [...new Set([CORE, ...entries])];
  try {
    await denoBundle([...flags, "--code-splitting", "--outdir", pieces, ...all]);
    const exempt = [CORE, STANDS_ALONE].map(bundledName);
    for (const file of scriptsIn(pieces)) {
      if (file.startsWith("chunk-") || exempt.includes(file)) continue;
      prepend(join(pieces, file), `import "${specifierOf(bundledName(CORE), file)}";`);
    }
    await Deno.remove(folder, { recursive: true }).catch(() => {});
    const pieceEntries = all.map((entry) => join(pieces, bundledName(entry)));
    await denoBundle([...flags, "--code-splitting", "--outdir", folder, ...pieceEntries]);
  } finally {
    await Deno.remove(pieces, { recursive: true });
  }
}

/**
 * Bundles the package's exports, and gives each one's name and source. The command line is left out,
 * so that the package holds no copy of `@std`.
 */
export async function bundleLibrary(folder: string): Promise<{ name: string; source: string }[]> {
  const entries = Object.entries(config.exports)
    .map(([name, path]) => ({ name, source: path.slice("./".length) }))
    .filter(({ source }) => source !== COMMAND);
  await bundle(entries.map(({ source }) => source), folder, ["--no-config"]);
  return entries;
}

/** Bundles the command line, with a copy of the pattern engine that an import map leads to. */
export async function bundleCommand(
  folder: string,
  flag: string,
): Promise<{ main: string; importMap: string; engine: string }> {
  await bundle([COMMAND], folder, [flag, "--minify"]);
  // As an npm package it would make a binary set up npm's resolution at every start.
  const [source, engine, importMap] = ["engine.ts", "engine.js", "import_map.json"]
    .map((name) => join(folder, name));
  await Deno.writeTextFile(source, `export { RE2JS } from "${LINEAR_ENGINE}";\n`);
  await denoBundle(["--no-config", "--minify", "--output", engine, source]);
  const imports = { [LINEAR_ENGINE]: "./engine.js" };
  await Deno.writeTextFile(importMap, JSON.stringify({ imports }));
  return { main: join(folder, bundledName(COMMAND)), importMap, engine };
}

/** Bundling needs esbuild from npm, so a local build does not insist on it. Both get the import flag. */
export async function bundledOr<T>(
  bundled: (flag: string) => Promise<T>,
  fromSource: (flag: string) => T,
): Promise<T> {
  const flag = await importFlag();
  try {
    return await bundled(flag);
  } catch (error) {
    if (!(error instanceof BundlingError)) throw error;
    console.error(`${error.message}\nkeyline: using the modules as they are`);
    return fromSource(flag);
  }
}
