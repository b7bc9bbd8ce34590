/**
 * Where the bundled binary starts. The runtime caches bytecode once, and only for the modules that
 * its first run loads straight away. So that run loads them all, and later runs only what they use.
 * @module
 */
import { runCommandLine } from "../src/cli/run.ts";

/** Written by compile.ts, which knows the bundle's files. */
const EVERYTHING = "../everything.js";

/** The runtime does not tell, so this looks where it keeps the cache. A wrong answer costs only time. */
function hasBytecodeCache(): boolean {
  try {
    const program = Deno.execPath();
    const folder = Deno.env.get(Deno.build.os === "windows" ? "TMP" : "TMPDIR") ?? "/tmp";
    const cache = Deno.statSync(`${folder}/deno-compile-${program.split(/[\\/]/).at(-1)}.cache`);
    return cache.mtime! > Deno.statSync(program).ctime!;
  } catch {
    return false;
  }
}

if (!hasBytecodeCache()) await import(EVERYTHING);
Deno.exit(await runCommandLine(Deno.args));
