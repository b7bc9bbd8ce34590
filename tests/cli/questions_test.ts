import { assertEquals, assertMatch } from "@std/assert";
import { KEYLINE, keyline, OnPty, quote, withFolder } from "../support/process.ts";

/** A script in which `k` is keyline. */
const scripted = (folder, script) =>
  new OnPty([
    "bash",
    "-c",
    `k() { ${quote(KEYLINE)} "$@"; }; ${script}; echo "status $?"; sleep 60`,
  ], folder);

for (
  const [name, script, shown, keys, wanted] of [
    [
      "choose prints an item",
      'x=$(k choose a b 2>/dev/null) && echo "got $x"',
      /❯ a/,
      "<down><enter>",
      /^got b\nstatus 0/m,
    ],
    [
      "choose shows lines before its input ends",
      "{ seq 30; sleep 2; echo late; } | k choose --multi >out; cat out",
      /of 30/,
      "<tab>29<tab><enter>",
      /^1\n29\nstatus 0/m,
    ],
    [
      "choose takes lines that come later",
      "{ echo a; sleep 0.5; printf 'b\\r\\n\\nc'; } | k choose",
      /❯ a\n {2}b\n {2}c/,
      "c<enter>",
      /^c\nstatus 0/m,
    ],
    ["choose fails on escape", "k choose a", /❯ a/, "<escape>", /status 1/],
    ["confirm says no", "k confirm Sure?", /\(y\/n\)/, "n", /Sure\? no\nstatus 1/],
    ["confirm has a default", "k confirm --default yes Sure?", /\(Y\/n\)/, "<enter>", /status 0/],
    ["confirm is interrupted", "k confirm Sure?", /\(y\/n\)/, "<ctrl-c>", /status 130/],
    [
      "read draws although both outputs are piped",
      'x=$(k read 2> >(tee log >&2)); echo "got $x"',
      /^>$/,
      "ac<left>b<enter>",
      /^got abc$/m,
    ],
    [
      "read has a placeholder, a list and a pattern",
      "k read --placeholder city --complete 'New York,Oslo' --validate '\\w+ \\w+'",
      /> city/,
      "x<enter><backspace>N<tab><enter>",
      /^New York\nstatus 0/m,
    ],
    ["read masks", "k read --mask '*'", /^>$/, "ab<enter>", /^> \*\*\nab\n/],
    [
      "read takes several lines",
      "k read --multiline",
      /ctrl-d submits/,
      " a<enter>b<ctrl-d>",
      /^ a\nb\nstatus 0/m,
    ],
    [
      "choose times out before its first line",
      "k choose --timeout 0.5 < <(sleep 50)",
      /status/,
      "",
      /status 124/,
    ],
    [
      "choose refuses an empty input",
      ": | k choose",
      /status/,
      "",
      /nothing to choose from\nstatus 2/,
    ],
    ["read times out", "k read --timeout 0.5", /status/, "", /status 124/],
    [
      "timeout ends a read that it has put in the background",
      `timeout 1 ${quote(KEYLINE)} read`,
      /status/,
      "",
      /status 124/,
    ],
  ]
) {
  withFolder(`questions: ${name}`, async (folder) => {
    using session = scripted(folder, script);
    await session.shows(shown);
    await session.type(keys);
    await session.shows(/status/);
    assertMatch(session.screen.text, wanted);
  });
}

withFolder(
  "questions: without a terminal they take a plain answer, or say why not",
  async (cwd) => {
    const outcome = async (input, ...args) => {
      const { code, out, error } = await keyline(args, { cwd, input });
      return `${code} ${out}${error}`;
    };
    assertEquals(await outcome("2\n", "choose", "a", "b"), "0 b\n");
    assertEquals(await outcome("b, 1\n", "choose", "--multi", "a", "b"), "0 b\na\n");
    assertMatch(await outcome("bb\n", "choose", "a", "b"), /^1 .*unknown choice "bb"/);
    assertEquals(await outcome("YES\n", "confirm", "?"), "0 ");
    assertMatch(await outcome("maybe\n", "confirm", "?"), /^1 .*yes or no/);
    assertMatch(
      await outcome("", "confirm", "--default", "yes", "Sure?"),
      /^1 .*no terminal.*Sure\?/,
    );
    assertEquals(await outcome("a\nb\n", "read", "--multiline"), "0 a\nb\n");
    assertMatch(await outcome("", "read", "--validate", "("), /^2 .*--validate/);
    assertMatch(await outcome("", "read", "--timeout", "soon"), /^2 .*seconds/);
  },
);
