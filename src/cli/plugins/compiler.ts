/** Turns a module into the body of a function, as the binary's runtime can neither strip types nor stop an import. */
// deno-lint-ignore no-import-prefix
import type { transform } from "npm:sucrase@3.35.1";

import { dirname } from "node:path";
import { homeFolder } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { COMPILER } from "../late_packages.ts";
import { readTrusted } from "./trust.ts";

/** What stands for `import.meta`. It is as long, so that errors keep their columns. */
export const META = "import_meta";

async function digestOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function cacheFileFor(path: string): Promise<string | undefined> {
  const home = homeFolder(denoHost);
  const folder = denoHost.env("XDG_CACHE_HOME") || (home && `${home}/.cache`);
  return folder && `${folder}/keyline/plugins/${await digestOf(path)}`;
}

function cached(file: string, stamp: string): string | undefined {
  try {
    const text = readTrusted(file);
    return text.startsWith(stamp) ? text.slice(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function keep(file: string, text: string): void {
  try {
    Deno.mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(`${file}.${Deno.pid}`, text, { mode: 0o600 });
    Deno.renameSync(`${file}.${Deno.pid}`, file);
  } catch {
    // The next start compiles it again.
  }
}

/** The result has `require` for its imports, and sets `exports`. Loading the compiler takes long, so results are kept. */
export async function compile(path: string, source: string): Promise<string> {
  const file = await cacheFileFor(path);
  const stamp = `${await digestOf(COMPILER + source)}\n`;
  const known = file && cached(file, stamp);
  if (known) return known;
  const compiler: { transform: typeof transform } = await import(COMPILER);
  const transforms = /\.m?ts$/.test(path)
    ? ["typescript", "imports"] as const
    : ["imports"] as const;
  const code = compiler.transform(source, {
    transforms: [...transforms],
    disableESTransforms: true,
  })
    .code.replace(/^#!/, "//").replace(/\bimport\.meta\b/g, META);
  if (file) keep(file, stamp + code);
  return code;
}
