import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { LineEditor } from "../../mod.ts";
import { asRegionHighlight } from "../../src/cli/shell/line/highlight.ts";
import { styleOfFishColour } from "../../src/dialects/fish/colours.ts";
import { USUAL_THEME } from "../../src/settings/theme.ts";
import { fakeHost } from "../support/fake_host.ts";
import { ROOT } from "../support/process.ts";
import { start, Tester } from "../support/tester.ts";

const suggesting = { suggest: true, history: ["abc"] };
const suggestionColour = async (options) =>
  (await (await start("", { ...suggesting, ...options })).type("a")).screen.cell(0, 3).getFgColor();

Deno.test("theme: an option sets a style, and the user's config has the last word", async () => {
  const theme = { suggestion: "color99" };
  assertEquals(await suggestionColour({}), 8);
  assertEquals(await suggestionColour({ theme }), 99);
  for (
    const [config, dialect] of [
      ["set color-suggestion bold '#010203'", "fish"],
      ["set color-suggestion bold #010203 # a remark", "inputrc"],
      ["set -g fish_color_autosuggestion -o 010203 brblack", "fish"],
    ]
  ) assertEquals(await suggestionColour({ theme, config, dialect }), 0x010203, config);
});

Deno.test("theme: a wrong name or word is named", async () => {
  assertThrows(() => new LineEditor({ theme: { eror: "red" } }), RangeError, "color-error");
  assertThrows(() => new LineEditor({ theme: { error: "bold gren" } }), RangeError, "green");
  assertMatch(
    (await start("", { config: "set color-error #ff0000", dialect: "fish" })).warnings[0],
    /quotes/,
  );
  assertMatch((await start("", { config: "set color-error rde" })).warnings[0], /"rde"/);
});

Deno.test("theme: spans and styled texts can name its styles", async () => {
  const highlight = () => [{ start: 0, end: 1, style: "bold @keyword" }];
  const { screen, editor } = await start("a", { highlight, theme: { keyword: "magenta" } });
  assertEquals([screen.cell(0, 2).getFgColor(), !!screen.cell(0, 2).isBold()], [5, true]);
  assertEquals(editor.styled("a\x07\nb", "@keyword"), "\x1b[35ma^G\x1b[m\n\x1b[35mb\x1b[m");
});

Deno.test("theme: without colour, a suggestion and a selection still stand out", async () => {
  const tester = new Tester({ ...suggesting, theme: { selection: "on-blue" } });
  Object.defineProperty(tester.device, "hasColour", { value: false });
  await (await tester.read()).type("a");
  assert(tester.screen.cell(0, 3).isDim());
  assert((await tester.type("<shift-left>")).screen.cell(0, 2).isInverse());
});

Deno.test("theme: fish's colours are read as its set_color reads them", () => {
  const rows = {
    "brgreen --bold": "bold bright-green",
    "555 brblack": "#555555",
    "white --bold --background=brblack": "bold white on-bright-black",
    "-b red -iu normal": "italic underline on-red",
    "--italics B3A06D yellow": "italic #b3a06d",
    "-r": "reverse",
    "--underline=curly --theme=default nonsense": "underline",
  };
  for (const [values, style] of Object.entries(rows)) {
    assertEquals(styleOfFishColour(values.split(" ")), style);
  }
});

Deno.test("theme: fish's universal variables are found", async () => {
  const host = fakeHost({
    "/home/user/.config/fish/fish_variables":
      String.raw`SETUVAR fish_color_autosuggestion:\x2d\x2dbold\x1ebrcyan` +
      "\nSETUVAR fish_color_error:\\x1d\n",
  }, { SHELL: "/bin/fish", HOME: "/home/user" });
  const { editor } = await start("", { host, findsConfig: true });
  assertEquals(["color-suggestion", "color-unknown-command"].map((name) => editor.setting(name)), [
    "bold bright-cyan",
    "red",
  ]);
});

Deno.test("theme: zsh is given the same styles", () => {
  const editor = new LineEditor({ theme: { command: "bold bright-red on-#010203" } });
  const spans = ["@command", "@argument", "@string", "@comment"].map((style, start) => ({
    start,
    end: start + 1,
    style,
  }));
  assertEquals(
    asRegionHighlight("abcd", spans, editor),
    "0 1 bold,fg=9,bg=#010203\n2 3 fg=130\n3 4 fg=8",
  );
});

Deno.test("theme: its fixed colours can be read on black and on white", () => {
  const linear = (level) => level === 0 ? 0 : (((55 + 40 * level) / 255 + 0.055) / 1.055) ** 2.4;
  const numbers = Object.values(USUAL_THEME).filter((style) => !style.includes("on-")).join(" ")
    .match(/(?<=color)\d+/g);
  for (const index of numbers.map((number) => number - 16)) {
    const [red, green, blue] = [Math.floor(index / 36), Math.floor(index / 6) % 6, index % 6].map(
      linear,
    );
    const light = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    assert(Math.min(light / 0.05, 1.05 / light) > 3.5, `${index + 16}`);
  }
  assertEquals(Object.values(USUAL_THEME).filter((style) => /yellow|white|black/.test(style)), []);
});

Deno.test("theme: the manual lists every name", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/themes.md`);
  assertEquals(Object.keys(USUAL_THEME).filter((name) => !page.includes(`\`${name}\``)), []);
});
