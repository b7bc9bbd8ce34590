/** The sources that a key may ask for in place of the application's completer. */
import { expandGlob } from "../host/glob.ts";
import type { Host } from "../host/host.ts";
import { hostNames } from "../host/host_names.ts";
import { userNames } from "../host/paths.ts";
import { hasWildcards } from "../text/glob.ts";
import { quote } from "../text/tokens.ts";
import type { CompletionRequest, Completions } from "./completer.ts";
import { inShellWords, optionBefore, type Source, SOURCES } from "./sources.ts";

/** A key that asks for variables by name needs no `$` before them, and ends the word as bash does. */
function variableNames({ word, cursor }: CompletionRequest, host: Host): Completions {
  const [, brace, typed] = /(\$\{)?(\w*)$/.exec(word)!;
  const suffix = brace ? "} " : " ";
  return {
    start: cursor - typed.length,
    candidates: Object.keys(host.variables()).sort().map((text) => ({ text, suffix })),
  };
}

function users({ word }: CompletionRequest, host: Host): Completions {
  const tilde = word.startsWith("~") ? "~" : "";
  const suffix = tilde ? "/" : " ";
  return { candidates: userNames(host).map((name) => ({ text: tilde + name, suffix })) };
}

function hosts({ word, start }: CompletionRequest, host: Host): Completions {
  return { start: start + word.indexOf("@") + 1, candidates: hostNames(host) };
}

/** The files that the word matches, if it is a pattern. */
export function patternMatches(request: CompletionRequest, host: Host): Completions | undefined {
  if (!hasWildcards(request.word) || /["']/.test(request.word)) return undefined;
  const option = optionBefore(request.word, host);
  const word = request.word.slice(option.length);
  const exact = expandGlob(word, host);
  const paths = exact.length > 0 ? exact : expandGlob(`${word}*`, host);
  return {
    start: request.start + option.length,
    query: "",
    filter: false,
    candidates: paths.map((text) => ({
      text,
      kind: host.stat(text)?.isDirectory ? "folder" : "file",
    })),
    // What several matches share would say less than the pattern does.
    quote: (text, isWhole) => isWhole || paths.includes(text.slice(0, -1)) ? quote(text) : word,
  };
}

/** A key that asks for this has bash's way: what the matches share takes the pattern's place. */
function patterns(request: CompletionRequest, host: Host): Completions | undefined {
  const found = inShellWords(patternMatches)(request, host);
  return found ? { ...found, quote: (text) => quote(text) } : SOURCES.paths(request, host);
}

export const NAMED_SOURCES: ReadonlyMap<string, Source> = new Map([
  ["paths", SOURCES.paths],
  ["shell", SOURCES.shell],
  ["patterns", patterns],
  ["commands", SOURCES.commands],
  ["variables", variableNames],
  ["users", users],
  ["hosts", hosts],
]);
