/** Packages that are imported by these names and not as literals, or Deno would fetch them at the start of every command. */
export const LINEAR_ENGINE = "npm:re2js@2.10.0";
export const COMPILER = "npm:sucrase@3.35.1";

/** What is used of each. The binary and the installed command have a copy of that. */
export const LATE_PACKAGES: Record<string, string> = {
  [LINEAR_ENGINE]: "RE2JS",
  [COMPILER]: "transform",
};
