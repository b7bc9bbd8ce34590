import { assertEquals, assertThrows } from "@std/assert";
import { parseCommandLine } from "../../src/cli/arguments.ts";
import { UsageError } from "../../src/cli/usage.ts";

/** A command line, with its options and operands. */
const READINGS = [
  ["edit --no-config true", { "no-config": "" }, ["true"]],
  ["edit -R false 007 1e3", { "read-only": "" }, ["false", "007", "1e3"]],
  ["edit - -R -- --help=x -R", { "read-only": "" }, ["-", "--help=x", "-R"]],
  ["read --text= -p --", { text: "", prompt: "--" }, []],
  ["read -p=1 --text a=b", { prompt: "=1", text: "a=b" }, []],
  ["read --complete= --complete b", { complete: "\0b" }, []],
  ["--password --config read read", { password: "", config: "read" }, []],
  ["wrap -r true -r", { remember: "" }, ["true", "-r"]],
  ["wrap -rs-5 -a cat", { remember: "", histsize: "-5", "always-readline": "" }, ["cat"]],
  ["wrap --multi-line --multi-line-e .x cat", { "multi-line": "", "multi-line-ext": ".x" }, [
    "cat",
  ]],
  ["-lc true", { login: "", command: "" }, ["true"]],
];

Deno.test("arguments: a word is a value only after an option that takes one", () => {
  for (const [line, ...wanted] of READINGS) {
    const { options, operands } = parseCommandLine(line.split(" "));
    assertEquals([options, operands], wanted, line);
  }
});

const MISTAKES = [
  ["read -_", 'unknown option "-_"'],
  ["read --_", 'unknown option "--_"'],
  ["read --__proto__=x", 'unknown option "--__proto__"'],
  ["read --constructor", 'unknown option "--constructor"'],
  ["read --text.a=b", 'unknown option "--text.a"'],
  ["read --no-text=b", 'unknown option "--no-text"'],
  ["read --p x", 'unknown option "--p"'],
  ["read --=x", 'unknown option "--"'],
  ["edit -R5 a", 'unknown option "-5"'],
  ["edit -R😀 a", 'unknown option "-😀"'],
  ["read --password=false", "--password takes no value"],
  ["read --password true", 'unexpected argument "true"'],
  ["wrap -rs", "-s needs a value: N"],
];

Deno.test("arguments: a mistake is named", () => {
  for (const [line, message] of MISTAKES) {
    assertThrows(() => parseCommandLine(line.split(" ")), UsageError, message);
  }
});
