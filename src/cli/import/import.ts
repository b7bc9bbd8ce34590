import { type FoundShell, shellOf } from "../../dialects/shared/loading/finding.ts";
import { madeFromLine } from "../../dialects/shared/loading/imported.ts";
import { changes, defaultListing } from "../../dialects/shared/loading/lister.ts";
import { Loader } from "../../dialects/shared/loading/loader.ts";
import { takeSteps } from "../../dialects/shared/loading/steps.ts";
import { folderOf, isPlainFile } from "../../host/paths.ts";
import { replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { functionsUsedBy } from "../../plugins/system/shell_code.ts";
import { showControls } from "../../text/width.ts";
import { configured } from "../configured.ts";
import { print, printError } from "../output.ts";
import { UsageError } from "../usage.ts";
import { askShell } from "./ask.ts";

/** `keyline import`: the bindings that the user's shell really has, written to a file that keyline loads. */
const SEAL = /^# Written by keyline import \((\w+)\).*\n/;

async function digestOf(text: string): Promise<string> {
  const bytes = new Uint8Array(
    await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)),
  );
  return Array.from(bytes.slice(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The first line holds a digest of the rest, which tells keyline's own file from one that was edited. */
async function refuseUsersWork(file: string): Promise<void> {
  if (!statIfExists(file)) return;
  const text = isPlainFile(file, denoHost) ? await Deno.readTextFile(file) : "";
  if (SEAL.exec(text)?.[1] === await digestOf(text.replace(SEAL, ""))) return;
  throw new Error(
    `${file} has changes that keyline import did not make; move it away to import again`,
  );
}

/** The shell's start-up files, and those that they are seen to source. */
async function filesOf({ files, dialect }: FoundShell): Promise<string[]> {
  const { parts } = await configured({ config: false });
  const loader = new Loader(parts, { application: "keyline", isFound: true });
  await takeSteps(loader.loadTogether(files, dialect.name));
  return [...new Set(loader.sources.files)];
}

export async function run(): Promise<number> {
  const program = Deno.env.get("SHELL") ?? "";
  const shell = shellOf(denoHost);
  if (!shell) {
    throw new UsageError(
      `$SHELL is ${program || "not set"}; keyline import can ask bash, zsh, fish and tcsh`,
    );
  }
  const { name, imported: file } = shell;
  if (!file) throw new UsageError("there is no home folder to write to");
  await refuseUsersWork(file);
  printError(
    `Starting ${
      showControls(program)
    }, which runs your start-up files, to ask it for its bindings.\n`,
  );
  const lister = await shell.dialect.shell!.loadLister();
  const answer = await askShell(program, lister);
  const listing = lister.read(answer.listing);
  const defaults = await defaultListing(program, lister, denoHost, listing);
  const lines = [...lister.preamble?.(listing) ?? [], ...changes(defaults, listing)];
  const functions = functionsUsedBy(lines.join("\n"), (word) => answer.functions.get(word));
  const text =
    `# What ${name} has beyond its defaults. Put changes of your own in the file "config" beside this.\n${
      [madeFromLine(await filesOf(shellOf(denoHost)!), denoHost), ...lines, ...functions].join("\n")
    }\n`;
  await refuseUsersWork(file);
  await Deno.mkdir(folderOf(file), { recursive: true });
  // Functions may hold secrets.
  if (!statIfExists(file)) await Deno.writeTextFile(file, "", { mode: 0o600, createNew: true });
  replaceFile(
    file,
    new TextEncoder().encode(`# Written by keyline import (${await digestOf(text)}).\n${text}`),
  );
  print([
    `Wrote ${file}; keyline check says what is used.`,
  ]);
  return 0;
}
