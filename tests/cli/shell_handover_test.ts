/** A line runs once, as it was shown, or not at all. */
import { assert, assertEquals } from "@std/assert";
import { Pipes } from "../../src/cli/shell/pipes.ts";
import { commonCode } from "../../src/cli/shell/scripts/common.ts";
import { seededRandom } from "../../tools/random.ts";
import { run, sleep, withFolder } from "../support/process.ts";
import {
  ALL_SHELLS,
  contentOf,
  inEachShell,
  paste,
  shellPid,
  ShellSession,
  startShell,
  untilRunning,
} from "../support/shells.ts";

const SECONDS = Number(Deno.env.get("KEYLINE_FUZZ_SECONDS") ?? 0);
const SEED = Number(Deno.env.get("KEYLINE_FUZZ_SEED") ?? 1);
const ROUNDS = 25;

const BODY = "echo body >>log\n".repeat(300);

/** Texts that log `id`, or `id` and then `id+`, and whose pieces would log something else. */
function textsFor({ name }, id) {
  const log = `echo ${id} >>log`;
  const quoted = name === "tcsh" ? `true <<E\n${BODY}E` : `true 'start\n${BODY}end'`;
  return [
    log,
    `true ${"x".repeat(300)} echo piece; ${log}`,
    `${log}\nsleep 0.02\necho ${id}+ >>log`,
    `${quoted}\n${log}`,
    ...name === "fish" ? [] : [`true <<E\n${BODY}E\n${log}`],
  ];
}

const HOOKS = {
  bash: {
    slow: "PROMPT_COMMAND='sleep 0.02'; PS1='$(sleep 0.01)> '",
    failing: "PROMPT_COMMAND='no-such; : ${x?}'",
  },
  zsh: {
    slow:
      "precmd() { sleep 0.02 }; preexec() { sleep 0.01 }; setopt prompt_subst; PS1='$(sleep 0.01)> '",
    failing: "precmd() { (( calls++ == 0 )) || : ${x?} }",
  },
  sh: { slow: "PS1='$(sleep 0.02)> '" },
  fish: {
    slow: "function slow --on-event fish_prompt; sleep 0.02; end",
    failing: "function failing --on-event fish_preexec; math 1/0; end",
  },
  tcsh: { slow: "alias precmd 'sleep 0.02'" },
};

