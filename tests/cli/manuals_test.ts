/** Statements of the editors' manuals that need a real shell, or a command of keyline's. */
import { assertEquals, assertMatch } from "@std/assert";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, KEYLINE, keyline, OnPty, withFolder } from "../support/process.ts";
import { assertEdits, inEachShell, startShell } from "../support/shells.ts";

const WIDGETS = `
function ble/widget/wrap {
  ble/widget/beginning-of-line; ble/widget/insert-string "$1 "; ble/widget/end-of-line; ble/widget/shout
}
function ble/widget/shout { ble/widget/insert-string Q; }
ble/widget/upper() {
  ble/widget/insert-string é
  ble-edit/content/reset "\${_ble_edit_str^^} $_ble_edit_ind"; _ble_edit_ind=1
}
ble-bind -f C-t 'wrap sudo'
ble-bind -f C-o upper`;

/** What `keyline read` gives for keys, under a config file. */
async function lineFor(folder, name, config, keys, shown) {
  writeFiles(folder, { [name]: config });
  const argv = ["sh", "-c", '"$@" >line', "-", ...KEYLINE, "read", "--config", name];
  using session = new OnPty(argv, folder);
  await session.shows(">");
  await session.type(keys);
  await session.shows(shown);
  await session.type("<enter>");
  await session.status();
  return Deno.readTextFileSync(`${folder}/line`).trim();
}

withFolder("ble.sh: a widget can be a function, and `read` has a keymap", async (folder) => {
  assertEquals(await lineFor(folder, ".blerc", WIDGETS, "a<ctrl-t>", "Q"), "sudo aQ");
  assertEquals(await lineFor(folder, ".blerc", WIDGETS, "ab<ctrl-o>x", "x"), "AxBÉ 3");
  const config = "ble-bind -m read -f C-t beginning-of-line";
  assertEquals(await lineFor(folder, ".blerc", config, "a<ctrl-t>x", "x"), "xa");
});

withFolder("fish: what a key sets in a real fish lasts", async (folder) => {
  const config = `set -g m 1
    bind ctrl-t 'set -g m (math $m + 2); set -g list $list "a $m"; bind ctrl-g backward-char'
    bind ctrl-o 'commandline -i (string join , $list)'`;
  const keys = "<ctrl-t><ctrl-t><ctrl-o><ctrl-g>x";
  assertEquals(await lineFor(folder, "config.fish", config, keys, "x"), "a 3,a x5");
}, { ignore: !await isInstalled("fish") });

inEachShell("ble.sh's widgets and load hooks work at the prompt", async (shell, folder) => {
  writeFiles(folder, { ".blerc": WIDGETS });
  using session = await startShell(shell, folder);
  await session.enter("function ble/widget/mine { ble/widget/insert-string $SHLVL-; }; SHLVL=7");
  assertEquals(
    await session.enter("blehook/eval-after-load keymap_emacs 'ble-bind -f f5 mine'"),
    "",
  );
  await assertEdits(session, [["a<ctrl-t>", "sudo aQ"], ["<f5>", "7-"]]);
}, ["bash"]);

inEachShell("fish's bind -s fails with nothing said", async (shell, folder) => {
  using session = await startShell(shell, folder);
  assertEquals(await session.enter("bind -s f9; echo $?"), "1");
}, ["sh"]);

inEachShell("all kinds of abbreviation expand, until they are erased", async (shell, folder) => {
  const rc =
    "function up; string upper $argv; end; abbr -a u --position anywhere --regex 'u.' --function up";
  using session = await startShell(shell, folder, { rc });
  assertEquals(await session.enter("echo ua ub"), "UA UB");
  await session.enter("abbr -e u");
  assertEquals(await session.enter("echo uc ud"), "uc ud");
}, ["fish"]);

inEachShell("its editor's commands know its aliases, lists and history", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "alias ll ls -l\nset w = (a b)" });
  await session.enter("echo aa bb");
  await session.enter("echo !$");
  await assertEdits(session, [
    ["q !! !$<alt-!>", "q !! bb"],
    ["ll<ctrl-x>?", "ls -l"],
    ["echo $w<ctrl-x>$", "echo a\\ b"],
    ["basenam<ctrl-x><tab>x", "basename x"],
    ["<up><alt-r>", "echo !$"],
  ]);
  await session.type("ll<alt-?>");
  await session.shows(/bin\/ls -l$/m);
}, ["tcsh"]);

withFolder("check: a variable or a mode that nothing uses is a warning", async (folder) => {
  const config = `set theme dark
    set key ctrl-t; bind -m mine $key repaint; bind -M mine a yank
    bind -M nosuch a yank
    bind -M edti a save`;
  writeFiles(folder, { ".config/keyline/config": config, ".bashrc": 'eval "$(dircolors -b)"' });
  const { code, out } = await keyline(["check"], {
    cwd: folder,
    env: homeVariables(folder, "bash"),
  });
  const remarks = out.split("\n").filter((line) => /warning|bashrc:\d/.test(line)).sort().join(
    "\n",
  );
  assertMatch(remarks, /^.*:1:5: .*no variable theme.*\n.*the mode nosuch\n.*the mode edti$/);
  assertEquals(code, 0);
});

const HYBRID = "fish_default_key_bindings -M insert; fish_vi_key_bindings --no-erase insert";
const HYBRID_RECIPES = {
  fish_user_key_bindings:
    `function fish_user_key_bindings; ${HYBRID}; bind H beginning-of-line; end`,
  "a function of one's own": `function mine; ${HYBRID}; bind H beginning-of-line; end
    set -g fish_key_bindings mine`,
};

for (const [name, rc] of Object.entries(HYBRID_RECIPES)) {
  inEachShell(`vi keys are known by the keys, when made in ${name}`, async (shell, folder) => {
    using session = await startShell(shell, folder, { rc });
    await session.type("cho Hi<ctrl-a>xe<escape>");
    await session.shows(/xecho Hi/);
    await session.type("Hx<enter>");
    await session.shows(/^Hi$/m);
  }, ["fish"]);
}
