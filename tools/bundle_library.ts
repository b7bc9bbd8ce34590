/** Bundles the package's exports. */
import { join } from "node:path";
// deno-lint-ignore no-import-prefix
import { minify, type MinifyOptions } from "npm:terser@5.44.1";
import config from "../deno.json" with { type: "json" };
import { bundle, bundledName, COMMAND, denoBundle, EDITOR, scriptsIn } from "./bundle.ts";

/** A program that only decodes must not load the editor, so it gets a copy of its own. */
const STANDS_ALONE = "src/decode/mod.ts";

/**
 * Deno reads every file at each start, so size costs time. Unlike `deno bundle --minify`, this keeps
 * the names of functions and classes and a line for each statement, which a stack trace needs.
 */
const COMPACT: MinifyOptions = {
  compress: false,
  mangle: { keep_fnames: true, keep_classnames: true },
  // One character outside ASCII would double the memory of a whole file.
  format: { semicolons: false, ascii_only: true },
};

async function compact(path: string): Promise<void> {
  const { code = "" } = await minify(await Deno.readTextFile(path), COMPACT);
  await Deno.writeTextFile(path, code);
}

/** Gives each export's name and source. The command line is left out, so that the package holds no copy of `@std`. */
export async function bundleLibrary(folder: string): Promise<{ name: string; source: string }[]> {
  const entries = Object.entries(config.exports)
    .map(([name, path]) => ({ name, source: path.slice("./".length) }))
    .filter(({ source }) => source !== COMMAND);
  const joined = entries.map(({ source }) => source).filter((source) => source !== STANDS_ALONE);
  await bundle(joined, [EDITOR], folder, ["--no-config", "--external=npm:*"]);
  const decoder = join(folder, bundledName(STANDS_ALONE));
  await denoBundle(["--no-config", "--output", decoder, STANDS_ALONE]);
  for (const file of scriptsIn(folder)) await compact(join(folder, file));
  return entries;
}
