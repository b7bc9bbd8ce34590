/** Readline's init file. */
import { strokesToBind } from "../../decode/aliases.ts";
import type { Call } from "../../keymap/binding.ts";
import { ESCAPE } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import {
  type Located,
  mainKeymap,
  problemAt,
  type Statement,
  type Surroundings,
} from "../shared/loading/statement.ts";
import { resolveName } from "../shared/names/naming.ts";
import { ArgumentError, blaming } from "../shared/syntax/options.ts";
import { ChosenKeymap, READLINE_KEYMAPS } from "./keymaps.ts";
import { parseKeyName, unescape } from "./keys.ts";
import { INPUTRC_NAMES } from "./names.ts";
import { assignment, checkVariable, variableValue } from "./variables.ts";

/** The release of Readline whose init file this reads, as `$if version` compares it. */
const VERSION = 82;

function compare(order: number, operator: string): boolean {
  if (operator === "!=") return order !== 0;
  if (order === 0) return operator.endsWith("=");
  return operator[0] === (order < 0 ? "<" : ">");
}

function holds(test: string, surroundings: Surroundings): boolean {
  const [, word, operator, wanted] = /^([^\s=!<>]*)\s*(==?|!=|[<>]=?)?\s*(\S*)/.exec(test)!;
  const name = word.toLowerCase();
  if (!name) throw new Error("$if needs something to test");
  if (!operator && name !== "version") {
    return surroundings.application.toLowerCase().split(" ").includes(name);
  }
  if (name === "version") {
    const version = /^(\d+)(?:\.(\d*))?$/.exec(wanted);
    if (!operator || !version) throw new Error("a version test is written like `version >= 8.0`");
    return compare(VERSION - 10 * Number(version[1]) - Number(version[2] ?? 0), operator);
  }
  if (/[<>]/.test(operator)) throw new Error(`only version can be compared with ${operator}`);
  if (!wanted && name !== "term") throw new Error(`a value must follow ${word} ${operator}`);
  const term = surroundings.host.env("TERM") ?? "";
  if (name !== "term" && name !== "mode") checkVariable(name, surroundings);
  const values = name === "term"
    ? [term, term.split("-")[0]]
    : [variableValue(name, surroundings) ?? ""];
  return values.some((value) => value.toLowerCase() === wanted.toLowerCase()) !==
    (operator === "!=");
}

/** The index of the quote that closes the one at `start`. */
function closingQuote(line: string, start: number): number {
  for (let index = start + 1; index < line.length; index += line[index] === "\\" ? 2 : 1) {
    if (line[index] === line[start]) return index;
  }
  throw new ArgumentError("this quote is never closed", start);
}

/** The keys at the start of a binding's line, and the index of what they are bound to. */
export function readKeys(line: string): [bytes: string, rest: number] {
  const isQuoted = line[0] === '"';
  const end = isQuoted ? closingQuote(line, 0) + 1 : line.slice(1).search(/[\s:]|$/) + 1;
  const separator = /^\s*:?\s*/.exec(line.slice(end))![0];
  if (!separator.includes(":") && (!isQuoted || !separator)) {
    const word = line.slice(0, end);
    if (word.toLowerCase() === "set") throw new Error("set needs a variable and a value");
    if (!isQuoted && /^[a-z]{2,4}$/i.test(word)) throw unknownName("command", word, ["set"]);
    throw new ArgumentError("a colon must follow the keys", end);
  }
  const unfinished = isQuoted && line[end - 2] === "-" &&
    /(?<!\\)(?:\\\\)*(\\[CM]-)"$/.exec(line.slice(0, end));
  if (unfinished) throw new ArgumentError(`a key must follow ${unfinished[1]}`, end - 4);
  const bytes = isQuoted ? unescape(line.slice(1, end - 1)) : parseKeyName(line.slice(0, end));
  if (bytes === "") throw new Error("the key sequence is empty");
  return [bytes, end + separator.length];
}

