/** A wrapped program's history: keyline's own file, and rlwrap's of plain lines. */
import type { HistoryOptions } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { homeFolder, normalizePath } from "../../host/paths.ts";
import { replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { denoStorage } from "../../platform/deno/storage.ts";
import { decodeLatin1, decodeLines, encodeText } from "../../text/encoding.ts";
import { isForeignHistory, readHistoryLines, stateFile } from "../editor_options.ts";
import { type Arguments, UsageError } from "../usage.ts";

const PLAIN_FILE_LIMIT = 256 << 20;
const DUPLICATES = ["keep", "consecutive", "erase"] as const;
const NEWLINE = 10;

/** Where rlwrap keeps a program's history or completions. */
export function rlwrapFile(name: string, kind: "history" | "completions"): string | undefined {
  const [own, home] = [denoHost.env("RLWRAP_HOME"), homeFolder(denoHost)];
  return own ? `${own}/${name}_${kind}` : home && `${home}/.${name}_${kind}`;
}

function plainLines(file: string): string[] {
  return statIfExists(file)?.isFile
    ? decodeLines(denoHost.readFile(file, PLAIN_FILE_LIMIT)).split("\n").filter(Boolean)
    : [];
}

type Warn = (message: string) => void;

/** A file of plain lines, which other wrappers may be adding to. */
export class PlainHistory {
  readonly #added = new Set<string>();
  #hasWarned = false;

  constructor(
    private readonly path: string,
    private readonly limit: number,
    private readonly erasesRepeats: boolean,
  ) {}

  add(line: string, warn: Warn): Promise<void> {
    return this.#append(line).catch((error) => this.#report("is not saved", error, warn));
  }

  /** Drops earlier repeats of what has been added, and cuts the file down to its limit. */
  trim(warn: Warn): Promise<void> {
    return this.#rewrite().catch((error) => this.#report("is not cut back", error, warn));
  }

  #report(outcome: string, error: unknown, warn: Warn): void {
    if (!this.#hasWarned) warn(`history ${outcome} in ${this.path}: ${reasonOf(error)}`);
    this.#hasWarned = true;
  }

  async #append(line: string): Promise<void> {
    if (this.erasesRepeats) this.#added.add(decodeLatin1(new TextEncoder().encode(line)));
    const file = await denoStorage.lock(this.path);
    try {
      const { size } = file.info();
      const lead = size > 0 && file.read(size - 1, size)[0] !== NEWLINE ? "\n" : "";
      file.append(new TextEncoder().encode(`${lead}${line}\n`));
    } finally {
      file.close();
    }
  }

  async #rewrite(): Promise<void> {
    const hasWork = this.limit < Infinity || this.#added.size > 0;
    if (!hasWork || !statIfExists(this.path)?.isFile) return;
    const file = await denoStorage.lock(this.path);
    try {
      // A character for each byte, so that lines in any encoding are written back as they were.
      const lines = decodeLatin1(file.read(0, file.info().size)).replace(/\n$/, "").split("\n");
      const kept = lines.filter((line, index) =>
        !this.#added.has(line) || !lines.includes(line, index + 1)
      )
        .slice(-this.limit);
      if (kept.length === lines.length) return;
      replaceFile(this.path, encodeText(`${kept.join("\n")}\n`, { name: "latin1", hasBom: false }));
    } finally {
      file.close();
    }
  }
}

export interface WrapHistory {
  options: HistoryOptions;
  plain: PlainHistory | undefined;
  isOff: boolean;
}

function sizeOf({ histsize }: Arguments["options"]): number {
  if (histsize === undefined || /^-?\d+$/.test(histsize)) return Number(histsize ?? Infinity);
  throw new UsageError(`-s takes a number, not "${histsize}"`);
}

/** The file that new lines go to is rlwrap's if the user has one, or has named one that is not keyline's. */
export async function historyFor({ options }: Arguments, name: string): Promise<WrapHistory> {
  const size = sizeOf(options);
  const named = options["history-filename"];
  const usual = rlwrapFile(name, "history");
  const usesUsual = usual && (denoHost.env("RLWRAP_HOME") || statIfExists(usual));
  const own = stateFile(`wrap/${name}`);
  const chosen = named ?? options.history ?? (usesUsual ? usual : own);
  const file = chosen && normalizePath(chosen, Deno.cwd());
  const isRlwraps = named !== undefined || chosen === usual;
  const isPlain = !!file && (isForeignHistory(file) || isRlwraps && !statIfExists(file)?.size);
  const stored = (path?: string) =>
    path && statIfExists(path)?.isFile ? readHistoryLines(path) : [];
  const isWritten = size > 0;
  const earlier = chosen === usual ? await stored(own) : [];
  const entries = earlier.concat(isPlain ? plainLines(file) : isWritten ? [] : await stored(file));
  return {
    options: {
      file: isWritten && !isPlain ? file : undefined,
      entries: entries.length > 0 ? entries : undefined,
      limit: Math.max(1, Math.abs(size)),
      duplicates: DUPLICATES[Number(options["history-no-dupes"] ?? 1)],
      ignoreSpace: false,
    },
    plain: isWritten && isPlain
      ? new PlainHistory(file, size, options["history-no-dupes"] === "2")
      : undefined,
    isOff: size === 0,
  };
}
