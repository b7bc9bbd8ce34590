/** vi's command line. */
import type { Line, TextRange } from "../../../mod.ts";
import { splitFields } from "../../text/patterns.ts";
import type { Desk } from "./desk.ts";
import { expandCommand, expandName, takeFormat } from "./ex_arguments.ts";
import {
  copyLines,
  filterLines,
  operateOnLines,
  readFile,
  readOutput,
  showOutput,
} from "./ex_lines.ts";
import { checkLine, type Lines, takeRange, textOf } from "./ex_ranges.ts";
import { identityOf, type OpenFile } from "./file.ts";
import { formatNamed } from "./format.ts";
import { currentLine, type Outcome, wholeText } from "./lines.ts";
import { listen, type Pattern } from "./pattern/pattern.ts";
import { placeOf } from "./places.ts";
import type { SaveRequest, Saving } from "./saving.ts";
import { substitute } from "./substitute.ts";
import { WaitingLines } from "./waiting_lines.ts";

/** A command as it was typed. `lines` is the cursor's line unless `hasRange`. */
interface Typed {
  line: Line;
  desk: Desk;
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
  { content, signal }: Line,
  pattern: Pattern,
  range: TextRange,
  wantsMatching: boolean,
): Promise<number[]> {
  const matching: number[] = [];
  for await (const batch of pattern.matchesIn(content, range, signal, { oncePerLine: true })) {
    for (const { start } of batch) matching.push(content.lineStart(start));
  }
  if (wantsMatching) return matching;
  const isMatching = new Set(matching);
  const others: number[] = [];
  for (let start = range.start; start <= range.end; start = content.lineEnd(start) + 1) {
    if (!isMatching.has(start)) others.push(start);
  }
  return others;
}

/** Runs a command on each line that matches, or does not. The lines are followed as others change. */
async function onEachLine(
  { line, desk, lines, hasRange, argument }: Typed,
  wanted: boolean,
): Promise<boolean> {
  const { content, signal } = line;
  const [source, command = ""] = splitFields(argument);
  if (!/^[^\w\s]/.test(argument) || !/\S/.test(command)) {
    return line.fail("write it as g/pattern/command");
  }
  if (/^\s*[gv]/.test(command)) return line.fail(":g within :g is not supported");
  const pattern = desk.patterns.use(line, source);
  const range = hasRange ? textOf(content, lines) : wholeText(content);
  const starts = await chosenLines(line, pattern, range, wanted);
  if (starts.length === 0) return line.fail("not found");
  const waiting = new WaitingLines(content, starts, signal);
  for (let next; (next = waiting.take()) !== undefined;) {
    await listen(signal);
    line.cursor = next;
    await runExCommand(line, desk, command);
  }
  line.message([]);
  return true;
}

function saveRequest({ saving, isForced, argument }: Typed): SaveRequest {
  const [format, name] = takeFormat(argument);
  return { name: expandName(name, saving.document.path), isForced, format };
}

function shellCommand({ saving }: Typed, written: string): string {
  return expandCommand(written, saving.document.path);
}

function wholeFile(run: (typed: Typed) => Outcome): (typed: Typed) => Outcome {
  return (typed) => {
    const { line, lines: { first, last }, hasRange } = typed;
    const isPart = hasRange && (first > 1 || last < line.content.lineCount);
    return isPart ? line.fail("this command takes no range") : run(typed);
  };
}

function write(typed: Typed): Outcome {
  const { line, line: { content }, desk, saving: { document }, lines, hasRange } = typed;
  const [format, rest] = takeFormat(typed.argument);
  const { start, end } = hasRange ? textOf(content, lines) : wholeText(content);
  if (rest[0] !== "!") {
    const request = saveRequest(typed);
    if (end - start === content.length) return desk.save(line, request);
    return request.name && identityOf(request.name) !== identityOf(document.path)
      ? desk.save(line, { ...request, range: { start, end } })
      : line.fail("a range can be written only to another file");
  }
  // The command gets what a save would write, as it may be `sudo tee %`.
  const bytes = document.bytesOf(
    content.slice(start, end),
    { ...document.format, ...format },
    end < content.length,
  );
  return showOutput(line, shellCommand(typed, rest.slice(1)), [...bytes]);
}

function read(typed: Typed): Outcome {
  const { line, saving, under, isForced, argument } = typed;
  return isForced || argument[0] === "!"
    ? readOutput(line, under, shellCommand(typed, argument.replace(/^!/, "")))
    : readFile(line, under, expandName(argument || "%", saving.document.path));
}

function setOption({ line, desk, saving, argument }: Typed): Outcome {
  const [, option, value] = /^(fenc|fileencoding|ff|fileformat)=(\S*)\s*$/.exec(argument) ?? [];
  if (option) {
    return saving.setFormat(formatNamed(option.includes("enc") ? "encoding" : "line ends", value));
  }
  const [isAboutChanges, allows] = /^(no)?(?:ro|readonly)\s*$/.exec(argument) ?? [];
  if (isAboutChanges) return desk.file.allowChanges(!!allows);
  const [whole, no, toggles] = /^(no)?nu(?:mber)?(!)?\s*$/.exec(argument) ?? [];
  if (!whole) return line.fail(`:set ${argument} is not supported`);
  desk.numbersLines = toggles ? !desk.numbersLines : !no;
}

