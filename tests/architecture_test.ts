import { assertEquals } from "@std/assert";
import { ROOT } from "./support/process.ts";

/** Lowest first. A folder may import only from those before it. docs/architecture.md lists the same. */
const LAYERS =
  "keys text decode settings keymap names host history complete shell widgets vi presets script config render terminal editor cli"
    .split(" ");

function* sourcesIn(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(`${folder}/${name}`);
    else yield `${folder}/${name}`;
  }
}

const IMPORTS = [...sourcesIn(`${ROOT}/src`)].flatMap((file) =>
  Array.from(
    Deno.readTextFileSync(file).matchAll(
      /^(?:import|export)( type)? [^;]*?from "([^"]+)"|\bimport\("([^"]+)"\)/gm,
    ),
    ([, isType, named, lazy]) => ({
      file,
      target: (named ?? lazy)[0] === "."
        ? decodeURI(new URL(named ?? lazy, `file://${file}`).pathname)
        : named ?? lazy,
      isAtLoad: !isType && !lazy,
    }),
  )
);

const layerOf = (path) =>
  path.startsWith(`${ROOT}/src/`)
    ? path.slice(ROOT.length).split("/")[2]
    : path === `${ROOT}/mod.ts`
    ? "editor"
    : "outside";

Deno.test("architecture: imports run one way, and only the command line has dependencies", () => {
  const allowed = ({ file, target }) =>
    layerOf(target) === "outside"
      ? layerOf(file) === "cli"
      : LAYERS.indexOf(layerOf(target)) <= LAYERS.indexOf(layerOf(file));
  assertEquals(IMPORTS.filter((edge) => !allowed(edge)), []);
  assertEquals(
    IMPORTS.filter(({ file, target }) =>
      layerOf(file) === "decode" && !/^(keys|decode)$/.test(layerOf(target))
    ),
    [],
  );
});

Deno.test("architecture: no modules load each other in a circle", () => {
  const edges = Map.groupBy(IMPORTS.filter(({ isAtLoad }) => isAtLoad), ({ file }) => file);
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
