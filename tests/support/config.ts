import { assertEquals, assertMatch } from "@std/assert";
import { fakeHost } from "./fake_host.ts";
import { Tester } from "./tester.ts";

/** What an editor reports on loading some config. */
export function load(text, dialect, { files, ...options } = {}) {
  return new Tester({ host: fakeHost(files), ...options }).editor.configure({
    text,
    dialect,
    file: "rc",
  });
}

/** One test for each row of `[config, pattern]`: loading gives exactly one problem, which matches. */
export function problems(dialect, rows) {
  for (const [text, pattern, options] of rows) {
    Deno.test(`${dialect} refuses ${JSON.stringify(text.slice(0, 50))}`, async () => {
      const report = await load(text, dialect, options);
      assertEquals(report.problems.length, 1, `${report.problems}`);
      assertMatch(report.problems[0], pattern);
    });
  }
}

export async function listed(text, dialect, options) {
  const { problems, output } = await load(text, dialect, options);
  assertEquals(problems, []);
  return output;
}

/** Rows for `table` from rows that begin with their config, which also names them. */
export function configRows(list) {
  return list.map((
    [config, before, keys, after, options],
  ) => [config.slice(0, 70).replaceAll("\n", "; "), before, keys, after, { config, ...options }]);
}
