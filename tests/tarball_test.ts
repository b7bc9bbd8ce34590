/** The tarball, installed in a new project, on each runtime and under real clients of `node:readline`. */
import { assertEquals } from "@std/assert";
import { LineEditor } from "../mod.ts";
import { isBeforeDeno29 } from "../src/platform/deno/system.ts";
import { VERSION } from "../src/version.ts";
import { isInstalled, OnPty, ROOT, run, withFolder } from "./support/process.ts";

const deno = Deno.execPath();
const PACKAGES =
  "bun@1.5.0 @inquirer/input@5.2.2 @inquirer/password@5.3.2 @clack/prompts@1.9.0 @xterm/xterm@6.0.0 playwright-core@1.66.1"
    .split(" ");

async function succeeds(argv, cwd) {
  const result = await run(argv, { cwd });
  assertEquals(result.code, 0, result.error);
  return result;
}

const FILES = {
  "package.json": '{ "type": "module" }',
  "inputrc": 'set editing-mode vi\n"\\C-o": "macro"\n',
  "typed.ts":
    'import { readLine } from "@keyline/keyline";\nconst line: string | null = await readLine("> ");\nconsole.log(line);',
  "edit.js": `import { LineEditor } from "@keyline/keyline";
    const editor = new LineEditor({ history: process.argv[2] });
    for await (const line of editor.lines("> ")) console.log("got", line);
    await editor.close();`,
  "add.js": `import { LineEditor } from "@keyline/keyline";
    const editor = new LineEditor({ history: "shared" });
    for (let count = 0; count < 40; count++) await editor.history.add(process.argv[2] + count);
    await editor.close();`,
  "alias.js": `export const resolve = (name, context, next) =>
    next(name.replace(/^(node:)?readline/, "@keyline/keyline/readline"), context);`,
  "register.js": 'import { register } from "node:module"; register("./alias.js", import.meta.url);',
  "clients.js": `import input from "@inquirer/input";
    import password from "@inquirer/password";
    import { text } from "@clack/prompts";
    const name = await input({ message: "name", validate: (text) => text !== "no" || "refused" });
    const secret = await password({ message: "secret", mask: true });
    console.log("got", name, secret, await text({ message: "city", initialValue: "Osl" }));`,
  "page.js": `import { chromium } from "playwright-core";
    const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
    const page = await browser.newPage();
    page.on("pageerror", console.error);
    await page.route("**/*", async (route) => {
      const path = "." + new URL(route.request().url()).pathname;
      await route.fulfill({ path }).catch(() => route.abort());
    });
    await page.goto("http://127.0.0.1/browser.html");
    await page.getByText("web>").waitFor();
    for (const key of ["w", "Tab", "Escape", "0", "x", "Enter"]) await page.keyboard.press(key, { delay: 100 });
    await page.getByText("ORLD", { exact: true }).waitFor();
    console.log((await page.locator(".xterm-rows > div").allInnerTexts())[1].trim());
    await browser.close();`,
};

withFolder("tarball", async (folder, { step }) => {
  const env = { INPUTRC: `${folder}/inputrc` };
  const bun = `${folder}/node_modules/.bin/bun`;
  const packed = await succeeds(
    [deno, "task", "-q", "pack", "--output", `${folder}/keyline.tgz`],
    ROOT,
  );
  assertEquals(packed.error.match(/.*warning.*/gi), null);
  for (const [name, text] of Object.entries(FILES)) {
    await Deno.writeTextFile(`${folder}/${name}`, text);
  }
  await succeeds(
    ["npm", "install", "--prefer-offline", "--no-audit", "./keyline.tgz", ...PACKAGES],
    folder,
  );

  await step("Deno checks its types, and edits", async () => {
    using session = new OnPty([deno, "run", "--check", "typed.ts"], folder);
    await session.shows(">");
    await session.type("b<ctrl-a>a<enter>");
    assertEquals([await session.status(), session.screen.rows.slice(-2)], [0, ["> ab", "ab"]]);
  });

  await step("Deno runs its command line, and an example that is copied out", async () => {
    const installed = `${folder}/node_modules/@keyline/keyline`;
    const { out } = await succeeds(
      [deno, "run", `${installed}/src/cli/main.js`, "--version"],
      folder,
    );
    assertEquals(out, `keyline ${VERSION}\n`);
    await Deno.copyFile(`${installed}/examples/key_viewer.ts`, `${folder}/key_viewer.ts`);
    await succeeds([deno, "check", "key_viewer.ts"], folder);
  });

  for (const [name, runtime] of [["Node", "node"], ["Bun", bun]]) {
    await step(`${name} edits, with config and history`, async () => {
      for (
        const [keys, line] of [["<ctrl-o><escape>0x<enter>", "acro"], ["<up>s<enter>", "acros"]]
      ) {
        using session = new OnPty([runtime, "edit.js", name], folder, { env });
        await session.shows(">");
        await session.type(keys);
        await session.shows(new RegExp(`got ${line}\n.*>`));
        await session.type("<ctrl-d>");
        assertEquals(await session.status(), 0);
      }
    });
  }

  await step("no entry is lost while all three write one history", async () => {
    const writers = [["node"], [bun], [deno, "run", "-A"]];
    await Promise.all(
      writers.map((argv, index) => succeeds([...argv, "add.js", `${index}-`], folder)),
    );
    const { history } = new LineEditor({ history: `${folder}/shared`, config: false });
    assertEquals(new Set(Array.from(history, ({ text }) => text)).size, 120);
  });

  await step("Inquirer and Clack get the user's vi mode and bindings", async () => {
    using session = new OnPty(["node", "--import", "./register.js", "clients.js"], folder, { env });
    for (
      const [shown, keys] of [
        ["name", "no<enter>"],
        ["refused", "<ctrl-u><ctrl-o><escape>0x<enter>"],
        ["secret", "abc<backspace>"],
        ["secret **", "<enter>"],
        ["Osl", "o<enter>"],
      ]
    ) {
      await session.shows(shown);
      await session.type(keys);
    }
    await session.shows("got acro ab Oslo");
    assertEquals(await session.status(), 0);
  });

  await step({
    name: "a page on xterm.js edits, in Chromium",
    ignore: !await isInstalled("/usr/bin/chromium"),
    fn: async () => {
      await Deno.copyFile(`${ROOT}/examples/browser.html`, `${folder}/browser.html`);
      assertEquals((await succeeds(["node", "page.js"], folder)).out, "ORLD\n");
    },
  });
}, { ignore: isBeforeDeno29() || !await isInstalled("npm") });
