/**
 * Bundles keyline for a quick start: one file for all that a first line needs, and small ones for
 * what is loaded later. Loading a module costs more than running it.
 * @module
 */
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { LATE_PACKAGES } from "../src/cli/late_packages.ts";
import { importFlag, ROOT } from "./import_map.ts";
import { runDeno } from "./run_deno.ts";

export const COMMAND = "src/cli/main.ts";
/** Every editor starts with what this module imports. */
export const EDITOR = "mod.ts";
/** The editor, and the rest of what `keyline read` needs for its prompt. */
const COMMAND_CORE = [EDITOR, "src/cli/arguments.ts", "src/version.ts"];
/** Deno's code cache keeps only the functions that were compiled before their module ran. */
export const COMPILE_AHEAD = "--v8-flags=--no-lazy";

/** For a CommonJS package that requires one of Node's modules. */
const REQUIRE =
  'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

class BundlingError extends Error {}

/** The file that an entry point becomes, within the output folder. */
export function bundledName(entry: string): string {
  return entry.replace(/\.ts$/, ".js");
}

export function scriptsIn(folder: string): string[] {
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
export async function denoBundle(args: string[]): Promise<void> {
  await runDeno(
    { args: ["bundle", "--quiet", ...args], cwd: ROOT },
    (message) => new BundlingError(`cannot bundle: ${message}`),
  );
}

/**
 * Replaces `folder` with the bundle of `entries`, in which all that `core` imports is one file. The
 * paths are from the checkout's top, and both passes get the `flags`.
 *
 * esbuild makes a file for each set of entry points that shares a module, which would cut the core
 * into forty. So there are two passes, and between them every entry point gets to import the core.
 */
export async function bundle(
  entries: string[],
  core: string[],
  folder: string,
  flags: string[],
): Promise<void> {
  const pieces = await Deno.makeTempDir();
  const all = [...new Set([...core, ...entries])];
  try {
    await denoBundle([...flags, "--code-splitting", "--outdir", pieces, ...all]);
    for (const file of scriptsIn(pieces).filter((name) => !name.startsWith("chunk-"))) {
      const others = core.map(bundledName).filter((name) => name !== file);
      const imports = others.map((name) => `import "${specifierOf(name, file)}";`);
      prepend(join(pieces, file), imports.join(""));
    }
    await Deno.remove(folder, { recursive: true }).catch(() => {});
    const pieceEntries = all.map((entry) => join(pieces, bundledName(entry)));
    await denoBundle([...flags, "--code-splitting", "--outdir", folder, ...pieceEntries]);
  } finally {
    await Deno.remove(pieces, { recursive: true });
  }
}

/** Bundles the command line, with copies of its late packages that an import map leads to. */
export async function bundleCommand(
  folder: string,
  flag: string,
): Promise<{ main: string; importMap: string; copies: string[] }> {
  await bundle([COMMAND], COMMAND_CORE, folder, [flag, "--minify"]);
  // As npm packages they would make a binary set up npm's resolution at every start.
  const imports: Record<string, string> = {};
  const sources = Object.entries(LATE_PACKAGES).map(([specifier, names]) => {
    const source = join(folder, `${names[0]}.ts`);
    imports[specifier] = `./${names[0]}.js`;
    Deno.writeTextFileSync(source, `export { ${names.join(", ")} } from "${specifier}";\n`);
    return source;
  });
  await denoBundle(["--no-config", "--minify", "--outdir", folder, ...sources]);
  for (const copy of sources.map(bundledName)) {
    if (/\("node:\w+"\)/.test(await Deno.readTextFile(copy))) prepend(copy, REQUIRE);
  }
  const importMap = join(folder, "import_map.json");
  await Deno.writeTextFile(importMap, JSON.stringify({ imports }));
  const copies = Object.values(imports).map((copy) => join(folder, copy));
  return { main: join(folder, bundledName(COMMAND)), importMap, copies };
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
