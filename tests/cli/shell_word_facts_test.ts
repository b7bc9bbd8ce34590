import { assertEquals } from "@std/assert";
import { optionsIn } from "../../src/cli/shell/comfort/manual.ts";
import { highlightCommand } from "../../src/cli/shell/line/highlight.ts";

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
