/** Each way of installing, used away from the checkout. */
import { assertEquals, assertMatch } from "@std/assert";
import { IMPORT_FLAG, isInstalled, OnPty, ROOT, run, withFolder } from "./support/process.ts";

const deno = Deno.execPath();
const task = (args, options) => run([deno, "task", "-q", ...args], { cwd: ROOT, ...options });
const usesOwnMap = Deno.env.has("KEYLINE_IMPORT_MAP");

async function succeeds(running) {
  const { code, out, error } = await running;
  assertEquals(code, 0, error);
  return out;
}

async function assertEdits(argv, folder, env) {
  using session = new OnPty(argv, folder, { env });
  await session.shows(">");
  await session.type("b<ctrl-a>a<enter>");
  assertEquals([await session.status(), session.screen.rows.slice(-2)], [0, ["> ab", "ab"]]);
}

withFolder(
  "install: a global command, which outlasts its clone and needs no Deno in the path",
  async (folder) => {
    await succeeds(run(["git", "clone", "--quiet", `file://${ROOT}`, `${folder}/clone`]));
    await succeeds(
      task(["install"], { cwd: `${folder}/clone`, env: { DENO_INSTALL_ROOT: ".." } }),
    );
    await Deno.remove(`${folder}/clone`, { recursive: true });
    await assertEdits([`${folder}/bin/keyline`, "read"], folder, { PATH: "/usr/bin:/bin" });
  },
  { ignore: !await isInstalled("git") || !await Deno.stat(`${ROOT}/.git`).catch(() => false) },
);

withFolder("install: the package passes JSR's checks", async () => {
  const { code, error } = await task(["publish", "--dry-run", "--allow-dirty"]);
  assertEquals(code, 0, error);
  assertMatch(error, /Dry run complete/);
}, { ignore: usesOwnMap });

/** `deno compile` downloads its runtime, unless `DENORT_BIN` names one. Where JSR is out of reach, so is that. */
const hasRuntime = Deno.env.has("DENORT_BIN") || IMPORT_FLAG.startsWith("--config");

withFolder("install: the binary, with no Deno in the path", async (folder) => {
  await succeeds(task(["compile", "--output", `${folder}/keyline`]));
  const binary = ["env", "PATH=/nowhere", `${folder}/keyline`];
  await assertEdits([...binary, "read"], folder);

  // Only the linear engine gets through this pattern.
  await Deno.writeTextFile(`${folder}/file`, `${"a".repeat(60)}\n`);
  using session = new OnPty([...binary, "edit", "--preset", "vi", "file"], folder);
  await session.shows("saves");
  await session.type(":s/\\v(a*)*b|a$/x/<enter>:wq<enter>");
  assertEquals([await session.status(), await Deno.readTextFile(`${folder}/file`)], [
    0,
    `${"a".repeat(59)}x\n`,
  ]);
}, { ignore: !hasRuntime });
