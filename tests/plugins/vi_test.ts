/** What the recorded cases do not reach. Each row starts in insert mode. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table } from "../support/tester.ts";

const history = ["one a", "two b", "one c"];
const normal = (rows) =>
  rows.map((
    [name, before, keys, ...rest],
  ) => [name, before.replace(/\|(.)/su, "$1|"), `<escape>${keys}`, ...rest]);

table(
  "vi",
  normal([
    ["k and j go through the text, then history", "a\n|b", "kk", "|one c", { history }],
    ["j comes back to the new line", "|a", "kkjj", "|a", { history }],
    ["/ searches history, n and N repeat", "|a", "/one<enter>nN", "|one c", { history }],
    ["? searches the other way", "|a", "3k?two<enter>", "|two b", { history }],
    ["the search field can be edited and cancelled", "|a", "/twx<backspace>o<escape>", "|a", {
      history,
    }],
    [
      "counts multiply across register and operator",
      "|a b c d e f g h i",
      '2"a2d2w$"ap',
      "ia b c d e f g h| ",
    ],
    ["numbered registers shift, and . counts on", "|a\nb\nc", 'dddd"1p.', "c\nb\n|a"],
    ["a capital register appends", "|a b", '"ayw$"Ayl"aP', "a a |bb"],
    ["the black hole keeps nothing", "|a b", 'yl"_dwP', "|ab"],
    ["the last insertion is in register .", "|a", 'ixy<escape>".p', "xyx|ya"],
    [". takes a new count", "|a b c d e", "dw2.", "|d e"],
    [". repeats backspaces too", "ab|c def", "a<backspace>X<escape>$.", "abX de|X"],
    ["an insertion is one undo", "|a", "cwone two<escape>u", "|a"],
    ["an arrow key splits an insertion", "|a", "ix<left>y<escape>u", "|xa"],
    [
      "replace mode restores on backspace",
      "|abc",
      "Rxyzw<backspace><backspace><backspace><escape>",
      "|xbc",
    ],
    ["ctrl-o runs one command", "a |b", "A<ctrl-o>0x", "x|a b"],
    ["ctrl-w stops where the insertion began", "a|b", "acd<ctrl-w>", "ab|"],
    [
      "hex and binary keep their form",
      "|0x0F 0b11 -1",
      "<ctrl-a>w<ctrl-a>w3<ctrl-a>",
      "0x10 0b100 |2",
    ],
    ["g ctrl-a counts up", "|0\n0\n0", "VGg<ctrl-a>", "|1\n2\n3"],
    ["a macro stops at a failure", "|1 2 3", "qa<ctrl-a>f q9@a", "2 3 |4"],
    ["a macro holds escape and arrows", "|a", "qaA!<left>?<escape>q@@@a", "a?!|?!"],
    ["a macro that calls itself ends", "|aaaa", "qaqqarbl@aq@a", "bbb|b"],
    ["u takes back U", "|a b c", "dwdwUu", "|c"],
    ["v after an operator turns its end inside out", "|ab cd", "dvw", "|d"],
    ["gp leaves the cursor after the text, and `[ goes to its start", "|ab", "ylgp`[x", "a|b"],
    ["a search after an operator does not run its text", "|a xx", "d/xx<escape>", "|a xx"],
    ["gv selects again", "|abc", "vl<escape>$gvd", "|c"],
    ["select mode: typing replaces", "|abc", "gh<shift-right>xy", "xy|c"],
    ["select mode: ctrl-g goes to visual", "|abc", "gh<ctrl-g>lU", "|ABc"],
    ["ys surrounds an object", "a |bc d", "ysiw)", "a |(bc) d"],
    ["ys with an opening bracket adds spaces, and . repeats", "|a b", "ysiw[$.", "[ a ] |[ b ]"],
    ["yss surrounds the line", "  |a b", 'yss"', '  |"a b"'],
    ["cs changes", 'x "a|b" y', "cs\"'", "x |'ab' y"],
    ["cs trims for an opening bracket", "( |a )", "cs(]", "|[a]"],
    ["ds deletes the outer pair with a count", "((|a) b)", "2ds)", "|(a) b"],
    ["ds takes any punctuation", "*a|b*", "ds*", "|ab"],
    ["digraphs", "|x", "a<ctrl-k>e'<ctrl-k>:o<ctrl-k>a*<ctrl-k>Eu<ctrl-k>->", "xéöα€→|"],
    ["f takes a digraph", "|aé", "f<ctrl-k>e'", "a|é"],
    ["escape cancels an operator and a count", "|abc", "2d<escape>x", "|bc"],
    ["an unbound key cancels an operator", "|abc", "dzl", "a|bc"],
    ["a huge count is refused and the line stays", "|ab", "9999999", "|ab"],
    [
      "a put that would be huge is refused",
      `|${"a".repeat(100)}`,
      "yy999999p",
      `|${"a".repeat(100)}`,
    ],
    ["a large count on a motion is capped", "|a b", "999999w", "a |b"],
  ]),
  { preset: "vi" },
);

table("vi config", [
  ["j,k leaves insert mode", "|", "ajbjk", "aj|b", { config: "bind -M insert j,k vi-normal-mode" }],
  ["fish's way to do the same", "|", "abjkx", "|a", {
    config: "bind -M insert -m default jk backward-char force-repaint",
  }],
  ["a bound alt chord is not split", "ab|", ["\x1bb"], "ab!|", {
    config: "bind -M insert alt-b 'insert !'",
  }],
  ["escape and enter in one read submit", "ab|", ["\x1b\r"], "a|b"],
  ["a motion rebound in inputrc follows an operator too", "abc|", "<escape>dn", "a|c", {
    config: "set keymap vi-command\nn: backward-char",
  }],
  ["an operator rebound in inputrc doubles", "abc|", "<escape>zz", "|", {
    config: "set keymap vi-command\nz: vi-delete-to",
  }],
  ["ble.sh's keymaps are separate", "a bc|", "<escape>dz", "a |c", {
    config: "ble-bind -m vi_omap -f z vi-command/backward-vword",
  }],
], { preset: "vi" });

Deno.test("vi: a huge count says why it is refused", async () => {
  const tester = await check("a|", "<escape>99999999999x", "|", { preset: "vi" });
  assertStringIncludes((await tester.type("9999999")).screen.text, "over the limit");
  assertStringIncludes(
    (await tester.type(`999999i${"x".repeat(20)}<escape>`)).screen.text,
    "too large",
  );
  assertEquals([tester.context.line.length, tester.mode], [20, "vi-normal"]);
});

Deno.test("vi: registers and the last change outlast the line, and + is the clipboard", async () => {
  const host = fakeHost();
  const tester = await (await start("one two", { preset: "vi", host })).type(
    '<escape>"ayiw0"+dw<enter>',
  );
  await (await tester.read("a b")).type('<escape>0."aP"+p');
  assertEquals([tester.state, host.clipboard], ["twoa |b", "a "]);
});

table("vi", [
  ['a small deletion goes to "-', "|ab", '<escape>xyl"-p', "b|a"],
  ["a hexadecimal number keeps its case", "|0xAF", "<escape><ctrl-a>", "0xB|0"],
], { preset: "vi" });
