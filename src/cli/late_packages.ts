/** Packages that are imported by these names and not as literals, or Deno would fetch them at the start of every command. */
export const LINEAR_ENGINE = "npm:re2js@2.10.0";
export const COMPILER = "npm:sucrase@3.35.1";
export const PARSER = "npm:@babel/parser@7.29.21";
export const GRAMMAR = "npm:@lezer/javascript@1.5.8";
export const STRIPPER = "npm:amaro@1.3.0";
export const MARKDOWN = "npm:@lezer/markdown@1.8.3";
export const TOKEN_STREAM = "npm:@codemirror/streamparser@6.0.0";

/** CodeMirror's stream modes: each file, with what is used of it. */
export const STREAM_MODES = {
  clike: ["c", "cpp", "csharp", "java", "kotlin"],
  css: ["css", "sCSS"],
  dockerfile: ["dockerFile"],
  go: ["go"],
  javascript: ["javascript", "json", "typescript"],
  lua: ["lua"],
  nginx: ["nginx"],
  perl: ["perl"],
  properties: ["properties"],
  python: ["python"],
  ruby: ["ruby"],
  rust: ["rust"],
  shell: ["shell"],
  sql: ["standardSQL"],
  toml: ["toml"],
  xml: ["html", "xml"],
  yaml: ["yaml"],
} as const;

export function streamModePackage(file: string): string {
  return `npm:@codemirror/legacy-modes@6.5.5/mode/${file}`;
}

/** What is used of each. The binary and the installed command have a copy of that. */
export const LATE_PACKAGES: Record<string, readonly string[]> = {
  [LINEAR_ENGINE]: ["RE2JS"],
  [COMPILER]: ["transform"],
  [PARSER]: ["parse"],
  [GRAMMAR]: ["parser"],
  [STRIPPER]: ["transformSync"],
  [MARKDOWN]: ["GFM", "parser"],
  [TOKEN_STREAM]: ["StringStream"],
  ...Object.fromEntries(
    Object.entries(STREAM_MODES).map(([file, names]) => [streamModePackage(file), names]),
  ),
};
