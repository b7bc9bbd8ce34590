/** The same lines, typed into `keyline shell` and into the shell itself, leave the same screen. */
import { assertEquals } from "@std/assert";
import { inEachShell, startShell } from "../support/shells.ts";

/** A list is typed piece by piece: a pattern waits for the screen, and "" for the prompt. */
const LINES = [
  // State
  "mkdir x && cd x",
  "basename $PWD",
  "cd ..; touch keep",
  "cd nope >/dev/null 2>&1 && rm keep",
  "ls keep",
  "cd x; cd - >/dev/null; basename $OLDPWD",
  "A=1",
  "echo $A; sh -c 'echo \"[$A]\"'",
  "export A",
  "sh -c 'echo $A'",
  "unset A",
  "echo ${A-gone}",
  "echo 'B=active; on() { echo on $1; }' >activate",
  ". ./activate",
  "echo $B; on it",
  "umask 077",
  "umask",
  "alias say='echo said'",
  "say so",
  "unalias say",
  "set -- a 'b c'",
  "echo $#:$2",
  "shift; echo $1",
  "set -f",
  "echo kee*",
  "set +f",
  "echo kee*",
  "exec 7>seven",
  "echo kept >&7; exec 7>&-; cat seven",
  "trap 'echo trapped' USR1",
  "kill -USR1 $$; :",
  "IFS=:",
  "echo a:b; unset IFS",
  "readonly R=1",
  "echo $R",
  "(cd x; C=inner); echo ${C-outer}",
  "set -u",
  "echo strict",
  "set +u",
  "set -e",
  "false && true",
  "set +e",
  "kill() { echo shadow; }; read() { echo shadow; }",
  "read x; unset -f kill read",
  // Quoting
  "echo 'a  b' \"c  $B\" d\\ \\ e",
  `echo "it's" 'say "x"'`,
  "echo \\$B '$B' \"\\$B\"",
  "echo $(echo a; echo b) `echo c`",
  "echo $((6 * 7))",
  "echo '&& rm keep' ';' \\; '|'; ls keep",
  "echo 日本語 é",
  "echo a\\\\",
  // Comments
  "cd . # old; echo RAN",
  "# echo RAN",
  "echo a#b # it's",
  "echo '#' x",
  // Statuses
  "false",
  "echo $?",
  "(exit 7)",
  "",
  "echo $?",
  "exit 3 | cat",
  "! true",
  "true | false",
  "false || echo $?",
  "sh -c 'kill -9 $$' 2>/dev/null",
  "nowhere 2>/dev/null",
  "f() { return 42; }; f",
  // Several lines
  "for i in 1 2; do\recho $i\rdone",
  "echo a &&\recho b",
  "false ||\r\recho c",
  "echo a |\rtr a-z A-Z",
  "if true\rthen echo yes\relse echo no\rfi",
  "case x in\rx) echo ex ;;\resac",
  "echo 'one\rtwo'",
  "echo con\\\rtinued",
  "echo $(\recho inner\r)",
  "g() {\recho in g\r}",
  "g",
  "cat <<END\r  $B!x {\rEND",
  "cat <<'END' | tr a-z A-Z\r$b it's\rEND",
  "cat <<A <<B\ra\rA\rb\rB",
  "alias twice='for n in 1 2; do'",
  "twice\recho $n\rdone",
  // Input and jobs
  ["printf 'ask: '; read v; echo got $v\r", /ask:$/, "this\r"],
  ["echo go; (tr a-z A-Z)\r", /\ngo$/, "low\r", /LOW$/, "\x04"],
  // Until a job has left the shell's code, it ignores `kill`.
  "sh -c ': >started; exec sleep 60' & until [ -e started ]; do sleep 0.05; done",
  "jobs",
  "{ kill %1; wait; sleep 0.1; jobs; } >/dev/null 2>&1",
  "sh -c 'sleep 0.3; exit 5' & wait $!; echo $?; jobs >/dev/null 2>&1",
  ["sh -c 'echo up; exec cat'\r", /\nup$/, "\x1a"],
  "jobs",
  // A shell names the job before it hands the terminal over, so only the job can say that it is back.
  ["fg\r", /fg\n.*sh -c.*$/, "back\r", /\nback\nback$/, "\x03"],
  ["mkfifo gate; sh -c 'echo up; : <gate; exec sleep 60'\r", /\nup$/, "\x1a"],
  // Waits for the job to wake: zsh loses its prompt if that SIGCHLD comes while it writes.
  "bg; (: >gate)",
  "jobs",
  "{ kill %1; wait; sleep 0.1; jobs; } >/dev/null 2>&1; jobs",
  ["sh -c 'echo up; exec sleep 60'; echo after\r", /\nup$/, "\x03"],
  "true",
  ["half", /half$/, "\x03"],
  "echo $?",
];

const HISTORY_LINES = [
  "echo one two",
  "!!",
  "echo !$",
  "^two^three",
  "echo $_",
  "!nothing",
  "fc -l -2",
];

const RC = "PS1='[$?]$ ' PS2=' '\n";
const ZSH_RC = "setopt prompt_subst interactive_comments no_prompt_sp\n";

/** Leaves out what differs between any two runs, and the ways in which the editors draw. */
function comparable(rows) {
  return rows.map((row) =>
    row.trim().replace(/\b\d{3,7}\b(?!\])/g, (digits) => Number(digits) > 255 ? "PID" : digits)
      .replace(/^(\[\d+\]\$ half)\^C$/, "$1")
  ).filter((row) => !row.startsWith("keyline shell:"));
}

async function transcript(shell, home, isBare) {
  await Deno.mkdir(home);
  const rc = RC + (shell.name === "zsh" ? ZSH_RC : "");
  using session = await startShell(shell, home, { rc, isBare });
  for (const line of [...LINES, ...shell.name === "sh" ? [] : HISTORY_LINES]) {
    const [row] = session.screen.cursor;
    for (const step of Array.isArray(line) ? line : [`${line}\r`]) {
      if (step instanceof RegExp) await session.shows(step);
      else {
        // Line by line, since a terminal would echo what is typed ahead.
        for (const piece of step.split(/(?<=\r)/)) {
          const [before] = session.screen.cursor;
          await session.type([piece]);
          if (piece.endsWith("\r")) await session.until(() => session.screen.cursor[0] > before);
          if (step === piece) continue;
          // A shell's own editor leaves raw mode just after its newline, and is back in it by its next prompt.
          await session.until(() =>
            isBare ? session.screen.cursor[1] > 0 : !session.pty.termios.isCanonical
          );
        }
      }
    }
    await session.atPrompt(row);
  }
  return comparable(session.screen.rows);
}

inEachShell(`${LINES.length} lines do what they do in the shell itself`, async (shell, folder) => {
  const [real, ours] = await Promise.all([
    transcript(shell, `${folder}/real`, true),
    transcript(shell, `${folder}/ours`, false),
  ]);
  assertEquals(ours, real);
});
