/** From starting the compiled binary to its first prompt, beside a compiled program that only prints one. */
import { compileEmpty, compileKeyline } from "./builds.ts";
import { Driver } from "./driver.ts";
import { inTurn, median, printTable } from "./measure.ts";

const ROUNDS = Number(Deno.args[0] ?? 301);

const folder = await Deno.makeTempDir();
const [keyline, empty] = [await compileKeyline(folder), await compileEmpty(folder)];

const read = [keyline, "read", "-p", "READY> "];
/** Each shell's user has a start-up file that binds a key, which keyline finds by itself. */
const SHELL_FILES = {
  bash: [".bashrc", String.raw`bind '"\C-t": undo'`],
  zsh: [".zshrc", "bindkey '^T' undo"],
  tcsh: [".tcshrc", "bindkey ^T yank"],
  fish: [".config/fish/config.fish", String.raw`bind \ct undo`],
};
await Deno.mkdir(`${folder}/.config/fish`, { recursive: true });
for (const [file, line] of Object.values(SHELL_FILES)) {
  await Deno.writeTextFile(`${folder}/${file}`, `${line}\n`);
}

type Program = [name: string, argv: string[], prompt: string, variables?: Record<string, string>];
const programs: Program[] = [
  ["empty program", [empty], "READY>"],
  ["keyline read --no-config", [...read, "--no-config"], "READY>"],
  ["keyline read, with /etc/inputrc", [...read, "--config", "/etc/inputrc"], "READY>"],
  ...Object.keys(SHELL_FILES).map((shell): Program => [
    `the same, and a ${shell} user's file`,
    read,
    "READY>",
    { SHELL: `/bin/${shell}`, INPUTRC: "/etc/inputrc" },
  ]),
  ["keyline shell, with /etc/inputrc", [
    keyline,
    "--config",
    "/etc/inputrc",
    "--history",
    `${folder}/history`,
  ], "> "],
];
const times = programs.map((): number[] => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, [name, argv, prompt, variables]] of inTurn(programs, round)) {
    const started = performance.now();
    const driver = new Driver(argv, {
      HOME: folder,
      SHELL: "/bin/sh",
      PS1: "READY> ",
      ...variables,
    });
    if (!driver.waitFor(prompt)) throw new Error(`${name} shows no prompt`);
    times[index].push(performance.now() - started);
    // The first runs end properly, which lets the runtime save its cache of compiled code.
    if (round < 2) driver.type(Uint8Array.of(4)), driver.drain(300);
    await driver.stop();
  }
}
await Deno.remove(folder, { recursive: true });
printTable("Start to first prompt", [
  ["Program", "median ms", "ratio"],
  ...programs.map((
    [name],
    index,
  ) => [name, median(times[index]), median(times[index]) / median(times[0])]),
]);