/** The keymap that `set keymap` has chosen, and the keys for `bytes` in it. */
export function placeKeys(
  bytes: string,
  surroundings: Surroundings,
): { keymap: string; keys: ReturnType<typeof strokesToBind> } {
  const { keymap, prefix } = READLINE_KEYMAPS.get(
    surroundings.perLoad.get(ChosenKeymap).name ?? mainKeymap(surroundings),
  )!;
  return {
    keymap,
    keys: prefix[0] === ESCAPE
      ? strokesToBind(`\x1b${bytes}`)
      : [...prefix, ...strokesToBind(bytes)],
  };
}

function functionCall(name: string, surroundings: Surroundings): Call {
  const known = INPUTRC_NAMES.has(name) || surroundings.widgets.has(name);
  return resolveName(
    !known && INPUTRC_NAMES.has(name.toLowerCase()) ? name.toLowerCase() : name,
    INPUTRC_NAMES,
    surroundings,
    "function",
  );
}

/** One line that is no directive. Errors carry the index in the line as an {@link ArgumentError}. */
export function parseLine(line: string, surroundings: Surroundings): Statement[] {
  const [setting, gap, variable] = /^[Ss][Ee][Tt](\s+)(\S*)\s*/.exec(line) ?? [];
  if (setting) {
    const name = variable.toLowerCase();
    blaming(3 + gap.length, () => checkVariable(name, surroundings));
    return blaming(
      setting.length,
      () => assignment(name, line.slice(setting.length), surroundings),
    );
  }
  const [bytes, rest] = readKeys(line);
  const place = placeKeys(bytes, surroundings);
  const [word] = line.slice(rest).split(/\s/);
  if (word === "" || word[0] === "#" || word === "nop") return [{ kind: "unbind", ...place }];
  const call = word[0] === '"' || word[0] === "'"
    ? { widget: "macro", args: [unescape(line.slice(rest + 1, closingQuote(line, rest)))] }
    : blaming(rest, () => functionCall(word, surroundings));
  return [{ kind: "bind", ...place, bytes, calls: [call] }];
}

class OpenTests {
  readonly conditions: { offset: number; holds: boolean }[] = [];
}

export function* parseInputrc(source: string, surroundings: Surroundings): Generator<Located> {
  const chosen = surroundings.perLoad.get(ChosenKeymap);
  const staysOpen = chosen.depth++ === 0 && surroundings.isOneOfSeries;
  const { conditions } = staysOpen ? surroundings.perLoad.get(OpenTests) : new OpenTests();
  let failing = conditions.filter(({ holds }) => !holds).length;
  let next = 0;
  for (const text of source.split("\n")) {
    const line = text.trim();
    const offset = next + text.indexOf(line);
    next += text.length + 1;
    if (line === "" || line[0] === "#") continue;
    const [, directive, operand] = line[0] === "$" ? /^\$\s*(\w*)\s*(.*)/s.exec(line)! : [];
    try {
      switch (directive?.toLowerCase()) {
        case undefined:
          if (failing > 0) break;
          for (const statement of parseLine(line, surroundings)) {
            yield {
              ...statement,
              offset: offset +
                (statement.kind === "set" ? /^\S+\s+\S+\s*/.exec(line)![0].length : 0),
            };
          }
          break;
        case "if":
          // It counts as failed until the test says otherwise, in case that throws.
          conditions.push({ offset, holds: false });
          failing++;
          if (failing === 1 && holds(operand, surroundings)) {
            conditions.at(-1)!.holds = true;
            failing = 0;
          }
          break;
        case "else":
        case "endif": {
          const last = conditions.pop();
          if (!last) throw new Error(`$${directive} has no $if`);
          if (!last.holds) failing--;
          if (directive.toLowerCase() === "endif") break;
          conditions.push({ ...last, holds: !last.holds });
          if (last.holds) failing++;
          break;
        }
        case "include":
          if (failing === 0) yield { kind: "include", path: operand, dialect: "inputrc", offset };
          break;
        default:
          if (failing === 0) {
            throw unknownName("directive", `$${directive}`, ["$if", "$else", "$endif", "$include"]);
          }
      }
    } catch (error) {
      yield problemAt(offset + (error instanceof ArgumentError ? error.index : 0), error);
    }
  }
  chosen.depth--;
  if (staysOpen) return;
  for (const { offset } of conditions) yield problemAt(offset, "this $if has no $endif");
  if (chosen.depth === 0) chosen.name = undefined;
}
