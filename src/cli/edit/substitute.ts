/** vi's `:s`. */
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import type { Range } from "../../text/buffer.ts";
import type { Pattern } from "./pattern/pattern.ts";
import type { Match } from "./pattern/scan.ts";
import { expandReplacement } from "./pattern/syntax.ts";
import { patternFrom, splitFields } from "./search.ts";

class LastSubstitution {
  given: { pattern: Pattern; replacement: string; flags: string } | undefined;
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

function isPlain(replacement: string): boolean {
  return !/[\\&]/.test(replacement);
}

function matchesIn(
  { line, perKey: { signal } }: Context,
  range: Range,
  { pattern, replacement, flags }: Substitution,
): AsyncGenerator<Match[]> {
  const options = { oncePerLine: !flags.includes("g"), wantsGroups: !isPlain(replacement) };
  return pattern.matchesIn(line, range, signal, options);
}

/** The text changes only once all is found, so that ctrl-c leaves it as it was. */
async function replaceAll(
  context: Context,
  range: Range,
  substitution: Substitution,
): Promise<number> {
  const { line } = context;
  const { replacement } = substitution;
  const expand = isPlain(replacement) ? () => replacement : expandReplacement;
  // One edit for each batch takes far less memory than one for each match, or than one for all.
  const edits: (Range & { text: string })[] = [];
  let count = 0;
  for await (const batch of matchesIn(context, range, substitution)) {
    const pieces: string[] = [];
    const [{ start }] = batch;
    let end = start;
    for (const match of batch) {
      pieces.push(line.slice(end, match.start), expand(replacement, match.groups));
      end = match.end;
    }
    edits.push({ start, end, text: pieces.join("") });
    count += batch.length;
  }
  if (count === 0) return 0;
  line.cursor = line.lineStart(edits[0].start);
  let shift = 0;
  for (const { start, end, text } of edits) {
    line.replace(start + shift, end + shift, text);
    shift += text.length - (end - start);
  }
  line.cursor = indentEnd(line);
  return count;
}

async function replaceAsking(
  context: Context,
  range: Range,
  substitution: Substitution,
): Promise<number> {
  const { line, decorations } = context;
  let [count, shift, answer] = [0, 0, ""];
  for (const match of (await Array.fromAsync(matchesIn(context, range, substitution))).flat()) {
    const [start, end] = [match.start + shift, match.end + shift];
    line.cursor = start;
    decorations.match = { start, end };
    if (answer !== "a") {
      answer = await choose(context, "Replace? (y, n, a for all, l for last, or q)", "ynal", "q");
    }
    if (answer === "") break;
    if (answer === "n") continue;
    const replacement = expandReplacement(substitution.replacement, match.groups);
    line.replace(start, end, replacement);
    shift += replacement.length - (end - start);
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
