/** Completes arguments by bash's own rules: those of `complete`, and so of bash-completion. */
import type { Candidate, Completions, Host } from "../../../mod.ts";
import { baseName, expandTilde } from "../../host/paths.ts";
import { quote, unquote } from "../../text/tokens.ts";
import { type Message, shellWord } from "./channel.ts";
import type { ArgumentCompleter } from "./completion.ts";
import type { Inquiry } from "./inquiry.ts";

/** A word in the pieces that Readline would give bash: `--a=b` is `--a`, `=` and `b`. */
function splitAtBreaks(word: string, breaks: string[]): string[] {
  const pieces = [""];
  for (const [piece] of word.matchAll(/\\.|'[^']*'?|"(?:\\.|[^"])*"?|[^]/gs)) {
    const last = pieces.at(-1)!;
    if (last !== "" && breaks.includes(piece) !== breaks.includes(last[0])) pieces.push(piece);
    else pieces[pieces.length - 1] += piece;
  }
  return pieces;
}

function completionsFrom(
  { fields: [options = "", ...replies] }: Message,
  typed: string,
  start: number,
  host: Host,
): Completions | undefined {
  if (replies.length === 0) {
    const fallsBack = options === "" || / (default|bashdefault|dirnames|plusdirs) /.test(options);
    return fallsBack ? undefined : { candidates: [] };
  }
  const areFiles = options.includes(" filenames ");
  const suffix = options.includes(" nospace ") ? "" : " ";
  const { text: unquoted, openQuote } = unquote(typed);
  const candidates = replies.toSorted().map((reply): Candidate => {
    // Under `nospace`, a completer adds the space itself where it wants one.
    if (!areFiles) {
      return { text: reply.replace(/ $/, ""), suffix: reply.endsWith(" ") ? " " : suffix };
    }
    const text = reply.replace(/(?<=.)\/$/, "");
    const isFolder = host.stat(expandTilde(text, host))?.isDirectory;
    return { text, label: baseName(text), suffix, kind: isFolder ? "folder" : "file" };
  });
  const query = areFiles ? unquoted : typed.slice(openQuote.length);
  const escaped = (text: string) =>
    typed.startsWith("~") ? quote(text, openQuote).replace(/^\\~/, "~") : quote(text, openQuote);
  return {
    start,
    // A completer may answer with words that do not begin as the typed one does.
    query: candidates.every(({ text }) => text.startsWith(query)) ? query : "",
    candidates,
    quote(text, isWhole) {
      if (!isWhole && text.length < query.length) return typed;
      return openQuote + (areFiles ? escaped(text) : text) + (isWhole ? openQuote : "");
    },
  };
}

export function bashArguments(inquiry: Inquiry, host: Host): ArgumentCompleter {
  return (command, { text, cursor, signal }) => {
    const breaks = [...inquiry.knowledge.wordBreaks].filter((each) => !`"'@`.includes(each));
    const words = command.flatMap((token) => splitAtBreaks(token.text, breaks));
    const typed = breaks.includes(words.at(-1)![0]) ? "" : words.at(-1)!;
    const args = [text.slice(command[0].start, cursor), typed.replace(/^["']/, ""), ...words];
    const answer = inquiry.ask(`__keyline_complete ${args.map(shellWord).join(" ")}`, signal);
    const use = (message: Message | undefined) =>
      message && completionsFrom(message, typed, cursor - typed.length, host);
    return answer instanceof Promise ? answer.then(use) : use(answer);
  };
}
