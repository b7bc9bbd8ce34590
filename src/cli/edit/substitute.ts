/** vi's `:s`. */
import type { Range } from "../../text/buffer.ts";
import type { Context } from "../../widgets/context.ts";
import { choose } from "../../widgets/dialogue.ts";
import { indentEnd } from "../../widgets/motion.ts";
import { expandReplacement, withinTime } from "./pattern.ts";
import { patternFrom, splitFields } from "./search.ts";

/** Text is joined in pieces of this many matches, as a list of them all would take far more memory. */
const BATCH = 4096;

class LastSubstitution {
  given: { pattern: RegExp; replacement: string; flags: string } | undefined;
}

type Substitution = NonNullable<LastSubstitution["given"]>;

/** Without fields, the last substitution is repeated, with its flags only after `&`. */
function substitutionFrom(context: Context, argument: string): Substitution {
  const last = context.perEditor.get(LastSubstitution);
  const repeats = /^[\w\s&]*$/.test(argument);
  const [source, replacement = "", flags = ""] = repeats
    ? ["", "", argument]
    : splitFields(argument, 3);
  const unknown = /[^&gicIe\s]/.exec(flags);
  if (unknown) {
    throw new SyntaxError(`the flag ${unknown[0]} is not supported: there are g, i, I, c, e and &`);
  }
  const allFlags = flags.replace("&", last.given?.flags ?? "");
  if (!repeats) {
    const pattern = patternFrom(context, source, allFlags.includes("i"));
    const expanded = replacement.replace(
      /\\.|~/g,
      (token) => token === "~" ? last.given?.replacement ?? "" : token,
    );
    return last.given = { pattern, replacement: expanded, flags: allFlags };
  }
  if (!last.given) throw new Error("there is no previous substitution");
  return last.given = { ...last.given, flags: allFlags };
}

/** The matches that start within a range, the first of each line unless all are wanted. */
function* matchesIn(
  text: string,
  { start, end }: Range,
  { pattern, flags }: Substitution,
): Generator<RegExpExecArray> {
  const own = new RegExp(pattern);
  // Only a pattern that names a newline needs the text behind the range.
  const searched = pattern.source.includes("\\n") ? text : text.slice(0, end);
  own.lastIndex = start;
  for (let match, lastEnd = -1; (match = own.exec(searched)) && match.index <= end;) {
    const matchEnd = match.index + match[0].length;
    if (match[0] !== "" || match.index !== lastEnd) yield match;
    const lineEnd = searched.indexOf("\n", match.index);
    const next = match[0]
      ? matchEnd
      : matchEnd + (searched.codePointAt(matchEnd)! > 0xffff ? 2 : 1);
    const endsLine = !flags.includes("g") || next === (lineEnd < 0 ? searched.length : lineEnd);
    if (endsLine && lineEnd < 0) return;
    own.lastIndex = endsLine ? Math.max(next, lineEnd + 1) : next;
    lastEnd = endsLine ? -1 : matchEnd;
  }
}

function replaceAll(context: Context, range: Range, substitution: Substitution): number {
  const { line, line: { text } } = context;
  const { replacement } = substitution;
  const isPlain = !/[\\&]/.test(replacement);
  let [count, start, end] = [0, -1, 0];
  const replaced = withinTime(text.length, () => {
    const batches: string[] = [];
    let pieces: string[] = [];
    for (const match of matchesIn(text, range, substitution)) {
      if (count++ === 0) start = end = match.index;
      pieces.push(
        text.slice(end, match.index),
        isPlain ? replacement : expandReplacement(replacement, match),
      );
      end = match.index + match[0].length;
      if (count % BATCH === 0) [batches[batches.length], pieces] = [pieces.join(""), []];
    }
    return batches.concat(pieces).join("");
  });
  if (count === 0) return 0;
  line.cursor = line.lineStart(start);
  line.replace(start, end, replaced);
  line.cursor = indentEnd(line);
  return count;
}

async function replaceAsking(
  context: Context,
  range: Range,
  substitution: Substitution,
): Promise<number> {
  const { line, line: { text }, decorations } = context;
  let [count, shift, answer] = [0, 0, ""];
  for (const match of withinTime(text.length, () => [...matchesIn(text, range, substitution)])) {
    const start = line.cursor = match.index + shift;
    decorations.match = { start, end: start + match[0].length };
    if (answer !== "a") {
      answer = await choose(context, "Replace? (y, n, a for all, l for last, or q)", "ynal", "q");
    }
    if (answer === "") break;
    if (answer === "n") continue;
    const replacement = expandReplacement(substitution.replacement, match);
    line.replace(start, start + match[0].length, replacement);
    shift += replacement.length - match[0].length;
    count++;
    if (answer === "l") break;
  }
  decorations.match = undefined;
  if (count > 0) line.cursor = indentEnd(line);
  return count;
}

export async function substitute(
  context: Context,
  range: Range,
  argument: string,
): Promise<boolean> {
  const substitution = substitutionFrom(context, argument);
  const asks = substitution.flags.includes("c");
  const count = await (asks ? replaceAsking : replaceAll)(context, range, substitution);
  if (count > 0 || asks) context.decorations.say(`replaced ${count}`);
  return count > 0 || asks || substitution.flags.includes("e") || context.fail("not found");
}
