/**
 * Has V8 compile the functions of a first line together with their file, so that Deno's code cache
 * keeps them. V8 does that for a function in parentheses. Marking every function would gain less,
 * and would slow down a runtime that has no cache.
 * @module
 */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
// deno-lint-ignore no-import-prefix
import { parse } from "npm:acorn@8.15.0";
import { ROOT } from "./import_map.ts";
import { runDeno } from "./run_deno.ts";

/** A line of each kind that Debian's /etc/inputrc has. */
const INPUTRC = String.raw`set input-meta on
$if mode=emacs
"\e[1~": beginning-of-line
"\e\e[C": forward-word
$if term=rxvt
"\eOc": forward-word
$endif
$endif
`;

interface Coverage {
  url: string;
  functions: { ranges: { startOffset: number; count: number }[] }[];
}

/** Runs `first_line.ts` in a home of its own, so that the builder's files make no difference. */
async function coverageOfFirstLine(folder: string): Promise<Coverage[]> {
  const home = await Deno.makeTempDir();
  const [inputrc, reports] = [join(home, "inputrc"), join(home, "coverage")];
  try {
    await Deno.writeTextFile(inputrc, INPUTRC);
    const program = join(ROOT, "tools", "first_line.ts");
    await runDeno({
      args: ["run", "-A", "--no-config", `--coverage=${reports}`, program, folder],
      clearEnv: true,
      env: { HOME: home, DENO_DIR: join(home, "deno"), INPUTRC: inputrc, SHELL: "/bin/sh" },
    }, (message) => new Error(`the bundle takes no line: ${message}`));
    return Array.from(Deno.readDirSync(reports))
      .map(({ name }) => JSON.parse(Deno.readTextFileSync(join(reports, name))));
  } finally {
    await Deno.remove(home, { recursive: true });
  }
}

/** Turns the declarations that begin at `starts` into expressions, and puts those first, as hoisting would. */
export function withHints(code: string, starts: Set<number>): string {
  const statements = parse(code, { ecmaVersion: "latest", sourceType: "module" }).body;
  // In a cycle of imports, another file could call a declaration before this one has run.
  if (statements.some(({ type }) => type === "ImportDeclaration")) return code;
  let [hinted, rest, copiedTo] = ["", "", 0];
  for (const statement of statements) {
    if (statement.type !== "FunctionDeclaration" || !starts.has(statement.start)) continue;
    const { id, start, end } = statement;
    hinted += `var ${id.name}=(${code.slice(start, end)});\n`;
    rest += `${code.slice(copiedTo, start)};`;
    copiedTo = end;
  }
  return hinted + rest + code.slice(copiedTo);
}

/** Rewrites the bundled library in `folder`. */
export async function addCompileHints(folder: string): Promise<void> {
  const realFolder = await Deno.realPath(folder);
  for (const { url, functions } of await coverageOfFirstLine(realFolder)) {
    const path = fileURLToPath(url);
    if (!path.startsWith(realFolder)) continue;
    const called = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count > 0);
    const starts = new Set(called.map(({ startOffset }) => startOffset));
    await Deno.writeTextFile(path, withHints(await Deno.readTextFile(path), starts));
  }
}
