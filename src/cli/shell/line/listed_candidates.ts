/** Reads the candidates that a shell has given. */
import type { Candidate, Completions, Host } from "../../../../mod.ts";
import { baseName, expandTilde } from "../../../host/paths.ts";
import { innermostWordAt, tokenize, unquote } from "../../../text/tokens.ts";
import { withBytesSpeltForFish } from "../quoting.ts";

/** Readline has replaced the word with all its candidates, each quoted and followed by a space. */
export function insertedCandidates(
  typed: string,
  inserted: string,
  breaks: string,
  host: Host,
): Completions {
  const word = tokenize(`${typed}x`).at(-1)!;
  const lastBreak = [...word.text.matchAll(/\\.|'[^']*'?|"(?:\\.|[^"])*"?|([^])/gs)]
    .findLast(([, plain]) => plain && plain !== "@" && breaks.includes(plain));
  const start = word.start + (lastBreak ? lastBreak.index + 1 : 0);
  const candidates = tokenize(inserted === typed ? "" : inserted.slice(start)).map(
    ({ text }): Candidate => {
      const path = expandTilde(unquote(text).text, host);
      const file = host.stat(path);
      return file
        ? { text, label: baseName(path), kind: file.isDirectory ? "folder" : "file" }
        : { text, suffix: text.endsWith("=") ? "" : " " };
    },
  );
  return { start, candidates, filter: false };
}

export function fishCandidates(before: string, listing: string): Completions {
  const word = innermostWordAt(before, before.length);
  const candidates = listing.split("\n").filter(Boolean).map((line): Candidate => {
    const [escaped, description] = line.split("\t");
    const text = withBytesSpeltForFish(escaped, "");
    const label = word.text.includes("/") ? /[^/]*\/?$/.exec(text)![0] : text;
    return { text, label, description, suffix: /[/=@:.,-]$/.test(text) ? "" : " " };
  });
  return { start: word.start, candidates, filter: false };
}
