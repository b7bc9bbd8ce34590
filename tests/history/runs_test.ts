import { assert, assertEquals, assertRejects } from "@std/assert";
import { FuzzySearch } from "../../src/history/fuzzy_search.ts";
import { Runs } from "../../src/history/runs.ts";
import { HistoryStore } from "../../src/history/store.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { withFolder } from "../support/process.ts";

const runIn = (folder) => ({ time: 5, folder, status: 1, milliseconds: 7, paths: [1] });
function opened(path) {
  const runs = new Runs(path, denoHost.storage);
  while (runs.readMore());
  return runs;
}

Deno.test("a fuzzy search gives whole words first, the newest first, and each line once", async () => {
  const store = new HistoryStore({}, () => {}, denoHost);
  for (const text of ["git push", "Push git", "go it; pu sh", "git push", "ls"]) {
    await store.add(text);
  }
  const found = (typed) => {
    const search = new FuzzySearch(store, typed);
    search.advance(Infinity, Infinity);
    return search.found.map(({ text }) => text);
  };
  assertEquals(found("git push"), ["git push", "Push git", "go it; pu sh"]);
  assertEquals(found("Push"), ["Push git"]);
  assertEquals(found("[^"), []);
});

withFolder("runs outlast a torn record, and do not hold the line", async (folder) => {
  const path = `${folder}/runs`;
  await opened(path).add("secret", runIn("/a"), true);
  Deno.writeTextFileSync(path, "[12,3", { append: true });
  await opened(path).add("secret", runIn("/b"), true);
  await opened(path).add("secret", runIn("/unsaved"), false);
  assertEquals(opened(path).of("secret"), [runIn("/a"), runIn("/b")]);
  assert(!Deno.readTextFileSync(path).includes("secret"));
});

withFolder("a window sees that another has deleted a line's runs", async (folder) => {
  const path = `${folder}/runs`;
  for (const text of ["one", "two"]) await opened(path).add(text, runIn("/a"), true);
  const mine = opened(path);
  await opened(path).forget(["one"]);
  while (mine.readMore());
  assertEquals([mine.of("one"), mine.of("two")], [[], [runIn("/a")]]);
});

withFolder("a file of runs in a later format is not written to", async (folder) => {
  const path = `${folder}/runs`;
  Deno.writeTextFileSync(path, "#keyline-runs 2\n");
  await assertRejects(() => opened(path).add("one", runIn("/a"), true), Error, path);
  assertEquals(Deno.readTextFileSync(path), "#keyline-runs 2\n");
});
