/** rlwrap 0.46's options, and the `-X` of later versions. */
import type { OptionSpec } from "../commands.ts";

export const WRAP_OPTIONS: Record<string, OptionSpec> = {
  "always-readline": {
    help: "Edit even in raw mode, but not after the password prompt",
    short: "a",
    value: "[PROMPT]",
  },
  "break-chars": {
    help: "Characters that end a word, besides blanks",
    short: "b",
    value: "CHARS",
  },
  "complete-filenames": { help: "Complete file names", short: "c" },
  "command-name": {
    help: "The name for history and inputrc, or which word from the end it is",
    short: "C",
    value: "NAME|N",
  },
  "file": {
    help: "Complete the words in this file; . is the history",
    short: "f",
    value: "FILE",
    isRepeatable: true,
  },
  "history-filename": { help: "Keep history in this file", short: "H", value: "FILE" },
  "case-insensitive": { help: "Complete without regard to case", short: "i" },
  "prompt-colour": {
    help: "Colour the prompt: red, Blue (bold), SGR codes or an escape sequence",
    short: "p",
    value: "[COLOUR]",
  },
  "remember": { help: "Complete every word seen in input and output", short: "r" },
  "histsize": {
    help: "Keep this many entries; if negative, leave the file as it is",
    short: "s",
    value: "N",
  },
  "substitute-prompt": {
    help: "Show this in place of the program's prompt",
    short: "S",
    value: "PROMPT",
  },

  "ansi-colour-aware": {
    help: "With !, take the colours out of the prompt",
    short: "A",
    value: "[!]",
  },
  "history-no-dupes": {
    help: "Drop no repeats, those in a row, or all earlier ones",
    short: "D",
    value: "N",
    choices: ["0", "1", "2"],
  },
  "extra-char-after-completion": {
    help: "Put this after a completion in place of a space",
    short: "e",
    value: "CHAR",
  },
  "always-echo": { help: "Edit and show the line even when the program has echo off", short: "E" },
  "forget-matching": { help: "Keep lines that match out of history", short: "g", value: "REGEXP" },
  "pass-sigint-as-sigterm": { help: "Send the program SIGTERM for an interrupt", short: "I" },
  "logfile": { help: "Append the program's output to this file", short: "l", value: "FILE" },
  "multi-line": {
    help: "Send this text as a newline; ctrl-^ opens an editor",
    short: "m",
    value: "[TEXT]",
  },
  "multi-line-ext": { help: "End the name of that editor's file so", short: "M", value: ".EXT" },
  "no-warnings": { help: "Print no warnings", short: "n" },
  "no-children": { help: "Pass keys straight through while the program has a child", short: "N" },
  "one-shot": { help: "End the program's input after one line", short: "o" },
  "only-cook": {
    help: "Colour or replace only the prompts that match",
    short: "O",
    value: "REGEXP",
  },
  "pre-given": {
    help: "Start the first line with this text, and edit as with -a",
    short: "P",
    value: "TEXT",
  },
  "quote-characters": {
    help: "The quotes, between which a bracket matches none outside",
    short: "q",
    value: "CHARS",
  },
  "renice": { help: "Run at a lower priority than the program", short: "R" },
  "set-term-name": {
    help: "Give the program this TERM",
    short: "t",
    otherNames: ["set-terminal-name"],
    value: "NAME",
  },
  "mirror-arguments": { help: "Show the program's own view of its arguments to ps", short: "U" },
  "version": { help: "Show the version", short: "v" },
  "wait-before-prompt": {
    help: "Wait this long for the prompt between pasted lines",
    short: "w",
    value: "MS",
  },
  "polling": {
    help: "Look at the program's terminal at -w's interval, not only for keys and output",
    short: "W",
  },
  "skip-setctty": {
    help: "Start no new session, so that what the program leaves running is not hung up",
    short: "X",
    otherNames: ["skip_setctty"],
  },
  "filter": { help: "Refused: there are no filters", short: "z", value: "FILTER" },
};
