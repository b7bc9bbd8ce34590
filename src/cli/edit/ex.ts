/** vi's command line. */
import type { Context } from "../../core/context.ts";
import type { Result } from "../../core/widget.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { Jumps } from "../../plugins/vi/jumps.ts";
import { lineStarts } from "../../plugins/vi/region.ts";
import type { Range } from "../../text/buffer.ts";
import { expandCommand, expandName, takeFormat } from "./ex_arguments.ts";
import {
  copyLines,
  filterLines,
  operateOnLines,
  readFile,
  readOutput,
  showOutput,
} from "./ex_lines.ts";
import { checkLine, type Lines, startOf, takeRange, textOf } from "./ex_ranges.ts";
import { formatNamed } from "./format.ts";
import { listen, type Pattern } from "./pattern/pattern.ts";
import type { SaveRequest, Saving } from "./saving.ts";
import { patternFrom, splitFields } from "./search.ts";
import { substitute } from "./substitute.ts";
import { ViewSettings } from "./view.ts";
import { WaitingLines } from "./waiting_lines.ts";

/** A command as it was typed. `lines` is the cursor's line unless `hasRange`. */
interface Typed {
  context: Context;
  saving: Saving;
  lines: Lines;
  hasRange: boolean;
  /** The range's last line as given, which may be 0. */
  under: number;
  isForced: boolean;
  argument: string;
}

/** Where the lines of a range start that match, or that do not. */
async function chosenLines(
  { line, perKey: { signal } }: Context,
  pattern: Pattern,
  range: Range,
  wantsMatching: boolean,
): Promise<number[]> {
  const matching: number[] = [];
  for await (const batch of pattern.matchesIn(line, range, signal, { oncePerLine: true })) {
    for (const { start } of batch) matching.push(line.lineStart(start));
  }
  if (wantsMatching) return matching;
  const isMatching = new Set(matching);
  return lineStarts(line, range).filter((start) => !isMatching.has(start));
}

/** Runs a command on each line that matches, or does not. The lines are followed as others change. */
async function onEachLine(
  { context, saving, lines, hasRange, argument }: Typed,
  wanted: boolean,
): Promise<boolean> {
  const { line, perKey: { signal } } = context;
  const [source, command = ""] = splitFields(argument);
  if (!/^[^\w\s]/.test(argument) || !/\S/.test(command)) {
    return context.fail("write it as g/pattern/command");
  }
  if (/^\s*[gv]/.test(command)) return context.fail(":g within :g is not supported");
  const pattern = patternFrom(context, source);
  const range = hasRange ? textOf(line, lines) : { start: 0, end: line.length };
  const starts = await chosenLines(context, pattern, range, wanted);
  if (starts.length === 0) return context.fail("not found");
  const waiting = new WaitingLines(line, starts);
  for (let next; (next = waiting.take()) !== undefined;) {
    await listen(signal);
    line.cursor = next;
    await runExCommand(context, saving, command);
  }
  context.decorations.message = undefined;
  return true;
}

function saveRequest({ saving, isForced, argument }: Typed): SaveRequest {
  const [format, name] = takeFormat(argument);
  return { name: expandName(name, saving.document.path), isForced, format };
}

function shellCommand({ saving }: Typed, written: string): string {
  return expandCommand(written, saving.document.path);
}

function wholeFile(run: (typed: Typed) => Result): (typed: Typed) => Result {
  return (typed) => {
    const { context, lines: { first, last }, hasRange } = typed;
    const isPart = hasRange && (first > 1 || last < context.line.lineCount);
    return isPart ? context.fail("this command takes no range") : run(typed);
  };
}

function write(typed: Typed): Result {
  const { context, context: { line }, saving, saving: { document }, lines, hasRange } = typed;
  const [format, rest] = takeFormat(typed.argument);
  if (rest[0] !== "!") return wholeFile(() => saving.save(context, saveRequest(typed)))(typed);
  const { start, end } = hasRange ? textOf(line, lines) : { start: 0, end: line.length };
  // The command gets what a save would write, as it may be `sudo tee %`.
  const bytes = document.bytesOf(
    line.slice(start, end),
    { ...document.format, ...format },
    end < line.length,
  );
  return showOutput(context, shellCommand(typed, rest.slice(1)), [...bytes]);
}

function read(typed: Typed): Result {
  const { context, saving, under, isForced, argument } = typed;
  return isForced || argument[0] === "!"
    ? readOutput(context, under, shellCommand(typed, argument.replace(/^!/, "")))
    : readFile(context, under, expandName(argument || "%", saving.document.path));
}