async function playRounds(shell, folder, rc) {
  const { pick } = seededRandom(SEED);
  using session = await startShell(shell, folder, { rc });
  const pid = await shellPid(session);
  const deadline = Date.now() + SECONDS * 1000;
  for (let round = 0; SECONDS ? Date.now() < deadline : round < ROUNDS; round++) {
    const text = pick(textsFor(shell, `r${round}`));
    const fate = pick([
      "left alone",
      "interrupted",
      "interrupted",
      "stopped",
      "stopped and interrupted",
    ]);
    const delay = pick([0, 1, 2, 3, 5, 8, 13, 25, 50]);
    await session.type(text.includes("\n") ? paste(text) : [text]);
    await session.shows(/>>log$/);
    if (fate.includes("stopped")) Deno.kill(pid, "SIGSTOP");
    await session.pty.write("\r");
    if (delay) await sleep(delay);
    if (fate.includes("interrupted")) await session.pty.write("\x03");
    if (fate.includes("stopped")) {
      await sleep(pick([0, 20, 300])).then(() => Deno.kill(pid, "SIGCONT"));
    }
    await sleep(pick([0, 5, 100]));
    await session.pty.write("echo next >>log\r");

    const what = `round ${round}: ${text.slice(0, 30)}, ${fate} after ${delay} ms`;
    await session.until(async () => (await contentOf(`${folder}/log`)).includes("next"), what);
    await session.atPrompt();
    const logged = (await contentOf(`${folder}/log`)).trim().split("\n");
    const whole = [`r${round}`, ...text.includes("+") ? [`r${round}+`] : []];
    const ran = fate.includes("interrupted") ? whole.slice(0, logged.length - 1) : whole;
    assertEquals(
      logged,
      [...ran, "next"],
      `${what}\n${logged}\n${session.screen.text.slice(-2000)}`,
    );
    await Deno.remove(`${folder}/log`);
  }
  assert(!/keyline_|\[9\d{3}~|;8~/.test(session.screen.text), session.screen.text.slice(-3000));
}

for (const hooks of ["no", "slow", "failing"]) {
  inEachShell(
    `property: with ${hooks} hooks, a line runs once or not at all, and the next one runs`,
    (shell, folder) => playRounds(shell, folder, HOOKS[shell.name][hooks] ?? ""),
    ALL_SHELLS.filter((name) => hooks === "no" || HOOKS[name][hooks]),
  );
}

inEachShell(
  "ctrl-c before a stopped shell has a line calls the line off",
  async (shell, folder) => {
    using session = await startShell(shell, folder);
    const pid = await shellPid(session);
    await session.type(["echo first >>log"]);
    await session.shows(/>>log$/);
    Deno.kill(pid, "SIGSTOP");
    await session.type(["\r\x03"]);
    await sleep(400);
    Deno.kill(pid, "SIGCONT");
    await session.type(["echo second >>log\r"]);
    await session.until(() => contentOf(`${folder}/log`));
    await session.atPrompt();
    assertEquals(await contentOf(`${folder}/log`), "second\n");
    await session.type("<up><up>");
    await session.shows(/> echo first >>log$/);
  },
  ["bash", "zsh", "sh", "fish"],
);

const SLOW_PROMPTS = {
  bash: ["PROMPT_COMMAND='[ ! -e slow ] || { rm slow; sleep 61; }'"],
  zsh: [
    "precmd() { [[ ! -e slow ]] || { rm slow; sleep 61 } }",
    "setopt prompt_subst; PS1='$([[ ! -e slow ]] || { rm slow; sleep 61 })> '",
  ],
};

inEachShell(
  "after ctrl-c in a slow hook or prompt, keyline has the next line",
  async (shell, folder) => {
    for (const rc of SLOW_PROMPTS[shell.name]) {
      using session = await startShell(shell, folder, { rc });
      await session.type("touch slow<enter>");
      await untilRunning(session, /sleep 61/);
      await session.type("<ctrl-c>");
      await session.until(
        () => /\x1b\[>4;1m[^\n]*$/.test(session.output.slice(-300)),
        "keyline's prompt",
      );
      // Only keyline suggests.
      await session.type("tou");
      await session.shows(/touch slow$/);
      await session.type("<ctrl-u>echo next<enter>");
      await session.shows(/^next$/m);
    }
  },
  ["bash", "zsh"],
);

inEachShell("a trap on INT runs, and costs no line", async (shell, folder) => {
  for (const [action, said] of [["echo caught", /caught/], ["", /half/]]) {
    using session = await startShell(shell, folder, { rc: `trap '${action}' INT` });
    await session.type("half<ctrl-c>");
    await session.shows(said);
    await session.type("<ctrl-u>echo next<enter>");
    await session.shows(/^next$/m);
  }
}, ["bash", "zsh"]);

inEachShell(
  "if a hook fails from the start, keyline has the second line",
  async (shell, folder) => {
    using session = new ShellSession(shell, folder, { rc: "PS1='> '; precmd() { : ${x?} }" });
    await session.atPrompt();
    await session.enter("echo one");
    await session.surveyed();
    assertEquals(await session.enter("echo two"), "two\nprecmd: x: parameter not set");
  },
  ["zsh"],
);

inEachShell("an interrupt from outside keeps what has been typed", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("echo kep");
  await session.shows(/echo kep$/);
  Deno.kill(await shellPid(session), "SIGINT");
  await session.type("t<enter>");
  // An enter that the interrupt overtakes runs nothing, and the line waits at the new prompt.
  await session.until(async () => {
    if (/^kept$/m.test(session.screen.text)) return true;
    await session.type("<enter>");
    await new Promise((resolve) => setTimeout(resolve, 200));
  }, "the line to run");
  assertEquals(session.screen.rows.filter((row) => /^kept$|\^M/.test(row)), ["kept"]);
}, ALL_SHELLS);

inEachShell("ctrl-c drops the rest of a text that goes line by line", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type([...paste("sleep 62\necho !$ >>log"), "\r"]);
  await untilRunning(session, /sleep 62/);
  await session.type("<ctrl-c>");
  await session.atPrompt(1);
  await session.enter("echo next >>log");
  assertEquals(await contentOf(`${folder}/log`), "next\n");
}, ["bash", "tcsh"]);

inEachShell(
  "a line that ctrl-c has met on its way is not left for the next to join",
  async (shell, folder) => {
    using session = await startShell(shell, folder, {
      rc: "function slow -e fish_posterror; sleep 63; end",
    });
    await session.type("echo )<enter>");
    await untilRunning(session, /sleep 63/);
    await session.type("<ctrl-c>echo next<enter>");
    await session.shows(/^next$/m);
  },
  ["fish"],
);

inEachShell("a command reads none of keyline's own keys", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("cat >log<enter>");
  await untilRunning(session, /cat$/);
  await session.type("mine<enter><ctrl-d>");
  await session.until(() => contentOf(`${folder}/log`));
  assertEquals(await contentOf(`${folder}/log`), "mine\n");
}, ALL_SHELLS);

withFolder("shell: a request for an earlier stop never runs", async (cwd) => {
  const pipes = Pipes.open(() => ({}));
  const requests = pipes.request("1", "__keyline_go_on") + pipes.request("1", "echo stale") +
    pipes.request("2", "echo current; __keyline_go_on");
  pipes.files.requests.writeSync(new TextEncoder().encode(requests));
  const script = `${
    commonCode(pipes.paths, "command")
  }\n__keyline_stop ready; __keyline_stop ready`;
  const { out } = await run(["sh", "-c", script], { cwd });
  pipes.remove();
  assertEquals(out, "current\n");
});
