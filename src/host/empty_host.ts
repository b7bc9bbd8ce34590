import type { Host } from "./host.ts";

function refuse(): never {
  throw new Error("this editor has no access to the system");
}

/** A system with nothing in it: no files, programs or variables. */
export const EMPTY_HOST: Host = {
  env: () => undefined,
  variables: () => ({}),
  cwd: refuse,
  chdir: refuse,
  readFile: refuse,
  list: () => [],
  stat: () => undefined,
  withTempFile: () => Promise.resolve().then(refuse),
  run: () => Promise.resolve().then(refuse),
  loadAverage: refuse,
  copy: () => Promise.resolve(false),
  paste: () => Promise.resolve(undefined),
  builtins: () => [],
  resumeJob: () => Promise.resolve().then(refuse),
};
