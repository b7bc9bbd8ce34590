/** Each way of installing, on a machine that can reach JSR. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpSync } from "node:fs";
import config from "../deno.json" with { type: "json" };
import { isBeforeDeno29 } from "../src/platform/deno/system.ts";
import { JsrStandIn } from "./support/jsr.ts";
import { isInstalled, ROOT, run, withFolder } from "./support/process.ts";

const deno = Deno.execPath();

const PROGRAM = `import { readLine } from "@keyline/keyline";
  console.log(await readLine("> ", { config: false }));`;

withFolder("with JSR", async (folder, { step }) => {
  await using jsr = new JsrStandIn(folder);
  const env = { JSR_URL: jsr.url, KEYLINE_OFFLINE: "", KEYLINE_IMPORT_MAP: "" };
  async function succeeds(argv, cwd, input) {
    const { code, out, error } = await run(argv, { cwd, env, input });
    assertEquals(code, 0, error);
    return out;
  }

  // A copy, as a checkout remembers whether JSR answered.
  const checkout = `${folder}/checkout`;
  for (const name of [...config.publish.include, "tools"]) {
    cpSync(`${ROOT}/${name}`, `${checkout}/${name}`, { recursive: true });
  }
  const task = (...args) => succeeds([deno, "task", "-q", ...args], checkout);

  async function newProject(name, manifest) {
    const project = `${folder}/${name}`;
    await Deno.mkdir(project);
    await Deno.writeTextFile(`${project}/${manifest}`, "{}");
    await Deno.writeTextFile(`${project}/main.mjs`, PROGRAM);
    return project;
  }

  /** `replay` is the command that uses `@std`. */
  async function assertReplays(command, cwd) {
    const out = await succeeds([...command, "replay"], cwd, '{"text":"b","keys":["\\u0001","a"]}');
    assertEquals(JSON.parse(out).line, "ab");
  }

  await step("the global command takes @std from there", async () => {
    env.DENO_INSTALL_ROOT = `${folder}/global`;
    await task("install");
    assert(jsr.requests.some((path) => /^\/@std\/streams\/.*\.ts$/.test(path)), `${jsr.requests}`);
    await assertReplays([`${folder}/global/bin/keyline`], folder);
  });

  await step({
    name: "npm installs the tarball, which needs nothing of JSR's",
    ignore: isBeforeDeno29() || !await isInstalled("npm"),
    async fn() {
      const project = await newProject("npm", "package.json");
      await task("pack", "--output", `${project}/keyline.tgz`);
      await succeeds(
        ["npm", "install", "--prefer-offline", "--no-audit", "./keyline.tgz"],
        project,
      );
      assertEquals(await succeeds(["node", "main.mjs"], project, "typed\n"), "typed\n");
      await assertReplays([deno, "run", "-A", "npm:@keyline/keyline/cli"], project);
    },
  });

  await step({
    name: "packing refuses a JSR package that has no adapter",
    ignore: isBeforeDeno29(),
    async fn() {
      const small = `${folder}/small`;
      cpSync(checkout, small, { recursive: true });
      await Deno.writeTextFile(`${small}/mod.ts`, `import "${config.imports["@std/assert"]}";\n`);
      await Deno.writeTextFile(
        `${small}/deno.json`,
        JSON.stringify({ ...config, exports: { ".": "./mod.ts" } }),
      );
      const { code, error } = await run([deno, "task", "-q", "pack"], { cwd: small, env });
      assertEquals(code, 1);
      assertMatch(error, /npm could not install @jsr\/std__assert/);
    },
  });

  await step("what is published can be added, and locks what the manual says", async () => {
    await task("publish", "--allow-dirty", "--no-provenance", "--token", "stand-in");
    const project = await newProject("deno", "deno.json");
    await succeeds([deno, "add", "jsr:@keyline/keyline"], project);
    assertEquals(await succeeds([deno, "run", "main.mjs"], project, "typed\n"), "typed\n");
    await assertReplays([deno, "run", "-A", "jsr:@keyline/keyline/cli"], project);

    const { specifiers } = JSON.parse(await Deno.readTextFile(`${project}/deno.lock`));
    const locked = Object.keys(specifiers).map((specifier) => specifier.replace(/@[^@/]+$/, ""));
    const page = await Deno.readTextFile(`${ROOT}/docs/installing.md`);
    const listed = page.match(/^## Dependencies$[^]*?^## /m)?.[0].match(/(?<=`)(jsr|npm):[^`]+/g);
    assertEquals(new Set(locked), new Set(["jsr:@keyline/keyline", ...listed]));
  });
});
