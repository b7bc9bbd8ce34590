/** The commands and their options, as data for parsing, help and completions. */
import { DIALECT_NAMES, PRESET_NAMES } from "../dialects/registry.ts";
import { WRAP_OPTIONS } from "./wrap/options.ts";

export interface OptionSpec {
  help: string;
  short?: string;
  /** Long names that it is also known by, which help leaves out. */
  otherNames?: readonly string[];
  /** What its value is called, if it takes one. */
  value?: string;
  choices?: readonly string[];
  isRepeatable?: boolean;
}

export interface CommandSpec {
  help: string;
  operands: string;
  /** The fewest and the most operands. */
  count: [number, number];
  /** Whether the operands are a program and its arguments, among which no option is ours. */
  runsProgram?: boolean;
  options: Record<string, OptionSpec>;
}

export const COMMON_OPTIONS: Record<string, OptionSpec> = {
  "preset": {
    help: "The default bindings",
    value: "NAME",
    choices: PRESET_NAMES,
  },
  "config": { help: "Load this file in place of your own", value: "FILE" },
  "dialect": {
    help: "The dialect, if not told from name and content",
    value: "D",
    choices: DIALECT_NAMES,
  },
  "no-config": { help: "Load no config file, and no plugin from the config folder" },
  "plugin": { help: "Load this plugin too", value: "FILE", isRepeatable: true },
  "history": { help: "Keep history in this file", value: "FILE" },
  "help": { help: "Show this help", short: "h" },
  "version": { help: "Show the version", short: "V" },
};

const TIMEOUT: OptionSpec = {
  help: "Give up after this long, and exit with 124",
  value: "SECONDS",
};

export const COMMANDS: Record<string, CommandSpec> = {
  shell: {
    help: "Run your shell, and edit its lines (the default)",
    operands: "[-c COMMAND [NAME [ARGUMENT...]]]",
    runsProgram: true,
    count: [0, Infinity],
    options: {
      login: { help: "Start it as a login shell", short: "l" },
      interactive: { help: "Make it interactive, whatever its input", short: "i" },
      command: { help: "Have it run the first operand, and end", short: "c" },
    },
  },
  read: {
    help: "Edit one line and print it",
    operands: "",
    count: [0, 0],
    options: {
      prompt: { help: "The prompt", short: "p", value: "PROMPT" },
      text: { help: "The text to start with", value: "TEXT" },
      placeholder: { help: "What is shown while the line is empty", value: "TEXT" },
      password: { help: "Show and keep nothing of what is typed" },
      mask: { help: "The same, but show this for each character", value: "TEXT" },
      multiline: { help: "Have enter start a new line, and ctrl-d submit" },
      complete: {
        help: "Complete from this list, with commas between",
        value: "LIST",
        isRepeatable: true,
      },
      validate: {
        help: "Take only a line that all matches this regular expression",
        value: "PATTERN",
      },
      timeout: TIMEOUT,
    },
  },
  choose: {
    help: "Choose one of the items, or of the lines of the input, and print it",
    operands: "[ITEM...]",
    count: [0, Infinity],
    options: {
      prompt: { help: "The prompt", short: "p", value: "PROMPT" },
      multi: { help: "Choose any number, which tab marks" },
      timeout: TIMEOUT,
    },
  },
  confirm: {
    help: "Ask for yes or no, and exit with 0 or 1",
    operands: "TEXT",
    count: [1, 1],
    options: {
      default: { help: "What enter answers", value: "ANSWER", choices: ["yes", "no"] },
      timeout: TIMEOUT,
    },
  },
  repl: {
    help: "Evaluate TypeScript, with previews and completion",
    operands: "",
    count: [0, 0],
    options: {
      "eval": { help: "Run this code first", value: "CODE", isRepeatable: true },
      "eval-file": {
        help: "Run these files or URLs first, with commas between",
        value: "FILE",
        isRepeatable: true,
      },
    },
  },
  edit: {
    help: "Edit files on the whole screen; - is standard input, and is printed at the end",
    operands: "[+LINE] FILE[:LINE[:COLUMN]]...",
    count: [1, Infinity],
    options: { "read-only": { help: "Refuse changes", short: "R" } },
  },
  wrap: {
    help: "Give editing, history and completion to a program that has none",
    operands: "COMMAND...",
    runsProgram: true,
    count: [1, Infinity],
    options: WRAP_OPTIONS,
  },
  keys: {
    help: "Name each key that is pressed",
    operands: "",
    count: [0, 0],
    options: {
      notation: { help: "Name keys as this dialect does", value: "D", choices: DIALECT_NAMES },
    },
  },
  bindings: {
    help: "List the bindings in force, or convert yours to a dialect",
    operands: "",
    count: [0, 0],
    options: {
      as: { help: "Write them in this dialect", value: "D", choices: DIALECT_NAMES },
      all: { help: "With --as, write the preset's as well as yours" },
    },
  },
  check: {
    help: "Find mistakes, shadowed bindings and unsendable keys in config files, or in your own",
    operands: "[FILE...]",
    count: [0, Infinity],
    options: {},
  },
  import: {
    help: "Start your shell, ask it for its bindings, and keep them for keyline",
    operands: "",
    count: [0, 0],
    options: {},
  },
  explain: {
    help: "Show what some keys do, and which line says so",
    operands: "KEYS",
    count: [1, 1],
    options: {},
  },
  widgets: {
    help: "List the widgets, or a dialect's names for them",
    operands: "",
    count: [0, 0],
    options: {},
  },
  replay: {
    help: "Run keystrokes from JSON Lines without a terminal",
    operands: "[FILE]",
    count: [0, 1],
    options: {},
  },
  history: {
    help: "List or search history, import another shell's, or delete a line",
    operands: "[search TEXT | import FILE | delete TEXT]",
    count: [0, 2],
    options: {
      time: { help: "Give the time of each line" },
      json: { help: "Give each line as JSON, with its time, folder, status and duration" },
      format: {
        help: "The format to import, if not told from the content",
        value: "F",
        choices: ["bash", "zsh", "fish", "tcsh", "keyline"],
      },
    },
  },
  completions: {
    help: "Print a completion script for a shell",
    operands: "bash|fish|zsh",
    count: [1, 1],
    options: {},
  },
  help: {
    help: "Show the commands, or the options of one",
    operands: "[COMMAND]",
    count: [0, 1],
    options: {},
  },
};
