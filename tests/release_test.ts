/** What the workflow does for a release, as far as that can be run without GitHub. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import { VERSION } from "../src/version.ts";
// deno-lint-ignore no-import-prefix
import yaml from "npm:yaml@2.8.1";
import { isInstalled, ROOT, run, withFolder } from "./support/process.ts";

const { jobs } = yaml.parse(Deno.readTextFileSync(`${ROOT}/.github/workflows/test.yml`));
const ON_LINUX = { ignore: Deno.build.os !== "linux" };

withFolder("release: each binary can be run as it comes out of its archive", async (dist) => {
  const archive = () => run([`${ROOT}/.ci/archive`, dist]);
  assertMatch((await archive()).error, /there is no binary/);
  const binaries = [["linux", "keyline"], ["windows.exe", "keyline.exe"]];
  for (const [target] of binaries) {
    await Deno.writeTextFile(`${dist}/keyline-${target}`, `#!/bin/sh\necho ${target}`);
  }
  assertEquals((await archive()).code, 0);
  const cwd = `${dist}/release`;
  assertEquals(
    (await run(["sha256sum", "-c", "SHA256SUMS"], { cwd })).out,
    "keyline-linux.tar.gz: OK\nkeyline-windows.tar.gz: OK\n",
  );
  for (const [target, name] of binaries) {
    await run(["tar", "-xzf", `keyline-${target.replace(".exe", "")}.tar.gz`], { cwd });
    assertEquals((await run([`${cwd}/${name}`])).out, `${target}\n`);
  }
}, ON_LINUX);

withFolder("release: only a tag publishes, after every other job, and from the archives", () => {
  const { publish, ...others } = jobs;
  assertEquals(publish.needs, Object.keys(others));
  assertMatch(publish.if, /refs\/tags\//);
  assert(publish.steps.some((step) => step.run === "deno task publish"));
  const [archiving, upload] = jobs.binaries.steps.slice(-2);
  assertEquals([archiving.run, upload.with.path], [".ci/archive", "dist/release/"]);
});

withFolder("release: a tag must name the version that the command reports", async () => {
  const check = jobs.publish.steps.find((step) => step.run).run;
  const tagged = (tag) => run(["bash", "-ec", check], { cwd: ROOT, env: { GITHUB_REF_NAME: tag } });
  assertEquals((await tagged(`v${VERSION}`)).code, 0);
  const { code, error } = await tagged("v0.0.0");
  assertEquals([code, error], [1, `the tag is v0.0.0, but deno.json has ${config.version}\n`]);
}, { ignore: !await isInstalled("jq") });
