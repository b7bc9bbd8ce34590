/** The flag, with the real packages on a pty. */
import { assertEquals } from "@std/assert";
import module from "node:module";
import { isBeforeDeno29 } from "../../src/platform/deno/system.ts";
import { plainKeys } from "../../src/readline/plain_keys.ts";
import { fc } from "../support/deps.ts";
import { IS_WINDOWS, OnPty, ROOT, run, withFolder } from "../support/process.ts";
import { property } from "../support/property.ts";

const DENO = [Deno.execPath(), "run", "-A", "-q", "--no-config"];
const FLAG = ["--preload", `${ROOT}/src/readline/register.ts`];
/** Without these, Deno cannot change what a named or a namespace import gives. */
const HAS_HOOKS = "registerHooks" in module;

property("readline: plain keys make the edit that they spell", 300, [
  ...[0, 1].map(() => fc.tuple(fc.stringMatching(/^[ab]{0,4}$/), fc.stringMatching(/^[ab]{0,4}$/))),
], (from, to) => {
  const state = ([left, right]) => ({ text: left + right, cursor: left.length });
  let [left, right] = from;
  for (const key of plainKeys(state(from), state(to))) {
    if (key === "\x1b[D") [left, right] = [left.slice(0, -1), left.slice(-1) + right];
    else if (key === "\x1b[C") [left, right] = [left + right[0], right.slice(1)];
    else left = key === "\x7f" ? left.slice(0, -1) : left + key;
  }
  assertEquals([left, right], to);
});

withFolder("register: every way to load the modules gives keyline", async (folder) => {
  const source = `
    import ours from "${import.meta.resolve("../../src/readline/mod.ts")}";
    import plain, * as named from "node:readline";
    import promises, * as namedPromises from "node:readline/promises";
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const isOurs = (theirs, own) => Object.keys(own).every((name) => theirs[name] === own[name]);
    console.log([
      [plain, require("readline"), require("node:readline")].map((each) => isOurs(each, ours)),
      [promises, require("readline/promises")].map((each) => isOurs(each, ours.promises)),
      [isOurs(named, ours), isOurs(namedPromises, ours.promises)],
    ].join(" "));`;
  await Deno.writeTextFile(`${folder}/main.js`, source);
  const { out, error } = await run([...DENO, ...FLAG, "main.js"], { cwd: folder });
  assertEquals(out, `true,true,true true,true ${HAS_HOOKS},${HAS_HOOKS}\n`, error);
});

/** Each defines `text(message, validate)`, `select(message, choices)` and `tick(message, choices)`. */
const PACKAGES = {
  inquirer: `import inquirer from "npm:inquirer@14.3.2";
    const ask = async (question) => (await inquirer.prompt({ name: "it", ...question })).it;
    const text = (message, validate) => ask({ type: "input", message, validate });
    const select = (message, choices) => ask({ type: "select", message, choices });
    const tick = (message, choices) => ask({ type: "checkbox", message, choices });`,
  clack: `import * as clack from "npm:@clack/prompts@1.9.0";
    const checked = (answer) => clack.isCancel(answer) ? Promise.reject() : answer;
    const text = (message, validate) =>
      clack.text({ message, validate: (it) => validate(it) === true ? undefined : validate(it) })
        .then(checked);
    const select = (message, choices) =>
      clack.select({ message, options: choices.map((value) => ({ value })) }).then(checked);
    const tick = (message, choices) =>
      clack.multiselect({ message, options: choices.map((value) => ({ value })) }).then(checked);`,
  prompts: `import prompts from "npm:prompts@2.4.2";
    const ask = async (question) => (await prompts({ name: "it", ...question })).it ?? Promise.reject();
    const text = (message, validate) => ask({ type: "text", message, validate });
    const list = (type) => (message, choices) =>
      ask({ type, message, choices: choices.map((value) => ({ title: value, value })) });
    const [select, tick] = [list("select"), list("multiselect")];`,
  enquirer: `import enquirer from "npm:enquirer@2.4.1";
    const ask = async (question) => (await enquirer.prompt({ name: "it", ...question })).it;
    const text = (message, validate) => ask({ type: "input", message, validate });
    const select = (message, choices) => ask({ type: "select", message, choices });
    const tick = (message, choices) => ask({ type: "multiselect", message, choices });`,
};

/** Deno 2.6 loses the first read after stdin has paused, with its own readline too. */
const KEEP_READING = "process.stdin.pause = () => process.stdin;";

