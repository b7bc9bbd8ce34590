/** What has been typed outlasts ctrl-c, and whatever the application's functions throw. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { start } from "../support/tester.ts";

const UNDO_KEYS = {
  "emacs": "<ctrl-_>",
  "fish": "<ctrl-z>",
  "zsh": "<ctrl-_>",
  "ble": "<ctrl-_>",
  "tcsh": "<f5>",
  "safe": "<f5>",
  ...Object.fromEntries(
    ["vi", "fish-vi", "zsh-vi", "ble-vi", "tcsh-vi"].map((name) => [name, ["\x1bu"]]),
  ),
};

for (const [preset, undo] of Object.entries(UNDO_KEYS)) {
  Deno.test(`draft: after ctrl-c it is in editor.draft, and undo brings it back: ${preset}`, async () => {
    const tester = await start("", { preset });
    if (undo === "<f5>") {
      tester.editor.bind("f5", "undo", { keymap: preset === "safe" ? preset : "emacs" });
    }
    await tester.type("draft<left><ctrl-c>");
    assertEquals(tester.editor.draft, { text: "draft", cursor: 4 });
    await (await tester.read()).type("<ctrl-c>");
    await (await tester.read()).type(undo);
    assertEquals(tester.context.line.text, "draft");
    await tester.type(undo);
    assertEquals(tester.context.line.text, "draft");
  });
}

Deno.test("draft: undo takes back new typing first, and redo goes on from the draft", async () => {
  const tester = await (await start()).type("draft<ctrl-\\>");
  await tester.read();
  const texts = [];
  for (const keys of ["x<alt-r><alt-r>", "y<ctrl-_>", "<ctrl-_>", "<ctrl-alt-_><ctrl-alt-_>"]) {
    texts.push((await tester.type(keys)).context.line.text);
  }
  assertEquals(texts, ["", "", "draft", "y"]);
});

Deno.test("draft: it is gone once a line has been entered", async () => {
  const tester = await (await start()).type("draft<ctrl-c>");
  await (await tester.read()).type("next<enter>");
  assertEquals(tester.editor.draft, undefined);
  assertEquals((await (await tester.read()).type("<ctrl-_>")).state, "|");
});

Deno.test("draft: a password never comes back, and no draft comes into one", async () => {
  const tester = await (await start("", { read: { password: true } })).type("s3cret<ctrl-c>");
  assertEquals(tester.editor.draft, undefined);
  assertEquals((await (await tester.read()).type("<ctrl-_>")).state, "|");
  await tester.type("draft<ctrl-c>");
  assertEquals((await (await tester.read("", { password: true })).type("<ctrl-_>")).state, "|");
});

function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const ODD_VALUES = [
  Object.create(null),
  revokedProxy(),
  Object.assign(new Error(), { message: Object.create(null) }),
  { toString: () => ({}) },
];

/** For each function of an application's: the options that give it, and the keys that call it. */
const CALLBACKS = {
  "a prompt": (fail) => [{ read: { prompt: fail } }, ""],
  "a right prompt": (fail) => [{ rightPrompt: fail }, ""],
  "a footer": (fail) => [{ footer: fail }, ""],
  "modeIndicator": (fail) => [{ modeIndicator: fail }, ""],
  "highlight": (fail) => [{ highlight: fail }, ""],
  "suggest": (fail) => [{ suggest: fail }, ""],
  "onChange": (fail) => [{ onChange: fail }, "<left>"],
  "complete": (fail) => [{ complete: fail }, "<tab>"],
  "validate": (fail) => [{ validate: fail }, "<enter>"],
  "isComplete": (fail) => [{ isComplete: fail }, "<enter>"],
  "onPaste": (fail) => [{ onPaste: fail }, ["\x1b[200~x\x1b[201~"]],
  "a widget": () => [{}, "<f5>"],
};
const MAY_BE_ASYNC = ["suggest", "onChange", "complete", "validate", "isComplete", "a widget"];

for (const [name, given] of Object.entries(CALLBACKS)) {
  Deno.test(`throwing: ${name} may throw anything, and the line stays open`, async () => {
    for (const value of ODD_VALUES) {
      const throwing = () => {
        throw value;
      };
      const rejecting = MAY_BE_ASYNC.includes(name) ? [() => Promise.reject(value)] : [];
      for (const fail of [throwing, ...rejecting]) {
        const [options, keys] = given(fail);
        const tester = await start("text", options);
        tester.editor.bind("f5", fail);
        await (await tester.type(keys)).wait(50);
        assertMatch(tester.screen.text, /text\n[^]*(an error without a message|Error)/);
        assert(tester.isReading);
      }
    }
  });
}

Deno.test("throwing: so may a history filter, and an object's message is shown", async () => {
  for (
    const [value, reason] of [[Object.create(null), "an error without a message"], [{
      message: "no",
    }, "no"]]
  ) {
    const filter = () => {
      throw value;
    };
    const tester = await (await start("text", { history: { filter } })).type("<enter>");
    assertEquals([tester.results, tester.warnings], [["text"], [
      `the history filter failed: ${reason}`,
    ]]);
  }
});

Deno.test("throwing: if onWarning throws, the warning is printed", async () => {
  const onWarning = () => {
    throw Object.create(null);
  };
  const tester = await start("text", { onWarning, history: { file: "." } });
  assertMatch(tester.screen.text, /it is a folder; onWarning failed[^]*> text/);
});
