import { normalizePath } from "../../src/host/paths.ts";

const FILES = {
  "/site/alpha.txt": "",
  "/site/alps.md": "",
  "/site/my file": "",
  "/site/.hidden": "",
  "/site/src/main.ts": "",
  "/bin/grep": "#!",
  "/bin/git": "#!",
  "/help/git.help": "git keeps history",
  "/home/me/notes": "",
};

/** A system in memory. It notes what is run in `ran`, and an editor run on a file shouts its text. */
export function fakeHost(files = {}, variables = {}) {
  const all = { ...FILES, ...files };
  const env = {
    HOME: "/home/me",
    PATH: "/bin",
    HPATH: "/help",
    EDITOR: "vi -n",
    TERM: "xterm-256color",
    ...variables,
  };
  const full = (path) => normalizePath(path, host.folder);
  const list = (path) => {
    const prefix = full(path).replace(/\/?$/, "/");
    return [
      ...new Set(
        Object.keys(all).filter((file) => file.startsWith(prefix)).map((file) =>
          file.slice(prefix.length).split("/")[0]
        ),
      ),
    ];
  };
  const host = {
    isWindows: false,
    folder: "/site",
    clipboard: "copied",
    ran: [],
    env: (name) => env[name],
    variables: () => env,
    cwd: () => host.folder,
    chdir: (path) => void (host.folder = full(path)),
    list,
    readFile(path) {
      const content = all[full(path)];
      if (content === undefined) throw new Error("No such file or directory");
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    stat(path) {
      const isDirectory = list(path).length > 0;
      return isDirectory || full(path) in all
        ? { isDirectory, isExecutable: all[full(path)] === "#!", isSymlink: false }
        : undefined;
    },
    withTempFile: (text, use) => use("/tmp/line").then(() => text.toUpperCase()),
    run: (argv) => (host.ran.push(argv), Promise.resolve({ code: 0, output: "" })),
    loadAverage: () => [0.5, 1, 1.5],
    copy: (text) => (host.clipboard = text, Promise.resolve(true)),
    paste: () => Promise.resolve(host.clipboard),
    builtins: () => ["cd"],
    resumeJob: (programs) => (host.ran.push(["fg", ...programs]), Promise.resolve(true)),
  };
  return host;
}
