/** Packages that are imported by these names and not as literals, or Deno would fetch them at the start of every command. */
export const LINEAR_ENGINE = "npm:re2js@2.10.0";
export const COMPILER = "npm:sucrase@3.35.1";
export const PARSER = "npm:@babel/parser@7.29.21";
export const GRAMMAR = "npm:@lezer/javascript@1.5.8";
export const STRIPPER = "npm:amaro@1.3.0";

/** What is used of each. The binary and the installed command have a copy of that. */
export const LATE_PACKAGES: Record<string, string> = {
  [LINEAR_ENGINE]: "RE2JS",
  [COMPILER]: "transform",
  [PARSER]: "parse",
  [GRAMMAR]: "parser",
  [STRIPPER]: "transformSync",
};
