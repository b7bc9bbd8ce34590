import { assertEquals } from "@std/assert";
import { defaultSettings, READLINE_VARIABLES } from "../src/settings/settings.ts";
import { widgetReference } from "../tools/widget_reference.ts";
import { IMPORT_FLAG, ROOT, run } from "./support/process.ts";

const PAGES = [
  "README.md",
  ...Array.from(Deno.readDirSync(`${ROOT}/docs`), ({ name }) => `docs/${name}`).filter((name) =>
    name.endsWith(".md")
  ),
];
const read = (page) => Deno.readTextFileSync(`${ROOT}/${page}`);

async function assertPasses(...args) {
  const { code, error } = await run([Deno.execPath(), args[0], IMPORT_FLAG, ...args.slice(1)], {
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  });
  assertEquals(code, 0, error);
}

Deno.test("docs: the widget reference is what `deno task docs` writes", () => {
  assertEquals(read("docs/widgets.md"), widgetReference());
});

Deno.test("docs: the code in the pages and in the comments type-checks", async () => {
  await assertPasses(
    "check",
    "--doc-only",
    ...PAGES,
    "mod.ts",
    "src/decode",
    "src/core",
    "src/editor",
    "src/complete",
    "src/keys",
    "src/prompts",
    "src/readline",
    "src/testing",
  );
});

Deno.test("docs: every export is documented", async () => {
  const { code, error } = await run([
    Deno.execPath(),
    "doc",
    "--lint",
    "mod.ts",
    "src/decode/mod.ts",
    "src/prompts/mod.ts",
    "src/readline/mod.ts",
    "src/readline/promises.ts",
    "src/readline/register.ts",
    "src/testing/mod.ts",
  ], { cwd: ROOT });
  assertEquals(code, 0, error);
});

Deno.test("docs: links to a heading lead to one", () => {
  const anchorsOf = (text) =>
    Array.from(
      text.matchAll(/^#+ (.*)/gm),
      ([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)].filter(([, file, anchor]) => {
      const target = Deno.readTextFileSync(new URL(file, `file://${ROOT}/${page}`));
      return !anchorsOf(target).includes(anchor);
    }).map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});

Deno.test("docs: links lead to files, and each of keyline's own variables is described", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\((?!https:)([\w./-]+)/g)) {
      Deno.statSync(new URL(target, `file://${ROOT}/${page}`));
    }
  }
  const own = Object.keys(defaultSettings()).filter((name) =>
    !READLINE_VARIABLES.includes(name) && !/-(flash|discard)$|^color-/.test(name)
  );
  assertEquals(own.filter((name) => !read("docs/configuration.md").includes(`\`${name}\``)), []);
});
