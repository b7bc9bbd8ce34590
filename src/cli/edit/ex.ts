/** vi's command line: `:w`, `:q`, `:N`, `:s` and `:d`. */
import type { Range, TextBuffer } from "../../text/buffer.ts";
import { OPERATORS } from "../../vi/operators.ts";
import { lineRegion } from "../../vi/region.ts";
import type { Context } from "../../widgets/context.ts";
import { indentEnd } from "../../widgets/motion.ts";
import type { Result } from "../../widgets/widget.ts";
import type { Saving } from "./saving.ts";
import { LastPattern, rememberPattern, viPattern } from "./search.ts";

const ADDRESS = String.raw`(?:\d+|[.$]|'.)?(?:[-+]\d*)?`;
const COMMAND = new RegExp(
  String.raw`^[\s:]*(%|${ADDRESS})(?:,(${ADDRESS}))?\s*([a-z]*)(!?)\s*(.*)$`,
  "s",
);

/** The start of the line that an address names. */
function lineAt(line: TextBuffer, address: string, mustExist: boolean): number {
  const [, base, offset] = /^('.|[^-+]*)(.*)$/.exec(address)!;
  const anchor = base[0] === "'"
    ? line.anchors.get(base[1])
    : base === "$"
    ? line.length
    : line.cursor;
  if (anchor === undefined) throw new RangeError(`the mark ${base[1]} is not set`);
  const start = /^\d/.test(base) ? line.lineAfter(0, Number(base) - 1) : anchor;
  const distance = Number(offset.length === 1 ? `${offset}1` : offset);
  const found = line.lineAfter(start, distance);
  const wanted = (/^\d/.test(base) ? Math.max(0, Number(base) - 1) : line.lineNumber(start)) +
    distance;
  if (mustExist && line.lineNumber(found) !== wanted) {
    throw new RangeError(`there is no line ${wanted + 1}`);
  }
  return found;
}

function substitute(context: Context, { start, end }: Range, argument: string): Result {
  const { line } = context;
  const delimiter = argument[0];
  if (!delimiter || /[\w\s\\]/.test(delimiter)) {
    return context.fail("write it as s/pattern/replacement/flags");
  }
  const fields = [""];
  for (const [piece] of argument.slice(1).matchAll(/\\?./gs)) {
    if (piece === delimiter) fields.push("");
    else fields[fields.length - 1] += piece === `\\${delimiter}` ? delimiter : piece;
  }
  const [source, replacement = "", flags = ""] = fields;
  if (/[^giI\s]/.test(flags)) return context.fail(`unknown flags ${flags}: there are g and i`);
  const last = context.perEditor.get(LastPattern);
  const found = source ? viPattern(source, flags.includes("i")) : last.pattern;
  if (!found) return context.fail("there is no previous search");
  rememberPattern(context, found);
  const pattern = new RegExp(found, found.flags.replace(flags.includes("g") ? "m" : /[gm]/g, ""));
  let count = 0;
  let lastChanged = 0;
  const expand = (groups: unknown[]) =>
    replacement.replace(/&|\\./gs, (token) => {
      const group = token === "&"
        ? groups[0]
        : /\d/.test(token[1])
        ? groups.slice(0, -2)[Number(token[1])] ?? ""
        : undefined;
      return `${group ?? { r: "\n", n: "\n", t: "\t" }[token[1]] ?? token[1]}`;
    });
  const lines = line.slice(start, end).split("\n").map((text, index) =>
    text.replace(pattern, (...groups: unknown[]) => (count++, lastChanged = index, expand(groups)))
  );
  if (count === 0) return context.fail(`not found: ${source}`);
  line.cursor = start;
  line.replace(start, end, lines.join("\n"));
  line.cursor = indentEnd(line, start + lines.slice(0, lastChanged + 1).join("\n").length);
  context.decorations.say(`replaced ${count}`);
}

export function runExCommand(context: Context, saving: Saving, text: string): Result {
  const { line } = context;
  const [, from, to, name, bang, argument] = COMMAND.exec(text)!;
  const isForced = bang === "!";
  const ends = from === "%"
    ? [0, line.length]
    : [from, to ?? from].map((address) => lineAt(line, address, name !== ""));
  const region = lineRegion(line, ends[0], ends[1]);
  const is = (word: string) => name !== "" && word.startsWith(name);
  if (name === "" && argument === "") line.cursor = from ? indentEnd(line, ends[1]) : line.cursor;
  else if (is("substitute")) return substitute(context, region.ranges[0], bang + argument);
  else if (is("delete")) {
    return OPERATORS.delete.apply(context, region, { count: undefined, register: undefined });
  } else if (from && from !== "%") return context.fail(`:${name} takes no range`);
  else if (is("write")) return saving.save(context, isForced, argument.trim());
  else if (name === "wq" || (is("xit") && saving.isModified(line))) {
    return saving.saveAndLeave(context, isForced, argument.trim());
  } else if (!is("quit") && !is("xit") && name !== "qa") {
    return context.fail(`unknown command: ${text}`);
  } else if (!isForced && saving.isModified(line)) {
    return context.fail("there are unsaved changes: :wq saves them, :q! drops them");
  } else saving.leave(context);
}
