import { assertEquals } from "@std/assert";
import { optionsIn } from "../../src/cli/shell/comfort/manual.ts";
import { MatchingLines } from "../../src/cli/shell/comfort/matching_lines.ts";
import { highlightCommand } from "../../src/cli/shell/line/highlight.ts";
import { Runs } from "../../src/history/runs.ts";
import { HistoryStore } from "../../src/history/store.ts";
import { denoHost } from "../../src/platform/deno/host.ts";

Deno.test("options are read from a manual page in man's macros and in mdoc's", () => {
  const page = String.raw`.TP
\fB\-a\fR, \fB\-\-all\fR
Show all. And more.
.IP "\fB\-\-size\fR=\fIN\fR" 4
How big
.PP
\fB\-\-[no\-]wrap\fR
Wrap rows
.It Fl q Ar level
Be quiet.
.PP
\-x is a word in prose that goes on
`;
  assertEquals(
    optionsIn(page).map(({ text, suffix, description }) => text + suffix + description),
    [
      "-a Show all",
      "--all Show all",
      "--size=How big",
      "--wrap Wrap rows",
      "--no-wrap Wrap rows",
      "-q Be quiet",
    ],
  );
});

Deno.test("colour marks paths, variables that are not set, and an open quote", () => {
  const facts = {
    isCommand: () => true,
    isPath: (word) => word === "here",
    isSet: (name) => name === "SET",
  };
  const line = 'own=1; ls here gone $SET $NO "$NOR" $own ${OR:-1} \\$X \'open';
  const marked = (style) =>
    highlightCommand(line, facts).filter((span) => span.style === style)
      .map(({ start, end }) => line.slice(start, end));
  assertEquals(marked("@path"), ["here"]);
  assertEquals(marked("@unset-variable"), ["$NO", "$NOR"]);
  assertEquals(marked("@diagnostic"), ["'"]);
});

Deno.test("matching lines follow history and runs as those change", async () => {
  const [history, runs] = [new HistoryStore({}, () => {}, denoHost), new Runs()];
  const lines = new MatchingLines(history, runs);
  const matches = (text) => {
    while (lines.indexMore());
    return [...lines.for(text, "/here")].filter(Boolean);
  };
  for (const text of ["ab 1", "ab 2", "ac", "zz"]) await history.add(text);
  assertEquals(matches("ab"), ["ab 2", "ab 1"]);
  assertEquals(matches("z"), ["zz"]);
  assertEquals(matches("a"), ["ac", "ab 2", "ab 1"]);
  await history.add("ab 3");
  assertEquals(matches("ab"), ["ab 3", "ab 2", "ab 1"]);
  await runs.add("ab 1", { time: 1, folder: "/here", milliseconds: 1, paths: [] }, false);
  assertEquals(matches("ab"), ["ab 1", "ab 3", "ab 2"]);
  await history.delete("ab 1");
  assertEquals(matches("ab"), ["ab 3", "ab 2"]);
});
