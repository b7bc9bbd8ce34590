import { TextLineStream } from "@std/streams/text-line-stream";
import { dialectNamed } from "../dialects/registry.ts";
import { reasonOf } from "../host/errors.ts";
import {
  decodeLatin1,
  decodeLines,
  detectUtf16,
  DOUBTFUL_ENCODING,
  encodeText,
} from "../text/encoding.ts";
import { editorOptions, userPlugins } from "./editor_options.ts";
import { complain, print, toJson } from "./output.ts";
import { replay, type ReplayCase } from "./replay_case.ts";
import { type Arguments, UsageError } from "./usage.ts";

const LINE_LIMIT = 256 << 20;

/** Lines as they arrive. Unless they are UTF-16 they travel as Latin-1, so that each can be decoded on its own. */
async function* linesOf(file: string | undefined): AsyncGenerator<string> {
  let source;
  try {
    source = file === undefined || file === "-" ? Deno.stdin : Deno.openSync(file);
    if (source instanceof Deno.FsFile && source.statSync().isDirectory) {
      throw new Error("it is a folder");
    }
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`);
  }
  let wide: TextDecoder | false | undefined;
  let lineLength = 0;
  const toText = new TransformStream<Uint8Array, string>({
    transform(bytes, controller) {
      if ((lineLength = bytes.includes(10) ? 0 : lineLength + bytes.length) > LINE_LIMIT) {
        throw new UsageError("a line is longer than the limit of 256 MiB");
      }
      const name = wide === undefined && detectUtf16(bytes);
      wide ??= name ? new TextDecoder(name) : false;
      controller.enqueue(wide ? wide.decode(bytes, { stream: true }) : decodeLatin1(bytes));
    },
  });
  for await (const line of source.readable.pipeThrough(toText).pipeThrough(new TextLineStream())) {
    const warn = () => complain(DOUBTFUL_ENCODING);
    yield* (wide ? line : decodeLines(encodeText(line, { name: "latin1", hasBom: false }), warn))
      .split(
        "\n",
      );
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
  if (given.dialect && typeof given.dialect === "string") dialectNamed(given.dialect);
  return given as unknown as ReplayCase;
}

export async function run(args: Arguments): Promise<number> {
  // Its cases start from the defaults, whatever is in the config folder.
  const plugins = await userPlugins({ options: { ...args.options, "no-config": "" } }, "replay");
  const defaults = { ...editorOptions(args), plugins };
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
      const onWarning = (message: string) => complain(`case ${toJson(id)}: ${message}`);
      print([
        toJson({
          id,
          ...await replay(checked({ ...fields }, args.options.dialect), { ...defaults, onWarning }),
        }),
      ]);
    } catch (error) {
      print([toJson({ id, error: `line ${number}: ${reasonOf(error)}` })]);
    }
  }
  return 0;
}