const saveAndClose = wholeFile(async (typed) => {
  const { line, desk } = typed;
  return await desk.save(line, saveRequest(typed)) && await desk.close(line, [desk.file]);
});

function close({ line, desk, isForced }: Typed, files: readonly OpenFile[]): Outcome {
  const modified = isForced ? undefined : files.find(({ saving }) => saving.isModified());
  if (!modified) return desk.close(line, files);
  return line.fail(
    files.length === 1
      ? "there are unsaved changes: :wq saves them, :q! drops them"
      : `${modified.path} has unsaved changes: :wqa saves all, :qa! drops all`,
  );
}

const quit = wholeFile((typed) => close(typed, [typed.desk.file]));

const edit = wholeFile(({ line, desk, saving, isForced, argument }) => {
  const file = argument ? desk.open(placeOf(expandName(argument, desk.file.path))) : desk.file;
  if (file !== desk.file) return desk.show(line, file);
  if (!isForced && saving.isModified()) {
    return line.fail("there are unsaved changes: :e! drops them");
  }
  saving.reread(line);
});

/** By its number in the list, or by a part of its name. */
function showFile({ line, desk, desk: { files }, argument }: Typed): Outcome {
  const found = /^\d+$/.test(argument)
    ? files.filter((_, index) => index + 1 === Number(argument))
    : files.filter(({ path }) => path.includes(argument));
  if (found.length === 1) return desk.show(line, found[0]);
  return line.fail(
    `${found.length === 0 ? "no open file fits" : "several open files fit"} "${argument}"`,
  );
}

/** Each name, with what may be left out of it in brackets. */
const COMMANDS: Record<string, (typed: Typed) => Outcome> = {
  "s[ubstitute] &": ({ line, desk, lines, argument }) =>
    substitute(line, desk, textOf(line.content, lines), argument),
  "g[lobal]": (typed) => onEachLine(typed, !typed.isForced),
  "v[global]": (typed) => onEachLine(typed, false),
  "d[elete]": ({ line, lines, argument }) => operateOnLines("delete", line, lines, argument),
  "y[ank]": ({ line, lines, argument }) => operateOnLines("yank", line, lines, argument),
  "m[ove]": ({ line, desk, lines, argument }) => copyLines(line, desk, lines, argument, true),
  "t co[py]": ({ line, desk, lines, argument }) => copyLines(line, desk, lines, argument, false),
  "r[ead]": read,
  "!": (typed) => {
    const { line, lines, hasRange, argument } = typed;
    const command = shellCommand(typed, argument);
    return hasRange ? filterLines(line, lines, command) : showOutput(line, command);
  },
  "w[rite]": write,
  "wa[ll]": ({ line, desk, isForced }) => desk.saveAll(line, { isForced }),
  "sav[eas]": wholeFile((typed) => typed.desk.saveAs(typed.line, saveRequest(typed))),
  "wq": saveAndClose,
  "x[it]": (typed) => (typed.saving.isModified() ? saveAndClose : quit)(typed),
  "wqa[ll] xa[ll]": async ({ line, desk, isForced }) =>
    await desk.saveAll(line, { isForced }) && await desk.close(line, desk.files),
  "q[uit] bd[elete]": quit,
  "qa[ll]": (typed) => close(typed, typed.desk.files),
  "cq[uit]": ({ line, desk }) => {
    desk.isAbandoned = true;
    return desk.close(line, desk.files);
  },
  "e[dit]": edit,
  "n[ext] bn[ext]": ({ line, desk }) => desk.step(line, 1),
  "N[ext] prev[ious] bp[revious]": ({ line, desk }) => desk.step(line, -1),
  "b[uffer]": showFile,
  "ls files buffers ar[gs]": ({ line }) => line.run("list-files"),
  "h[elp]": ({ line }) => line.run("help"),
  "se[t]": setOption,
  "rec[over]": ({ line }) => line.run("recover"),
};

function commandNamed(name: string): ((typed: Typed) => Outcome) | undefined {
  const fits = (spelling: string) =>
    name.startsWith(spelling.split("[")[0]) && spelling.replace(/[[\]]/g, "").startsWith(name);
  return Object.entries(COMMANDS).find(([spellings]) => spellings.split(" ").some(fits))?.[1];
}

export async function runExCommand(
  line: Line,
  desk: Desk,
  text: string,
): Promise<boolean | void> {
  const [given, command] = await takeRange(line, desk.patterns, text.replace(/^[\s:]+/, ""));
  const [, name, bang, argument] = /^\s*([a-z]+|N[a-z]*|[^a-z]?)((?<![&!]|\bs)!|)\s*(.*)$/s.exec(
    command,
  )!;
  const current = currentLine(line);
  const { first, last } = given ?? { first: current, last: current };
  if (name === "") return !given || await line.run("goto-line", `${Math.max(0, last)}`);
  const run = commandNamed(name);
  if (!run) return line.fail(`:${name} is not supported`);
  const [top, bottom] = [first, last].map((number) => Math.max(1, checkLine(line.content, number)));
  const lines = { first: top, last: bottom };
  return run({
    line,
    desk,
    saving: desk.file.saving,
    lines,
    hasRange: !!given,
    under: last,
    isForced: bang === "!",
    argument,
  });
}
