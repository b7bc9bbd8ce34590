/** fish's `abbr` command. */
import { Abbreviations } from "../../plugins/editing/abbreviations.ts";
import { fishSingleQuoted } from "../../text/tokens.ts";
import type { Statement, Surroundings } from "../shared/loading/statement.ts";

const SHORT: Record<string, string> = {
  a: "add",
  c: "command",
  e: "erase",
  f: "function",
  g: "global",
  h: "help",
  l: "list",
  p: "position",
  q: "query",
  r: "regex",
  s: "show",
  U: "universal",
};
const TAKES_VALUE = /^(command|function|position|regex)$/;
const OTHERS = ["rename", "set-cursor"];

/** Options may come anywhere before the expansion's first word, as in `abbr l ls -l`. */
function parse(args: string[]): { options: Map<string, string[]>; operands: string[] } {
  const options = new Map<string, string[]>();
  const operands: string[] = [];
  for (let word; (word = args.shift()) !== undefined && word !== "--";) {
    const [, long, value, letters = ""] = /^--([^=]+)(?:=(.*))?$|^-(\w+)$/s.exec(word) ?? [];
    if (operands.length > 1 || !long && !letters) operands.push(word);
    else {
      for (const name of long ? [long] : [...letters].map((letter) => SHORT[letter])) {
        if (![...Object.values(SHORT), ...OTHERS].includes(name ?? "")) {
          throw new RangeError(`abbr has no option ${word}`);
        }
        const given = value ?? (TAKES_VALUE.test(name) ? args.shift() : undefined);
        options.set(name, [...options.get(name) ?? [], given ?? ""]);
      }
    }
  }
  return { options, operands: [...operands, ...args] };
}

export function fishAbbr([, ...args]: string[], { perEditor }: Surroundings): Statement[] {
  const { options, operands, operands: [name, ...words] } = parse(args);
  const valueOf = (option: string) => options.get(option)?.at(-1);
  const erasing = (name: string): Statement => ({ kind: "abbreviation", name });
  if (options.has("erase")) return (options.has("add") ? [name] : operands).map(erasing);
  if (options.has("rename")) {
    const abbreviation = perEditor.get(Abbreviations).byName.get(name);
    if (!abbreviation || !words[0]) {
      throw new RangeError("abbr --rename needs an old name and a new one");
    }
    return [erasing(name), { kind: "abbreviation", name: words[0], abbreviation }];
  }
  if (name === undefined || ["query", "list", "show", "help"].some((each) => options.has(each))) {
    return [];
  }
  const [called, pattern, position = "command"] = ["function", "regex", "position"].map(valueOf);
  if (!called && words.length === 0) {
    throw new RangeError(`the abbreviation ${name} needs an expansion`);
  }
  if (position !== "command" && position !== "anywhere") {
    throw new RangeError(`the position is command or anywhere, not "${position}"`);
  }
  if (pattern !== undefined) new RegExp(pattern);
  const script = called &&
    `set -l expansion (${
      fishSingleQuoted(called)
    } (commandline -t)); and commandline -t -- "$expansion"`;
  const abbreviation = {
    expansion: script ? { widget: "fish-script", args: [script] } : words.join(" "),
    pattern,
    isAnywhere: position === "anywhere",
    commands: options.get("command"),
    cursorMark: options.has("set-cursor") ? valueOf("set-cursor") || "%" : undefined,
  };
  return [{ kind: "abbreviation", name, abbreviation }];
}
