import type { Host } from "../../../host/host.ts";
import { digestOfAnswers, type Question } from "../../../host/observations.ts";
import type { FoundShell } from "./finding.ts";

/** The line by which a file of `keyline import` knows whether the shell's files have changed since. */
const MADE_FROM = /^# Made from (\S+) (\[.*\])$/m;
const FILE_LIMIT = 1 << 20;

function digestOf(files: string[], host: Host): string {
  return digestOfAnswers(
    files.flatMap((file): Question[] => [["stat", file], ["readFile", file]]),
    host,
  );
}

export function madeFromLine(files: string[], host: Host): string {
  return `# Made from ${digestOf(files, host)} ${JSON.stringify(files)}`;
}

export function isImportCurrent({ imported, files }: FoundShell, host: Host): boolean {
  try {
    const [, digest, list] = MADE_FROM.exec(
      new TextDecoder().decode(host.readFile(imported!, FILE_LIMIT)),
    )!;
    const known: string[] = JSON.parse(list);
    return files.every((file) => known.includes(file)) && digest === digestOf(known, host);
  } catch {
    return false;
  }
}
