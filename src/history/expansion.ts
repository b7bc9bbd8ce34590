/** History references as csh and bash write them: `!!`, `!-2:1`, `!git:$:h`, `^old^new`. */
import { firstOf } from "../text/sequences.ts";
import { singleQuoted, tokenize } from "../text/tokens.ts";
import type { HistoryStore } from "./store.ts";

const EVENT = String.raw`!|#|-?\d+|\?[^?\n]+\??|\{[^}]+\}|[^\s:=("'$^*;&|<>)]+|(?=[:$^*])`;
const WORDS = String.raw`:?[$^*]|:\d+(?:\*|-(?:\d+|\$)?)?|:-(?:\d+|\$)`;
const MODIFIER = String.raw`:[htreulq]|:g?s/[^/]*/[^/\s]*/?`;
const REFERENCE = new RegExp(`!(${EVENT})(${WORDS})?((?:${MODIFIER})*)`, "y");
/** Text in which a `!` is no reference: an escaped one, `$!`, `${!name}` and `[!a]`. */
const PLAIN = /\\.|\$!|\$\{!|\[!/y;
/** The same outside double quotes: a comment, or single quotes, which may be open while one types. */
const PLAIN_IF_UNQUOTED = /'[^']*'?|(?<=^|[\s;&|(])#.*/y;

function matchAt(pattern: RegExp, line: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(line);
}

function* referencesIn(line: string): Generator<RegExpExecArray> {
  let isQuoted = false;
  // Quoting starts anew inside `$(`.
  const wasQuoted: boolean[] = [];
  for (let index = 0; index < line.length;) {
    const plain = matchAt(PLAIN, line, index) ??
      (isQuoted ? null : matchAt(PLAIN_IF_UNQUOTED, line, index));
    const reference = plain ? null : matchAt(REFERENCE, line, index);
    if (reference && reference[0] !== "!") yield reference;
    const piece = (plain ?? reference)?.[0] ?? line[index];
    if (piece === '"') isQuoted = !isQuoted;
    else if (piece === "(" && (!isQuoted || line[index - 1] === "$")) {
      wasQuoted.push(isQuoted);
      isQuoted = false;
    } else if (piece === ")" && !isQuoted) isQuoted = wasQuoted.pop() ?? false;
    index += piece.length;
  }
}

/** A line's words, as history references and last-argument widgets count them. */
export function historyWords(line: string): string[] {
  return tokenize(line).map(({ text }) => text).filter((word) => word !== "\n");
}

function findEvent(history: HistoryStore, event: string, end: number): string | undefined {
  const name = event.replace(/^\{(.*)\}$/, "$1");
  if (/^\d+$/.test(name)) {
    return firstOf(history, (_, index) => index >= Number(name) - 1)?.text;
  }
  let skipped = /^-\d+$/.test(name) ? -Number(name) - 1 : 0;
  const query = name[0] === "?"
    ? { text: name.replace(/^\?|\?$/g, "") }
    : { text: /^(!|-\d+)$/.test(name) ? "" : name, isPrefix: true, accepts: () => skipped-- <= 0 };
  const id = history.find(query, end - 1, -1);
  return id === undefined ? undefined : history.text(id);
}

function selectWords(line: string, designator: string): string {
  const words = historyWords(line);
  const last = words.length - 1;
  const range = designator.replace(/^:/, "").replace("^", "1").replace(/^\*/, "1*")
    .replace("*", "-$").replaceAll("$", `${last}`);
  const [from, to = from] = range.split("-");
  const end = to === "" ? last - 1 : Number(to);
  if (end > last) throw new RangeError(`${designator}: the line has no such word`);
  return words.slice(Number(from), end + 1).join(" ");
}

function modify(text: string, modifier: string): string {
  const [kind, old, replacement] = modifier.slice(1).split("/");
  const changes: Record<string, () => string> = {
    h: () => text.replace(/\/[^/]*$/, ""),
    t: () => text.slice(text.lastIndexOf("/") + 1),
    r: () => text.replace(/\.[^./]*$/, ""),
    e: () => /\.([^./]*)$/.exec(text)?.[1] ?? "",
    u: () => text.replace(/\p{Ll}/u, (letter) => letter.toUpperCase()),
    l: () => text.replace(/\p{Lu}/u, (letter) => letter.toLowerCase()),
    q: () => singleQuoted(text),
    s: () => text.replace(old, () => replacement),
    gs: () => text.replaceAll(old, () => replacement),
  };
  if (old !== undefined && !text.includes(old)) {
    throw new RangeError(`${old}: nothing to substitute`);
  }
  return changes[kind]();
}

/**
 * Replaces the references in `line`, as if it were entered just before the entry `end`. `!#`, the
 * line so far, is replaced only if `includesSelf`.
 */
export function expandHistory(
  line: string,
  history: HistoryStore,
  end: number,
  includesSelf: boolean,
): string {
  const lineOf = (event: string, at: number) => {
    const found = event === "#"
      ? expandHistory(line.slice(0, at), history, end, false).trimEnd()
      : findEvent(history, event || "!", end);
    if (found === undefined) throw new RangeError(`!${event}: event not found`);
    return found;
  };
  const quick = /^\^([^^]+)\^([^^]*)\^?/.exec(line);
  if (quick) {
    const previous = lineOf("!", 0);
    if (!previous.includes(quick[1])) throw new RangeError(`${quick[1]}: nothing to substitute`);
    return previous.replace(quick[1], () => quick[2]) + line.slice(quick[0].length);
  }
  let expanded = "";
  let copied = 0;
  for (const reference of referencesIn(line)) {
    const [whole, event, words, modifiers] = reference;
    if (event === "#" && !includesSelf) continue;
    const source = lineOf(event, reference.index);
    const changes: string[] = modifiers.match(new RegExp(MODIFIER, "g")) ?? [];
    expanded += line.slice(copied, reference.index) +
      changes.reduce(modify, words ? selectWords(source, words) : source);
    copied = reference.index + whole.length;
  }
  return expanded + line.slice(copied);
}
