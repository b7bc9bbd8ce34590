import { TextLineStream } from "@std/streams/text-line-stream";
import { DIALECTS } from "../config/dialects.ts";
import { replay, type ReplayCase } from "../editor/replay.ts";
import { denoHost } from "../host/deno_host.ts";
import { reasonOf } from "../host/permissions.ts";
import { unknownName } from "../keys/spelling.ts";
import type { Dialect } from "../keymap/binding.ts";
import { decodeLines } from "../text/encoding.ts";
import { type Arguments, UsageError } from "./usage.ts";
import { editorOptions } from "./editor_options.ts";
import { print } from "./output.ts";

const FILE_LIMIT = 256 << 20;

function linesOf(file: string | undefined): Iterable<string> | AsyncIterable<string> {
  if (file === undefined || file === "-") {
    return Deno.stdin.readable.pipeThrough(new TextDecoderStream()).pipeThrough(
      new TextLineStream(),
    );
  }
  try {
    return decodeLines(denoHost.readFile(file, FILE_LIMIT)).split("\n");
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`);
  }
}

function checked(fields: Record<string, unknown>, dialect: string | undefined): ReplayCase {
  const given = Object.fromEntries(
    Object.entries({ dialect, ...fields }).filter(([, value]) => (value ?? null) !== null),
  );
  const isList = (value: unknown) =>
    Array.isArray(value) && value.every((item) => typeof item === "string");
  if (!isList(given.keys)) throw new TypeError("keys must be an array of strings");
  if (!isList(given.history ?? [])) throw new TypeError("history must be an array of strings");
  for (const name of ["preset", "dialect", "config", "text"]) {
    if (typeof (given[name] ?? "") !== "string") throw new TypeError(`${name} must be a string`);
  }
  if (given.dialect && !DIALECTS.includes(given.dialect as Dialect)) {
    throw unknownName("dialect", given.dialect, DIALECTS);
  }
  return given as unknown as ReplayCase;
}

export async function run(args: Arguments): Promise<number> {
  const defaults = editorOptions(args);
  let number = 0;
  for await (const line of linesOf(args.operands[0])) {
    number++;
    if (line.trim() === "") continue;
    let id: unknown = null;
    try {
      const fields: unknown = JSON.parse(line.trim());
      if (typeof fields !== "object" || fields === null || Array.isArray(fields)) {
        throw new TypeError("a case is a JSON object");
      }
      id = "id" in fields ? fields.id : null;
      const onWarning = (message: string) =>
        console.error(`keyline: case ${JSON.stringify(id)}: ${message}`);
      print([
        JSON.stringify({
          id,
          ...await replay(checked({ ...fields }, args.options.dialect), { ...defaults, onWarning }),
        }),
      ]);
    } catch (error) {
      print([JSON.stringify({ id, error: `line ${number}: ${reasonOf(error)}` })]);
    }
  }
  return 0;
}