function setOption({ context, saving, argument }: Typed): Result {
  const [, option, value] = /^(fenc|fileencoding|ff|fileformat)=(\S*)\s*$/.exec(argument) ?? [];
  if (option) {
    return saving.setFormat(formatNamed(option.includes("enc") ? "encoding" : "line ends", value));
  }
  const [whole, no, toggles] = /^(no)?nu(?:mber)?(!)?\s*$/.exec(argument) ?? [];
  if (!whole) return context.fail(`:set ${argument} is not supported`);
  const view = context.perEditor.get(ViewSettings);
  view.numbersLines = toggles ? !view.numbersLines : !no;
}

const saveAndLeave = wholeFile((typed) =>
  typed.saving.saveAndLeave(typed.context, saveRequest(typed))
);

const quit = wholeFile(({ context, saving, isForced }) =>
  !isForced && saving.isModified(context.line)
    ? context.fail("there are unsaved changes: :wq saves them, :q! drops them")
    : saving.leave(context)
);

const reread = wholeFile(({ context, saving, isForced, argument }) => {
  const { path } = saving.document;
  if (argument && expandName(argument, path) !== path) {
    return context.fail(":e with another file is not supported");
  }
  if (!isForced && saving.isModified(context.line)) {
    return context.fail("there are unsaved changes: :e! drops them");
  }
  saving.reread(context);
});

/** Each name, with what may be left out of it in brackets. */
const COMMANDS: Record<string, (typed: Typed) => Result> = {
  "s[ubstitute] &": ({ context, lines, argument }) =>
    substitute(context, textOf(context.line, lines), argument),
  "g[lobal]": (typed) => onEachLine(typed, !typed.isForced),
  "v[global]": (typed) => onEachLine(typed, false),
  "d[elete]": ({ context, lines, argument }) => operateOnLines("delete", context, lines, argument),
  "y[ank]": ({ context, lines, argument }) => operateOnLines("yank", context, lines, argument),
  "m[ove]": ({ context, lines, argument }) => copyLines(context, lines, argument, true),
  "t co[py]": ({ context, lines, argument }) => copyLines(context, lines, argument, false),
  "r[ead]": read,
  "!": (typed) => {
    const { context, lines, hasRange, argument } = typed;
    const command = shellCommand(typed, argument);
    return hasRange ? filterLines(context, lines, command) : showOutput(context, command);
  },
  "w[rite]": write,
  "sav[eas]": wholeFile((typed) => typed.saving.saveAs(typed.context, saveRequest(typed))),
  "wq wqa[ll]": saveAndLeave,
  "x[it] xa[ll]": (typed) =>
    (typed.saving.isModified(typed.context.line) ? saveAndLeave : quit)(typed),
  "q[uit] qa[ll]": quit,
  "cq[uit]": ({ context, saving }) => saving.leave(context, 1),
  "e[dit]": reread,
  "se[t]": setOption,
  "rec[over]": ({ context, saving }) => saving.recover(context),
};

function commandNamed(name: string): ((typed: Typed) => Result) | undefined {
  const fits = (spelling: string) =>
    name.startsWith(spelling.split("[")[0]) && spelling.replace(/[[\]]/g, "").startsWith(name);
  return Object.entries(COMMANDS).find(([spellings]) => spellings.split(" ").some(fits))?.[1];
}

export async function runExCommand(
  context: Context,
  saving: Saving,
  text: string,
): Promise<boolean | void> {
  const { line } = context;
  const [given, command] = await takeRange(context, text.replace(/^[\s:]+/, ""));
  const [, name, bang, argument] = /^\s*([a-z]+|[^a-z]?)((?<![&!]|\bs)!|)\s*(.*)$/s.exec(command)!;
  const current = line.lineNumber() + 1;
  const { first, last } = given ?? { first: current, last: current };
  if (name === "") {
    if (given) context.perLine.get(Jumps).note(line);
    return void (line.cursor = given ? indentEnd(line, startOf(line, last)) : line.cursor);
  }
  const run = commandNamed(name);
  if (!run) return context.fail(`:${name} is not supported`);
  const [top, bottom] = [first, last].map((number) => Math.max(1, checkLine(line, number)));
  const lines = { first: top, last: bottom };
  return run({
    context,
    saving,
    lines,
    hasRange: !!given,
    under: last,
    isForced: bang === "!",
    argument,
  });
}
