/** The peers in C and Rust. Each is built as a library, and decodes a whole stream in one call. */
import type { Stream } from "./streams.ts";

const PEERS = `${import.meta.dirname}/peers`;

const MANIFEST = `
  package = { name = "peer", version = "0.0.0", edition = "2021" }
  lib = { path = "${PEERS}/vte.rs", crate-type = ["cdylib"] }
  dependencies = { vte = "0.10" }
  profile.release = { lto = true }`;
const DEBIAN_CRATES = [
  "--config=source.crates-io.replace-with='debian'",
  "--config=source.debian.directory='/usr/share/cargo/registry'",
];

const BUILDS = {
  libtermkey: {
    needs: "cc and libtermkey-dev",
    command: [
      "cc",
      "-O2",
      "-shared",
      "-fPIC",
      `${PEERS}/termkey.c`,
      "-ltermkey",
      "-o",
      "termkey.so",
    ],
    library: "termkey.so",
  },
  vte: {
    needs: "cargo and librust-vte-dev",
    command: ["cargo", "build", "--release", "--offline", ...DEBIAN_CRATES],
    library: "target/release/libpeer.so",
  },
};

async function succeeds([program, ...args]: string[], cwd: string): Promise<boolean> {
  try {
    return (await new Deno.Command(program, { args, cwd }).output()).success;
  } catch {
    return false;
  }
}

/** Those that can be built here. */
export async function nativeDecoders(): Promise<Record<string, (stream: Stream) => () => number>> {
  const folder = await Deno.makeTempDir();
  await Deno.writeTextFile(`${folder}/Cargo.toml`, MANIFEST);
  const decoders: Record<string, (stream: Stream) => () => number> = {};
  for (const [name, { needs, command, library }] of Object.entries(BUILDS)) {
    if (!await succeeds(command, folder)) {
      console.log(`${name} is left out: it needs ${needs}`);
      continue;
    }
    const { symbols } = Deno.dlopen(`${folder}/${library}`, {
      decode: { parameters: ["buffer", "buffer", "u32"], result: "u32" },
    });
    decoders[name] = ({ bytes, ends }) => () => symbols.decode(bytes, ends, ends.length);
  }
  await Deno.remove(folder, { recursive: true });
  return decoders;
}
