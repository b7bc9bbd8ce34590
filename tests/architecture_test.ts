import { assertEquals } from "@std/assert";
import { ROOT } from "./support/process.ts";

/** Lowest first. A folder may import only from those before it. docs/architecture.md lists the same. */
const LAYERS =
  "keys text decode settings keymap host history complete terminal render core plugins dialects platform editor prompts repl readline testing cli"
    .split(" ");

function* sourcesIn(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(`${folder}/${name}`);
    else yield `${folder}/${name}`;
  }
}

const SOURCES = [...sourcesIn(`${ROOT}/src`)];
const codeOf = (file) => Deno.readTextFileSync(file).replace(/\/\*\*[^]*?\*\/|(^|\s)\/\/ .*/g, "");
const short = (file) => file.slice(`${ROOT}/src/`.length);

const IMPORTS = SOURCES.flatMap((file) =>
  Array.from(
    Deno.readTextFileSync(file).matchAll(
      /^(?:import|export)( type)? [^;]*?from "([^"]+)"|(?<!typeof )\bimport\("([^"]+)"\)/gm,
    ),
    ([, isType, named, lazy]) => ({
      file,
      target: (named ?? lazy)[0] === "."
        ? decodeURI(new URL(named ?? lazy, `file://${file}`).pathname)
        : named ?? lazy,
      isType,
    }),
  )
);

const layerOf = (path) =>
  path.startsWith(`${ROOT}/src/`)
    ? path.slice(ROOT.length).split("/")[2]
    : path === `${ROOT}/mod.ts`
    ? "editor"
    : "outside";

Deno.test("architecture: imports run one way, and only the command line and the REPL have dependencies", () => {
  const allowed = ({ file, target }) =>
    layerOf(target) === "outside"
      ? /^(cli|repl)$/.test(layerOf(file)) ||
        layerOf(file) === "platform" && target.startsWith("node:")
      : LAYERS.indexOf(layerOf(target)) <= LAYERS.indexOf(layerOf(file));
  assertEquals(IMPORTS.filter((edge) => !allowed(edge)), []);
  assertEquals(
    IMPORTS.filter(({ file, target }) =>
      layerOf(file) === "decode" && !/^(keys|decode)$/.test(layerOf(target))
    ),
    [],
  );
});

Deno.test("architecture: only the platform and the command line name a runtime", () => {
  const namesRuntime = (file) => /\b(Deno|Bun|process)\.[a-zA-Z]|"node:/.test(codeOf(file));
  assertEquals(
    SOURCES.filter(namesRuntime).map(short).filter((file) => !/^(platform|cli)\//.test(file)),
    [],
  );
  const intoRuntime = IMPORTS.filter(({ file, target }) =>
    /platform\/\w+\//.test(target) && !/^(platform|readline|repl|cli)\//.test(short(file))
  );
  assertEquals(intoRuntime, []);
});

Deno.test("architecture: a timer that can be cancelled comes from keys/timers.ts", () => {
  const clearsTimer = (file) => /\bclear(Timeout|Interval)\b/.test(codeOf(file));
  assertEquals(SOURCES.filter(clearsTimer).map(short), ["keys/timers.ts"]);
});

const FOLDERS = [...Deno.readDirSync(`${ROOT}/src/dialects`)]
  .filter(({ isDirectory, name }) => isDirectory && name !== "shared").map(({ name }) => name);
const isInDialect = (file) => FOLDERS.some((name) => file.includes(`/dialects/${name}/`));

Deno.test("architecture: a dialect is a folder, and one line outside it", () => {
  const inwards = IMPORTS.filter(({ file, target }) =>
    isInDialect(target) && !isInDialect(file) && !/dialects\/preload\.ts$/.test(file)
  );
  assertEquals(
    inwards.map(({ file, target }) => `${short(file)} > ${short(target)}`).sort(),
    FOLDERS.map((name) => `dialects/all.ts > dialects/${name}/dialect.ts`).sort(),
  );
});

Deno.test("architecture: the core never asks which dialect it serves", () => {
  // These name shells, whose history files they read or whose processes they run.
  const aboutShells =
    /^(history\/import|dialects\/(registry|shared\/(syntax|bourne)\/)|cli\/(shell\/|comple|commands))/;
  const namesDialect = (file) =>
    /["'`](?:[\w-]+ )?(fish|tcsh|ble|zsh|readline|inputrc)["'`]|\.dialect [!=]== (?!"string")/.test(
      codeOf(file),
    );
  const core = SOURCES.filter((file) => !isInDialect(file) && !aboutShells.test(short(file)));
  assertEquals(core.filter(namesDialect).map(short), []);
});

Deno.test("architecture: no modules load each other in a circle, counting import()", () => {
  const edges = Map.groupBy(IMPORTS.filter(({ isType }) => !isType), ({ file }) => file);
  const done = new Set();
  const cycles = [];
  const visit = (file, path) => {
    if (path.includes(file)) {
      return cycles.push(
        [...path.slice(path.indexOf(file)), file].join(" > ").replaceAll(ROOT, ""),
      );
    }
    if (!done.has(file)) {
      for (const { target } of edges.get(file) ?? []) visit(target, [...path, file]);
    }
    done.add(file);
  };
  for (const file of edges.keys()) visit(file, []);
  assertEquals(cycles, []);
});

Deno.test("architecture: shell, edit, wrap and the REPL reach the editor through the public API", () => {
  const inner = IMPORTS.filter(({ file, target }) =>
    /^(cli\/(shell|edit|wrap)|repl)\//.test(short(file)) &&
    /^(core|plugins|keymap|editor)\//.test(short(target)) && layerOf(target) !== "outside"
  );
  const ways = new Set(
    inner.map(({ file, target }) =>
      `${short(file).replace("cli/", "").split("/")[0]} > ${short(target)}`
    ),
  );
  assertEquals([...ways], ["shell > editor/shell_link.ts"]);
});

Deno.test("architecture: the public API is these names", async () => {
  assertEquals(Object.keys(await import("../mod.ts")), [
    "InterruptError",
    "LineEditor",
    "completers",
    "readLine",
  ]);
  assertEquals(Object.keys(await import("../src/decode/mod.ts")), [
    "KeyDecoder",
    "KeyDecoderStream",
    "decodeKeys",
    "keyName",
    "parseKey",
  ]);
});
