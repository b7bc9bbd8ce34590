/** Replacing by a pattern: vi's `:s`, and the same with questions for other keys. */
import type { Line, TextRange } from "../../../mod.ts";
import { splitFields } from "../../text/patterns.ts";
import type { Desk } from "./desk.ts";
import { choose, indentEnd, replaceExactly, say } from "./lines.ts";
import { expandDollars, javaScriptPattern, withGroupNumbers } from "./pattern/javascript.ts";
import type { Pattern } from "./pattern/pattern.ts";
import type { Match } from "./pattern/scan.ts";
import { expandReplacement } from "./pattern/syntax.ts";

export interface Substitution {
  pattern: Pattern;
  replacement: string;
  flags: string;
}

/** Without fields, the last substitution is repeated, with its flags only after `&`. */
function substitutionFrom(line: Line, desk: Desk, argument: string): Substitution {
  const last = desk.lastSubstitution;
  const repeats = /^[\w\s&]*$/.test(argument);
  const [source, replacement = "", flags = ""] = repeats
    ? ["", "", argument]
    : splitFields(argument, 3);
  const unknown = /[^&gicIe\s]/.exec(flags);
  if (unknown) {
    throw new SyntaxError(`the flag ${unknown[0]} is not supported: there are g, i, I, c, e and &`);
  }
  const allFlags = flags.replace("&", last?.flags ?? "");
  if (!repeats) {
    const pattern = desk.patterns.use(line, source, allFlags.includes("i"));
    const expanded = replacement.replace(
      /\\.|~/g,
      (token) => token === "~" ? last?.replacement ?? "" : token,
    );
    return desk.lastSubstitution = { pattern, replacement: expanded, flags: allFlags };
  }
  if (!last) throw new Error("there is no previous substitution");
  return desk.lastSubstitution = { ...last, flags: allFlags };
}

function isPlain(replacement: string): boolean {
  return !/[\\&$]/.test(replacement);
}

function matchesIn(
  { content, signal }: Line,
  range: TextRange,
  { pattern, replacement, flags }: Substitution,
): AsyncGenerator<Match[]> {
  const options = { oncePerLine: !flags.includes("g"), wantsGroups: !isPlain(replacement) };
  return pattern.matchesIn(content, range, signal, options);
}

/** The text changes only once all is found, so that ctrl-c leaves it as it was. */
async function replaceAll(
  line: Line,
  range: TextRange,
  substitution: Substitution,
): Promise<number> {
  const { content } = line;
  const { replacement } = substitution;
  const expand = isPlain(replacement) ? () => replacement : expandReplacement;
  // One edit for each batch takes far less memory than one for each match, or than one for all.
  const edits: (TextRange & { text: string })[] = [];
  let count = 0;
  for await (const batch of matchesIn(line, range, substitution)) {
    const pieces: string[] = [];
    const [{ start }] = batch;
    let end = start;
    for (const match of batch) {
      pieces.push(content.slice(end, match.start), expand(replacement, match.groups));
      end = match.end;
    }
    edits.push({ start, end, text: pieces.join("") });
    count += batch.length;
  }
  if (count === 0) return 0;
  line.cursor = content.lineStart(edits[0].start);
  let shift = 0;
  for (const { start, end, text } of edits) {
    replaceExactly(line, text, { start: start + shift, end: end + shift });
    shift += text.length - (end - start);
  }
  line.cursor = indentEnd(line.content, line.cursor);
  return count;
}

async function replaceAsking(
  line: Line,
  desk: Desk,
  range: TextRange,
  substitution: Substitution,
  expand: typeof expandReplacement = expandReplacement,
): Promise<number> {
  let [count, shift, answer] = [0, 0, ""];
  for (const match of (await Array.fromAsync(matchesIn(line, range, substitution))).flat()) {
    const [start, end] = [match.start + shift, match.end + shift];
    line.cursor = start;
    if (answer !== "a") {
      desk.asksAbout = { start, end };
      answer = await choose(line, "Replace? (y, n, a for all, l for last, or q)", "ynal!", "q")
        .finally(() => desk.asksAbout = undefined);
      if (answer === "!") answer = "a";
    }
    if (answer === "") break;
    if (answer === "n") continue;
    const replacement = expand(substitution.replacement, match.groups);
    replaceExactly(line, replacement, { start, end });
    shift += replacement.length - (end - start);
    count++;
    if (answer === "l") break;
  }
  if (count > 0 && line.mode.startsWith("vi-")) line.cursor = indentEnd(line.content, line.cursor);
  return count;
}

export async function substitute(
  line: Line,
  desk: Desk,
  range: TextRange,
  argument: string,
): Promise<boolean> {
  const substitution = substitutionFrom(line, desk, argument);
  const asks = substitution.flags.includes("c");
  const count =
    await (asks
      ? replaceAsking(line, desk, range, substitution)
      : replaceAll(line, range, substitution));
  if (count > 0 || asks) say(line, `replaced ${count}`);
  return count > 0 || asks || substitution.flags.includes("e") || line.fail("not found");
}

/** Asks for a pattern and its replacement, and goes through the selection, or on from the cursor, or `all` of the text. */
export function replaceByPattern(line: Line, desk: Desk, extent?: string): void {
  const { selection, cursor, content: { length } } = line;
  // A match may begin at a range's end, which for whole lines is the start of another.
  const range = selection
    ? { start: selection.start, end: selection.end - 1 }
    : { start: extent === "all" ? 0 : cursor, end: length };
  line.selection = undefined;
  line.ask("replace pattern: ", (line, source) => {
    if (source === "") return;
    const pattern = desk.patterns.of(javaScriptPattern(source));
    line.ask(`replace ${source} with: `, async (line, replacement) => {
      const substitution = {
        pattern,
        replacement: withGroupNumbers(replacement, pattern.expression),
        flags: "g",
      };
      say(line, `replaced ${await replaceAsking(line, desk, range, substitution, expandDollars)}`);
    });
  });
}
