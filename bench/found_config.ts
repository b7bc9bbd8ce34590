/** What a large start-up file adds to a warm start: 2,000 lines, which source 20 files of 50 lines. */
import { ROOT } from "../tools/import_map.ts";
import { inTurn, median, printTable } from "./measure.ts";

const ROUNDS = 151;

/** Ten lines of what such files mostly hold. */
function block(id: string, bind: string): string {
  return `# Settings for tool ${id}
export TOOL_${id}="$HOME/.tools/${id}"
alias t${id}='tool --name ${id} --verbose'
[[ -d "$TOOL_${id}/bin" ]] && export PATH="$TOOL_${id}/bin:$PATH"
run_${id}() {
  local target="\${1:-default}"
  if [ -n "$target" ]; then tool run "$target" | grep -v '^#'; fi
}

${id.endsWith("0") ? bind : `complete -W "start stop" t${id}`}
`;
}

function writeHome(home: string, rc: string, bind: string): void {
  const blocks = (count: number, prefix: string) =>
    Array.from({ length: count }, (_, index) => block(`${prefix}${index}`, bind)).join("");
  const files = Array.from({ length: 20 }, (_, index) => `part${index}.sh`);
  for (const [index, file] of files.entries()) {
    Deno.writeTextFileSync(`${home}/${file}`, blocks(5, `${index}_`));
  }
  Deno.writeTextFileSync(
    `${home}/${rc}`,
    blocks(198, "") + files.map((file) => `source ~/${file}\n`).join(""),
  );
}

const home = Deno.makeTempDirSync();
writeHome(home, ".bashrc", `bind '"\\C-b": beginning-of-line'`);
writeHome(home, ".zshrc", "bindkey '^B' beginning-of-line");

const shells = ["sh", "bash", "zsh"];
const times = shells.map((): number[] => []);
const { denoDir } = JSON.parse(
  new TextDecoder().decode(
    new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync().stdout,
  ),
);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, shell] of inTurn(shells, round)) {
    const env = {
      HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_CACHE_HOME: home,
      DENO_DIR: denoDir,
      SHELL: `/bin/${shell}`,
    };
    const args = ["run", "-A", "--no-config", `${ROOT}/bench/programs/first_line.ts`];
    const started = performance.now();
    const { stdout } = new Deno.Command(Deno.execPath(), { args, env }).outputSync();
    times[index].push(performance.now() - started);
    const wanted = shell === "sh" ? "axb\n" : "xab\n";
    if (new TextDecoder().decode(stdout) !== wanted) {
      throw new Error(`the binding of ${shell} had the wrong effect`);
    }
  }
}
Deno.removeSync(home, { recursive: true });
const [without] = times.map(median);
printTable("A program that edits one line, from start to end", [
  ["$SHELL", "median ms", "added ms", "ratio"],
  ...shells.map((
    shell,
    index,
  ) => [
    shell === "sh" ? "sh, with no file to find" : shell,
    median(times[index]),
    median(times[index]) - without,
    median(times[index]) / without,
  ]),
]);
