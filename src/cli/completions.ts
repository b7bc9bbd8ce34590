/** Completion scripts for `keyline` itself, written from the table of commands. */
import { unknownName } from "../keys/spelling.ts";
import { fishSingleQuoted, singleQuoted } from "../text/tokens.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { printData } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

const NAMES = Object.keys(COMMANDS);
const WORD_OPERANDS: Record<string, string> = {
  completions: "bash fish zsh",
  history: "import delete",
};

function optionsOf(command: string): [string, OptionSpec][] {
  return Object.entries({ ...COMMANDS[command].options, ...COMMON_OPTIONS });
}

function bash(): string[] {
  const choices = new Map(
    NAMES.flatMap(optionsOf).flatMap(([name, { choices }]) =>
      choices ? [[name, choices.join(" ")]] : []
    ),
  );
  const flags = (command: string) => optionsOf(command).map(([name]) => `--${name}`).join(" ");
  return [
    "_keyline() {",
    "  local word=${COMP_WORDS[COMP_CWORD]} command= words= each",
    '  for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do',
    `    case $each in ${NAMES.join("|")}) command=$each; break ;; esac`,
    "  done",
    "  case ${COMP_WORDS[COMP_CWORD-1]} in",
    ...Array.from(choices, ([name, words]) => `    --${name}) words='${words}' ;;`),
    ...Object.entries(WORD_OPERANDS).map(([name, words]) =>
      `    ${name}) [[ $word == -* ]] || words='${words}' ;;`
    ),
    "    --config|--history) return ;;",
    "  esac",
    "  [[ $words ]] || case $command:$word in",
    ...NAMES.map((name) => `    ${name}:-*) words='${flags(name)}' ;;`),
    `    :-*) words='${flags("shell")}' ;;`,
    `    :*) words='${NAMES.join(" ")}' ;;`,
    "  esac",
    '  COMPREPLY=($(compgen -W "$words" -- "$word"))',
    "}",
    "complete -o default -F _keyline keyline",
  ];
}

function fish(): string[] {
  const option =
    (condition: string) => ([name, { short, value, choices, help }]: [string, OptionSpec]) =>
      `complete -c keyline${condition} -l ${name}${short ? ` -s ${short}` : ""}` +
      `${choices ? ` -x -a '${choices.join(" ")}'` : value && value[0] !== "[" ? " -r" : ""} -d ${
        fishSingleQuoted(help)
      }`;
  const after = (command: string) => ` -n '__fish_seen_subcommand_from ${command}'`;
  return [
    ...NAMES.map((name) =>
      `complete -c keyline -f -n 'not __fish_seen_subcommand_from ${
        NAMES.join(" ")
      }' -a ${name} -d ${fishSingleQuoted(COMMANDS[name].help)}`
    ),
    ...Object.entries(COMMON_OPTIONS).map(option("")),
    ...NAMES.flatMap((name) => Object.entries(COMMANDS[name].options).map(option(after(name)))),
    ...Object.entries(WORD_OPERANDS).map(([name, words]) =>
      `complete -c keyline${after(name)} -a '${words}'`
    ),
  ];
}

function zsh(): string[] {
  const option = ([name, { value, choices, help }]: [string, OptionSpec]) => {
    const action = choices ? `(${choices.join(" ")})` : value === "FILE" ? "_files" : "";
    return singleQuoted(
      `--${name}[${help.replace(/[:[\]]/g, "\\$&")}]${
        value && value[0] !== "[" ? `:${name}:${action}` : ""
      }`,
    );
  };
  const operands = (name: string) =>
    `'*:operand:${WORD_OPERANDS[name] ? `(${WORD_OPERANDS[name]})` : "_files"}'`;
  return [
    "#compdef keyline",
    "_keyline() {",
    `  local -a subcommands=(${
      NAMES.map((name) => singleQuoted(`${name}:${COMMANDS[name].help}`)).join(" ")
    })`,
    "  if (( CURRENT == 2 )); then _describe command subcommands; return; fi",
    "  shift words; (( CURRENT-- ))",
    "  case $words[1] in",
    ...NAMES.map((name) =>
      `    ${name}) _arguments ${optionsOf(name).map(option).join(" ")} ${operands(name)} ;;`
    ),
    "  esac",
    "}",
    'if [[ $funcstack[1] == _keyline ]]; then _keyline "$@"; else compdef _keyline keyline; fi',
  ];
}

const SCRIPTS = new Map([["bash", bash], ["fish", fish], ["zsh", zsh]]);

export function run({ operands: [shell] }: Arguments): Promise<number> {
  const script = SCRIPTS.get(shell);
  if (!script) {
    throw new UsageError(
      `${unknownName("shell", shell, SCRIPTS.keys()).message} (there are bash, fish and zsh)`,
    );
  }
  printData(script());
  return Promise.resolve(0);
}