const ASKING = `
  ${isBeforeDeno29() ? KEEP_READING : ""}
  const answers = [];
  const validate = (it) => it !== "no" || "refused";
  for (const kind of Deno.args) {
    const message = "ask" + answers.length;
    const answer = kind === "text" ? text(message, validate) : { select, tick }[kind](message, ["a", "b", "c"]);
    answers.push(await answer.catch(() => "cancelled"));
  }
  Deno.writeTextFileSync("answers", JSON.stringify(answers));
  ${isBeforeDeno29() ? "Deno.exit();" : ""}`;

/** A question's kind, its answer, and keys; between keys, a pattern that the screen must show first. */
const SCRIPTS = {
  '"\\C-o": "macro"\n"\\C-t": accept-line\n"\\C-xs": "sent\\r"\n"\\e[B": history-search-forward\nTAB: menu-complete\n':
    [
      ["text", "Xa macro", "a <ctrl-o><home>X<ctrl-t>"],
      ["text", "one 2", "<ctrl-w>one two<ctrl-w>2<enter>"],
      ["text", "onzzez", "one<ctrl-r>z<left><shift-left>zz<enter>"],
      ["text", "it sent", "it <ctrl-x>s"],
      ["text", "Xno", "no<enter>", /refused/, "<alt-b>X<enter>"],
      ["text", "ab", "a\tb<enter>"],
      ["text", "a😀c", "a😀😀<backspace>c<enter>"],
      ["select", "c", "<down><down><enter>"],
      ["select", "b", "<ctrl-n><ctrl-n><ctrl-p><enter>"],
      ["tick", ["a", "c"], " <down><down> <enter>"],
      ["text", "cancelled", "a<ctrl-c>"],
    ],
  "set editing-mode vi\n": [
    ["text", "2 three!", "one two three<escape>0dwcw2<escape>A!<enter>"],
    ["text", "Xc", "abc<escape>0xrX", /Xc/, "<enter>"],
    ["text", "d", "abcd<escape>03x<enter>"],
    ["text", "b", "ab<escape>0vx<enter>"],
    ["select", "b", "<escape>jjk<enter>"],
    ["tick", ["b", "c"], "<escape>j j <enter>"],
    ["text", "cancelled", "a<escape><ctrl-c>"],
  ],
};

for (const [name, header] of Object.entries(PACKAGES)) {
  withFolder(`register: ${name} has the user's bindings`, async (folder) => {
    await Deno.writeTextFile(`${folder}/main.js`, header + ASKING);
    for (const [inputrc, all] of Object.entries(SCRIPTS)) {
      // inquirer keeps a tab in its text.
      const script = all.filter(([, , keys]) => name !== "inquirer" || !keys.includes("\t"));
      await Deno.writeTextFile(`${folder}/inputrc`, inputrc);
      const argv = [...DENO, ...FLAG, "main.js", ...script.map(([kind]) => kind)];
      using session = new OnPty(argv, folder, { rows: 60, env: { INPUTRC: `${folder}/inputrc` } });
      for (const [index, [, , ...steps]] of script.entries()) {
        await session.shows(`ask${index}`);
        for (const step of steps) {
          await (typeof step === "string" ? session.type(step) : session.shows(step));
        }
      }
      assertEquals(await session.status(), 0, session.screen.text);
      const answers = JSON.parse(await Deno.readTextFile(`${folder}/answers`));
      assertEquals(answers, script.map(([, answer]) => answer));
    }
    // inquirer imports the module as a namespace.
  }, { ignore: IS_WINDOWS || name === "inquirer" && !HAS_HOOKS });
}

withFolder("register: an edit keeps to the field that it is made in", async (folder) => {
  const source = `${PACKAGES.enquirer}
    const choices = [{ name: "first" }, { name: "second" }];
    // A form is drawn before it listens.
    const form = new enquirer.Form({ message: "ask", choices }).on("run", () => console.log("ready"));
    console.log(JSON.stringify(await form.run()));`;
  await Deno.writeTextFile(`${folder}/main.js`, source);
  using session = new OnPty([...DENO, ...FLAG, "main.js"], folder);
  await session.until(() => session.output.includes("ready"));
  await session.type("one<down>two<ctrl-u>2<up><ctrl-u> more<ctrl-w>1<enter>");
  await session.shows('{"first":"one 1","second":"2"}');
}, { ignore: IS_WINDOWS });

withFolder("register: ctrl-a goes to the start of a default that tab has taken", async (folder) => {
  const source = `${PACKAGES.prompts}
    console.log("[" + await ask({ type: "text", message: "ask", initial: "old" }) + "]");`;
  await Deno.writeTextFile(`${folder}/main.js`, source);
  using session = new OnPty([...DENO, ...FLAG, "main.js"], folder);
  await session.shows("old");
  await session.type("\tx<ctrl-a>y<enter>");
  await session.shows("[yoldx]");
}, { ignore: IS_WINDOWS });
