import { assert, assertEquals } from "@std/assert";
import {
  isInstalled,
  KEYLINE,
  keyline,
  OnPty,
  quote,
  run,
  sleep,
  withFolder,
} from "../support/process.ts";

const ASKING = 'while printf "ask> "; read -r x; do echo "got $x"; done; exit 5';

/** Wraps a script, and waits until the editor has the terminal. */
async function wrap(folder, flags, script = ASKING, prompt = "ask>") {
  const session = new OnPty([...KEYLINE, "wrap", ...flags, "sh", "-c", script], folder);
  await session.shows(prompt);
  return session;
}

withFolder("wrap: editing, history for the command, and the exit status", async (folder) => {
  using first = await wrap(folder, []);
  await first.type("b<ctrl-a>a<enter>");
  await first.shows("got ab\nask>");
  await first.type("<ctrl-d>");
  assertEquals([await first.status(), first.screen.rows], [5, ["ask> ab", "got ab", "ask>"]]);
  using second = await wrap(folder, []);
  await second.type("<up>");
  await second.shows("ask> ab");
  using other = await wrap(folder, ["-C", "other"]);
  await other.type("<up>!");
  await other.shows("ask> !");
});

withFolder("wrap: output goes above the line, and a long line arrives whole", async (folder) => {
  using session = await wrap(
    folder,
    [],
    'printf "ask> "; until [ -e go ]; do sleep 0.05; done; printf "\\ntick\\nask> "; read x; echo ${#x}',
  );
  await session.type("ab");
  await session.shows("ask> ab");
  await Deno.writeTextFile(`${folder}/go`, "");
  await session.shows("tick\nask> ab");
  await session.type(["x".repeat(9000), "\r"]);
  await session.shows(/^9002$/m);
});

withFolder("wrap: what is typed with echo off is neither shown nor stored", async (folder) => {
  using session = await wrap(
    folder,
    ["-r", "-H", "history"],
    'printf "pw: "; sleep 0.3; stty -echo; : >quiet; read x; stty echo; echo "${#x}"; ' + ASKING,
    "pw:",
  );
  await session.until(() => Deno.stat(`${folder}/quiet`).catch(() => false));
  await session.type("hunter2<enter>");
  await session.shows("pw: 7\nask>");
  await session.type("<up>hun<tab><enter>");
  await session.shows("got hun\nask>");
  await session.type("<ctrl-d>");
  await session.status();
  assert(!(session.output + await Deno.readTextFile(`${folder}/history`)).includes("hunter"));
});

withFolder(
  "wrap: a long line of output is left as it is, and signals reach the child",
  async (folder) => {
    const script =
      'trap "exit 7" TERM; printf "ask> "; read x; seq -s, 3000; printf "ask> "; while :; do sleep 0.05; done';
    using session = await wrap(folder, [], script);
    await session.type("<enter>");
    await session.shows("3000\nask>");
    assertEquals(
      session.screen.rows.slice(1, -1).join(""),
      Array.from({ length: 3000 }, (_, index) => index + 1).join(),
    );
    session.pty.signal(15);
    assertEquals(await session.status(), 7);
  },
);

withFolder(
  "wrap: it edits when output goes to a file, and hands over what was typed before echo went off",
  async (folder) => {
    const script =
      'printf "ask> " >&2; until [ -e go ]; do sleep 0.05; done; stty -echo; echo quiet >&2; read x; echo $x';
    using session = new OnPty([
      "sh",
      "-c",
      '"$@" >out',
      "sh",
      ...KEYLINE,
      "wrap",
      "sh",
      "-c",
      script,
    ], folder);
    await session.shows("ask>");
    await session.type("un<ctrl-a>h");
    await session.shows("ask> hun");
    await Deno.writeTextFile(`${folder}/go`, "");
    await session.shows("quiet");
    await session.type("ter<enter>");
    assertEquals([await session.status(), await Deno.readTextFile(`${folder}/out`)], [
      0,
      "hunter\n",
    ]);
  },
);

const RAW =
  'stty raw -echo; printf "raw> "; x=$(head -c 4 | od -An -c); stty sane; printf "%s " $x';

withFolder("wrap: keys pass straight through in raw mode, unless -a", async (folder) => {
  using direct = await wrap(folder, [], RAW, "raw>");
  await direct.type("<up><ctrl-a>");
  await direct.shows("033 [ A 001");
  using edited = await wrap(folder, ["-a"], RAW, "raw>");
  await edited.type("bc<ctrl-a>a<enter>");
  await edited.shows("a b c \\r");
});

withFolder(
  "wrap: a reply that comes too late for keyline does not reach the child",
  async (folder) => {
    const script = `echo waiting; until [ -e go ]; do sleep 0.05; done; ${RAW}`;
    using session = new OnPty([...KEYLINE, "wrap", "sh", "-c", script], folder, { isMute: true });
    await session.shows("waiting");
    await Deno.writeTextFile(`${folder}/go`, "");
    await session.shows("raw>");
    assert(session.output.includes("\x1b[5n"));
    await session.type(["\x1b[0n", "abcd"]);
    await session.shows("a b c d");
  },
);

