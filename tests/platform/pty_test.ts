/** The library and `keyline read` on a real pty. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import {
  isInstalled,
  KEYLINE,
  OnPty,
  program,
  quote,
  ROOT,
  run,
  sleep,
  withFolder,
} from "../support/process.ts";

const hasBash = await isInstalled("bash");

/** Every mode that was turned on has been turned off again. */
function assertModesRestored({ output, screen }) {
  const count = (sequence) => output.split(sequence).length - 1;
  assert(count("\x1b[?2004h") > 0);
  assertEquals([count("\x1b[<u"), count("\x1b[>4m"), screen.terminal.modes.bracketedPasteMode], [
    count("\x1b[>5u"),
    count("\x1b[>4;1m"),
    false,
  ]);
  assertEquals(/.*\[(\d) q/s.exec(output)?.[1] ?? "0", "0");
}

withFolder(
  "pty: readLine() edits with no permission, on a terminal that never answers",
  async (folder) => {
    using session = new OnPty(
      await program(
        folder,
        'console.log("got", await readLine("Name: "), await readLine("Next: "));',
      ),
      folder,
      { isMute: true },
    );
    await session.shows("Name:");
    await session.type("héllo 猫<ctrl-a><alt-u><ctrl-z>");
    await session.shows("suspending needs --allow-run");
    await session.type(["\rtyped ahead\r"]);
    assertEquals(await session.status(), 0);
    assertEquals(session.screen.rows, [
      "Name: HÉLLO 猫",
      "Next: typed ahead",
      "got HÉLLO 猫 typed ahead",
    ]);
  },
);

const WAYS_OUT = [
  ["accept", "", "<enter>", 0],
  ["ctrl-c", "", "<ctrl-c>", 1],
  ["ctrl-d", "", "<ctrl-u><ctrl-d>", 0],
  ["abort", "stop.abort()", "<f5>", 1],
  ["a throwing widget", "throw new Error('x')", "<f5><enter>", 0],
  ["a throwing completer", "", "<tab><enter>", 0],
  ["an uncaught error", "setTimeout(() => { throw new Error('x') })", "<f5>", 1],
  ["an unhandled rejection", "Promise.reject(new Error('x'))", "<f5>", 1],
  ["Deno.exit", "Deno.exit(7)", "<f5>", 7],
  ["SIGTERM", "", 15, 143],
  ["SIGINT", "", 2, 130],
];

for (const [name, widget, ending, status] of WAYS_OUT) {
  withFolder(`pty: the terminal is as before after ${name}`, async (folder) => {
    const command = await program(
      folder,
      `
      const stop = new AbortController();
      const editor = new LineEditor({ preset: "vi", complete() { throw new Error("x"); } });
      editor.defineWidget("end", () => { ${widget} });
      editor.bind("f5", "end");
      await editor.read(Deno.pid + "> ", { signal: stop.signal });`,
    );
    using session = new OnPty([
      "sh",
      "-c",
      `stty -g >before; ${quote(command)}; code=$?; stty -g >after; exit $code`,
    ], folder);
    await session.shows(/\d+>/);
    await session.type("ab");
    await session.shows("> ab");
    if (typeof ending === "string") await session.type(ending);
    else await run(["sh", "-c", `kill -${ending} ${/(\d+)>/.exec(session.screen.text)[1]}`]);
    assertEquals(await session.status(), status);
    assertEquals(
      await Deno.readTextFile(`${folder}/after`),
      await Deno.readTextFile(`${folder}/before`),
    );
    assertModesRestored(session);
  });
}

withFolder("pty: a hang-up ends the program without an error", async (folder) => {
  const command = await program(folder, 'await readLine("> ");');
  // A process of its own holds the pty, since a pending read would keep it from closing.
  const { code, error } = await run([
    Deno.execPath(),
    "eval",
    "--no-config",
    `
    import { Libc } from "${ROOT}/src/platform/deno/libc.ts";
    import { Pty } from "${ROOT}/src/platform/deno/pty.ts";
    const pty = new Pty(new Libc(""), ${
      JSON.stringify(command)
    }, Deno.env.toObject(), { columns: 80, rows: 24 });
    await pty.read();
    pty.close();
    Deno.exit((await pty.wait()).code);`,
  ]);
  assert([0, 129].includes(code), `${code} ${error}`);
});

const ABORTING =
  `const aborted = await readLine("one> ", { signal: AbortSignal.timeout(700) }).catch((error) => error.name);`;

for (const isMute of [false, true]) {
  withFolder(
    `fault: an aborted prompt holds neither the process nor a key, on a ${
      isMute ? "mute" : "real"
    } terminal`,
    async (folder) => {
      using alone = new OnPty(await program(folder, ABORTING), folder, { isMute });
      assertEquals(await alone.status(), 0);
      using again = new OnPty(
        await program(folder, `${ABORTING} console.log(aborted, await readLine("two> "));`),
        folder,
        { isMute },
      );
      await again.shows("two>");
      await again.type("z<enter>");
      await again.shows("TimeoutError z");
    },
  );
}

withFolder(
  "fault: after an abort, or a line that ends on an escape timeout, a child gets every key",
  async (folder) => {
    const child =
      `await new Deno.Command("sh", { args: ["-c", "echo ready; read x; echo child got $x"] }).spawn().status;`;
    const escaping =
      `const editor = new LineEditor(); editor.bind("escape", "accept-line"); await editor.read("two> ");`;
    using session = new OnPty(
      await program(folder, ABORTING + child + escaping + child, "--allow-run"),
      folder,
    );
    await session.shows("ready");
    await session.type("abc<enter>");
    await session.shows(/child got abc\ntwo>/);
    await session.type("<escape>");
    await session.shows(/two>\nready/);
    await session.type("def<enter>");
    await session.shows("child got def");
  },
);

for (const stop of ["ctrl-z", "SIGTSTP"]) {
  withFolder(
    `fault: after ${stop}, a resize and fg, the line is redrawn and the modes are no deeper`,
    async (folder) => {
      using session = new OnPty(["bash", "--norc", "--noediting"], folder, { env: { PS1: "$ " } });
      await session.type([`stty -g >before; ${quote(KEYLINE)} read -p 'keyline> '\n`]);
      await session.shows(/^keyline>/m);
      await session.surveyed();
      await session.type("ab");
      await session.shows("keyline> ab");
      if (stop === "ctrl-z") await session.type("<ctrl-z>");
      else session.pty.signal(20);
      await session.shows("Stopped");
      assertModesRestored(session);
      session.resize(10, 24);
      await session.type(["fg >/dev/null\n"]);
      await session.shows(/keyline> a\nb$/);
      await session.type("<ctrl-a>c<enter>");
      await session.shows(/^cab$/m);
      await session.type(["stty -g | cmp - before; exit\n"]);
      assertEquals(await session.status(), 0);
      assertModesRestored(session);
    },
    { ignore: !hasBash || Deno.build.os !== "linux" },
  );
}

withFolder("pty: a resize redraws at the new width", async (folder) => {
  using session = new OnPty([...KEYLINE, "read", "--text", "abcdefghijkl"], folder);
  await session.shows("> abc");
  session.resize(8, 24);
  await session.shows("> abcdef\nghijkl");
});

withFolder(
  "pty: bound commands get a cooked terminal and all input, and can edit the line",
  async (folder) => {
    await Deno.writeTextFile(
      `${folder}/.blerc`,
      `
    ble-bind -c f5 'echo asking; read x; echo "got $x"'
    wrap() { READLINE_LINE="<$READLINE_LINE:$READLINE_POINT>"; READLINE_POINT=1; }
    ble-bind -x f6 wrap`,
    );
    using session = new OnPty(
      [...KEYLINE, "read", "--config", ".blerc", "--text", "é $(touch no) '"],
      folder,
      { env: { EDITOR: "sed -i s/touch/edited/" } },
    );
    await session.shows("> é");
    await session.type("<f5>");
    await session.shows("asking");
    await session.type("yes<enter>");
    await session.shows(/got yes\n> é/);
    await session.type("<f6>");
    await session.shows("> <é");
    await session.type("!<ctrl-x><ctrl-e>");
    await session.shows("> <!é $(edited no) ':15>");
    assertEquals(await Deno.stat(`${folder}/no`).catch(() => "absent"), "absent");
  },
);

withFolder(
  "pty: keyline read prints the line alone, leaves type-ahead, and has its statuses",
  async (folder) => {
    const read = `${quote(KEYLINE)} read`;
    using session = new OnPty([
      "sh",
      "-c",
      `a=$(${read} -p 'a> '); b=$(${read} --password); echo "[$a][$b]"; ${read} -p 'c> '; echo $?; ${read} -p 'd> '`,
    ], folder);
    await session.shows("a>");
    await session.type(["one\rtwo\r"]);
    await session.shows(/\[one\]\[two\]\nc>/);
    await session.type("<ctrl-c>");
    await session.shows(/130\nd>/);
    await session.type("<ctrl-d>");
    assertEquals(await session.status(), 1);
    assertEquals(session.screen.text.match(/two/g).length, 1);
  },
);

withFolder(
  "pty: keyline read takes no byte beyond an escape sequence that ends the line",
  async (folder) => {
    await Deno.writeTextFile(
      `${folder}/keys`,
      "bind ctrl-up execute\nbind f1 execute\nbind alt-x execute",
    );
    const read = `${quote(KEYLINE)} read --config keys -p '> '`;
    const script =
      `for n in 1 2 3; do echo "[$(${read})]"; done; stty -icanon; head -c 2 | tr a-z A-Z`;
    using session = new OnPty(["sh", "-c", script], folder);
    await session.shows(">");
    await session.type(["ac\x1b[Db\x1b[1;5Ade\x1b[H\x1b[3~\x1bOPf\x1bxyz"]);
    assertEquals(await session.status(), 0);
    assertEquals(session.screen.text.match(/\[.*\]|YZ/g), ["[abc]", "[e]", "[f]", "YZ"]);
  },
);

withFolder(
  "pty: a dumb terminal gets plain lines, and its passwords are hidden",
  async (folder) => {
    const source =
      'console.log(await readLine("\\x1b[1mName: "), (await readLine("Secret: ", { password: true })).length + "");';
    using session = new OnPty(await program(folder, source, "--allow-env"), folder, {
      env: { TERM: "dumb" },
    });
    await session.shows("Name:");
    await session.type("me<enter>");
    await session.shows("Secret:");
    await session.type("abcd<backspace><enter>");
    assertEquals(await session.status(), 0);
    assertEquals([session.screen.rows, /\x1b\[(1m|\?2004)/.test(session.output)], [[
      "Name: me",
      "Secret:",
      "me 3",
    ], false]);
  },
);

withFolder("pipe: plain lines, with no prompt", async (folder) => {
  const command = await program(
    folder,
    'for await (const line of new LineEditor({ isComplete: (t) => !t.endsWith(",") }).lines("> ")) console.log(JSON.stringify(line));',
  );
  assertEquals(await run(command, { input: "\ufeffa\r\n\nb,\nc\né" }), {
    code: 0,
    out: '"a"\n""\n"b,\\nc"\n"é"\n',
    error: "",
  });
});

withFolder(
  "pty: without a permission a widget says so in a line, and the buffer stays",
  async (folder) => {
    using session = new OnPty(
      await program(folder, 'await readLine("> ", { preset: "tcsh", text: "ls *" });'),
      folder,
    );
    await session.shows("> ls *");
    for (const [keys, flag] of [["<ctrl-x>*", "read"], ["<ctrl-x>$", "env"], ["<ctrl-z>", "run"]]) {
      await session.type(keys);
      await session.shows(new RegExp(`> ls \\*\\n.* needs --allow-${flag}$`));
    }
  },
);

withFolder("example: the key viewer", async () => {
  const { out } = await run([
    Deno.execPath(),
    "run",
    "--no-config",
    `${ROOT}/examples/key_viewer.ts`,
  ], { input: "a\x1b[1;5A\x03b" });
  assertMatch(out, /"text":"a"}\nctrl-up\nctrl-c\n$/);
});

withFolder("pty: console output goes above the prompt, on its own stream", async (folder) => {
  const argv = await program(
    folder,
    `const read = readLine("> ", { text: "typed" });
    setTimeout(() => (console.log("out"), console.error("error")), 100);
    await read;`,
  );
  using session = new OnPty(["sh", "-c", '"$@" >log', "-", ...argv], folder);
  await session.shows(/^error\n> typed$/);
  await session.type("<enter>");
  assertEquals([await session.status(), await Deno.readTextFile(`${folder}/log`)], [0, "out\n"]);
});

withFolder("pty: a highlighter and a prompt may both log", async (folder) => {
  const argv = await program(
    folder,
    `const prompt = ({ text }) => (console.log("prompt", text.length), "> ");
    await readLine(prompt, { highlight: (text) => (console.log("colour", text.length), []) });`,
  );
  using session = new OnPty(argv, folder);
  await session.shows(/^prompt 0\ncolour 0\n>$/);
  await session.type("a");
  await session.shows(/^prompt 0\ncolour 0\nprompt 1\ncolour 1\n> a$/);
  await session.type("<enter>");
  assertEquals(await session.status(), 0);
});

withFolder(
  "pty: with a pipe for stdin, the controlling terminal asks the person",
  async (folder) => {
    const argv = await program(
      folder,
      `const secret = await readLine("key: ", { terminal: "tty", mask: "*" });
    console.log(secret, await readLine());`,
      "-A",
    );
    using session = new OnPty(["sh", "-c", 'echo data | "$@"', "-", ...argv], folder);
    await session.shows("key:");
    await session.type("ab<enter>");
    assertEquals([await session.status(), session.screen.rows], [0, ["key: **", "ab data"]]);
  },
);

withFolder("pty: importing keyline leaves Deno.stdin as it is", async (folder) => {
  const code = `const before = Reflect.ownKeys(Deno.stdin).length;
    await import(${JSON.stringify(import.meta.resolve("../../mod.ts"))});
    console.log(Reflect.ownKeys(Deno.stdin).length - before, Object.hasOwn(Deno.stdin, "setRaw"));`;
  assertEquals(
    (await run([Deno.execPath(), "eval", "--no-config", code], { cwd: folder })).out.replace(
      /\x1b\[\d+m/g,
      "",
    ),
    "0 false\n",
  );
});

withFolder("pty: raw mode that the application had on stays on", async (folder) => {
  using session = new OnPty(
    await program(
      folder,
      `Deno.stdin.setRaw(true);
    await readLine("> ");
    console.log("next", await Deno.stdin.read(new Uint8Array(9)));`,
      "-A",
    ),
    folder,
  );
  await session.shows(">");
  await session.type("<enter>");
  await session.until(() => session.output.includes("2004l"));
  await session.type("x");
  await session.shows("next 1");
});

withFolder(
  "pty: a terminal that has answered once is given time for a late reply",
  async (folder) => {
    const source = `await readLine("one> ", { signal: AbortSignal.timeout(1000) }).catch(() => {});
    await new Deno.Command("sh", { args: ["-c", "echo ready; read x; echo got $x."] }).spawn().status;`;
    using session = new OnPty(await program(folder, source, "-A"), folder, { isMute: true });
    session.screen.terminal.onData(async (reply) => {
      if (reply === "\x1b[0n") await sleep(500);
      session.pty.write(reply);
    });
    await session.shows("ready");
    await session.type("key<enter>");
    await session.shows("got key.");
    assertEquals(session.screen.rows.slice(1), ["ready", "key", "got key."]);
  },
);

for (
  const [name, args] of [["read", ["read"]], ["wrap", ["wrap", "sh", "-c", "printf '> '; read x"]]]
) {
  withFolder(`pty: over ssh, ${name} keeps slow replies from the next program`, async (folder) => {
    const script = `${quote([...KEYLINE, ...args])}; echo ready; read x; echo "got $x."`;
    const env = { SSH_CONNECTION: "192.0.2.1 50000 192.0.2.2 22" };
    using session = new OnPty(["sh", "-c", script], folder, { isMute: true, env });
    const replies = [];
    session.screen.terminal.onData((reply) =>
      replies.push(sleep(600).then(() => session.pty.write(reply)))
    );
    await (name === "read" ? session.surveyed() : session.shows(">"));
    await session.type("<enter>");
    await session.shows("ready");
    await Promise.all(replies);
    await session.type("key<enter>");
    await session.shows(/^got/m);
    assertEquals(session.screen.rows.slice(-3), ["ready", "key", "got key."]);
  });
}

withFolder(
  "pty: with both keyboard protocols off, the terminal is asked nothing",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/rc`, "set kitty-keyboard off\nset modify-other-keys off\n");
    using session = new OnPty([...KEYLINE, "read", "--config", "rc"], folder);
    await session.shows(">");
    await sleep(400);
    await session.type("a<enter>");
    assertEquals([await session.status(), session.screen.rows], [0, ["> a", "a"]]);
    assert(!session.output.includes("\x1b[c"), session.output);
  },
);