withFolder("wrap: ctrl-c and a resize reach the child", async (folder) => {
  using session = await wrap(
    folder,
    [],
    'trap "stty size" WINCH; printf "ask> "; while :; do sleep 0.05; done',
  );
  session.resize(50, 10);
  await session.shows("10 50");
  await session.type("<ctrl-c>");
  assertEquals(await session.status(), 130);
});

withFolder("wrap: ctrl-z stops both, and fg brings both back", async (folder) => {
  using session = new OnPty(["bash", "--norc", "--noediting"], folder);
  await session.type([`${quote([...KEYLINE, "wrap", "sh", "-c", ASKING])}\n`]);
  await session.shows(/^ask>/m);
  await session.type("ab<ctrl-z>");
  await session.shows(/Stopped[^]*\nbash-[\d.]+[#$]$/);
  await session.type(["fg >/dev/null\n"]);
  await session.shows(/null\nask> ab$/);
  await session.type("c<enter>");
  await session.shows("got abc");
}, { ignore: !await isInstalled("bash") });

withFolder("wrap: rlwrap's flags for completion, the prompt and history", async (folder) => {
  await Deno.writeTextFile(`${folder}/words`, "Select:insert");
  await Deno.writeTextFile(`${folder}/plain`, "old\nnew\n");
  using session = await wrap(
    folder,
    ["-icr", "-b:", "-f", "words", "-S", "mine> ", "-pBlue", "-H", "plain", "-s", "1"],
    'printf "ready\\nask> "; while read -r x; do echo "got $x"; printf "ask> "; done',
    "ready\nmine>",
  );
  await session.type("<up><up> x:sel<tab>wor<tab>zebra<enter>");
  await session.shows("mine> new x:Select words zebra\ngot");
  await session.shows(/zebra\nmine>$/);
  await session.type("ze<tab>");
  await session.shows(/mine> zebra$/);
  assertEquals(
    [session.screen.cell(1, 0).getFgColor(), await Deno.readTextFile(`${folder}/plain`)],
    [4, "old\nnew\nnew x:Select words zebra\n"],
  );
});

withFolder(
  "wrap: without a terminal the command just runs, and a missing one is named",
  async () => {
    assertEquals((await keyline(["wrap", "tr", "-d", "a"], { input: "abc" })).out, "bc");
    assertEquals(await keyline(["wrap", "no-such-command"]), {
      code: 127,
      out: "",
      error: "keyline: cannot run no-such-command: command not found\n",
    });
  },
);

withFolder("wrap: rlwrap's own files, ctrl-o, -g, -e and -s", async (folder) => {
  await Deno.writeTextFile(`${folder}/sh_history`, "oldest\nold");
  await Deno.writeTextFile(`${folder}/sh_completions`, "zebra");
  const options = ["-A", "-s", "3", "-g", "pass[[:digit:]]", "-e", ";"];
  using pty = new OnPty([...KEYLINE, "wrap", ...options, "sh", "-c", ASKING], folder, {
    env: { RLWRAP_HOME: folder },
  });
  await pty.shows("ask>");
  const lines = {
    "<up>er<enter>": "older",
    "hidden<ctrl-o>": "hidden",
    "PASS1<enter>": "PASS1",
    " ze<tab><enter>": "zebra;",
  };
  for (const [keys, line] of Object.entries(lines)) {
    await pty.type(keys);
    await pty.shows(`got ${line}`);
  }
  await pty.type("<ctrl-d>");
  await pty.status();
  assertEquals(await Deno.readTextFile(`${folder}/sh_history`), "old\nolder\n zebra;\n");
});

withFolder("wrap: -P, -m, -o, -t and -l", async (folder) => {
  const options = ["-P", "a;;", "-m;;", "-o", "-t", "dumb", "-l", "log", "-w", "2000", "-RnWNq'"];
  using pty = new OnPty(
    [...KEYLINE, "wrap", ...options, "sh", "-c", `echo $TERM; ${ASKING}`],
    folder,
  );
  await pty.shows("ask> a;;");
  await pty.type("b<enter>");
  await pty.status();
  assertEquals(
    await Deno.readTextFile(`${folder}/log`),
    "dumb\nask> a\ngot a\nask> b\ngot b\nask> ",
  );
});

withFolder("wrap: -I, and a script without #!", async (folder) => {
  await Deno.writeTextFile(`${folder}/script`, `trap 'exit 7' TERM; ${ASKING}`, { mode: 0o755 });
  using pty = new OnPty([...KEYLINE, "wrap", "-I", "./script"], folder);
  await pty.shows("ask>");
  await pty.type("<ctrl-c>");
  assertEquals(await pty.status(), 7);
});

withFolder("wrap: -D 2 drops earlier repeats from the file", async (folder) => {
  await Deno.writeTextFile(`${folder}/plain`, "é\nb\nb\n");
  const options = ["-D", "2", "-H", "plain", "-o"];
  using pty = new OnPty([...KEYLINE, "wrap", ...options, "sh", "-c", ASKING], folder);
  await pty.shows("ask>");
  await pty.type("é<enter>");
  await pty.status();
  assertEquals(await Deno.readTextFile(`${folder}/plain`), "b\nb\né\n");
});

withFolder("wrap: -q says which brackets are quoted", async (folder) => {
  for (const [flags, partner] of [[[], 5], [["--quote", '"'], 7]]) {
    using session = await wrap(folder, flags);
    await session.type("('(')");
    await session.shows("('(')");
    const row = session.screen.terminal.buffer.active.getLine(0);
    assertEquals([5, 7].filter((column) => row.getCell(column).isUnderline()), [partner]);
  }
});

withFolder(
  "wrap: -U with -W mirrors the arguments before any line, and -l logs the last prompt",
  async (folder) => {
    const script = "exec sh -c 'printf \"ask> \"; read x; printf bye'";
    using session = await wrap(folder, ["-U", "-W", "-l", "log"], `${script} # secret`);
    await session.until(async () => {
      const { out } = await run(["ps", "-o", "args=", "-s", `${session.pty.pid}`]);
      return out.includes("keyline wrap sh -c printf");
    });
    await session.type("a<enter>");
    await session.status();
    assertEquals(await Deno.readTextFile(`${folder}/log`), "ask> a\nbye");
  },
  { ignore: Deno.build.os !== "linux" },
);

const LEFT_BEHIND = {
  "nothing": "",
  "a quiet process": "cat <&2 &",
  "a process that never stops writing": "yes '' &",
};

for (const [what, command] of Object.entries(LEFT_BEHIND)) {
  withFolder(`wrap: a slow terminal gets all of a program that leaves ${what}`, async (folder) => {
    const script =
      `trap "" HUP; printf "ask> "; read x; yes '' | head -n 15000; echo last; ${command}`;
    using session = await wrap(folder, [], script);
    const read = session.pty.read.bind(session.pty);
    session.pty.read = () => sleep(session.output.includes("last") ? 0 : 150).then(read);
    await session.type("<enter>");
    assertEquals(await session.status(), 0);
    await session.until(() => session.output.includes("last"), "the last line");
  });
}

const warningsIn = ({ output }) => output.match(/keyline: [^\r\n]*/g);

withFolder("wrap: a log that cannot be written costs one warning", async (folder) => {
  using session = await wrap(folder, ["-l", "/dev/full"]);
  for (const line of ["a", "b"]) {
    await session.type(`${line}<enter>`);
    await session.shows(`got ${line}\nask>`);
  }
  await session.type("<ctrl-d>");
  const warning = "keyline: the log in /dev/full ends here: No space left on device";
  assertEquals([await session.status(), warningsIn(session)], [5, [warning]]);
  assertEquals(session.screen.rows.filter((row) => row !== warning), [
    "ask> a",
    "got a",
    "ask> b",
    "got b",
    "ask>",
  ]);
}, { ignore: Deno.build.os !== "linux" });

withFolder(
  "wrap: a history with no room for a line keeps none of it, and warns once",
  async (folder) => {
    for (const [option, before] of [["-H", "ls\n"], ["--history", "#keyline-history 1\n"]]) {
      await Deno.writeTextFile(`${folder}/history`, before);
      using session = await wrap(folder, [option, "history"]);
      // Set any sooner, the limit would kill Deno as it writes its own cache.
      await run(["prlimit", `--fsize=${before.length + 4}`, "-p", `${session.pty.pid}`]);
      for (const line of ["rm -r build/tmp", "another"]) {
        await session.type(`${line}<enter>`);
        await session.shows(`got ${line}\n`);
      }
      await session.type("<ctrl-d>");
      assertEquals([await session.status(), warningsIn(session).length], [5, 1]);
      assertEquals(await Deno.readTextFile(`${folder}/history`), before);
    }
  },
  { ignore: !await isInstalled("prlimit") },
);

withFolder(
  "wrap: a warning does not indent the output of a program in raw mode",
  async (folder) => {
    const script = "stty raw; printf 'one\\r\\n'; head -c1 >/dev/null";
    using session = await wrap(folder, ["-l", "/dev/full"], script, "one");
    assert(session.screen.rows.includes("one"), session.screen.text);
  },
  { ignore: Deno.build.os !== "linux" },
);

withFolder("wrap: a row that the program has erased is no part of its prompt", async (folder) => {
  const script = String.raw`printf 'ready\ngone\r\033[K'; read line`;
  using session = new OnPty([...KEYLINE, "wrap", "sh", "-c", script], folder);
  await session.shows("ready");
  await session.until(() => !session.pty.termios.isCanonical, "raw mode");
  await session.type("x");
  await session.shows(/^ready\nx$/);
});
