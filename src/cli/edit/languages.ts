/** What is known of each kind of file. */
import { baseName } from "../../host/paths.ts";
import type { Grammar } from "./colour/grammar.ts";
import { loadHtml } from "./colour/html.ts";
import { COMMIT_MESSAGE, CRONTAB, DIFF, type LineRules, REBASE_LIST } from "./colour/line_rules.ts";
import { loadMarkdown } from "./colour/markdown.ts";
import { loadMode, type ModeName, streamGrammar, type Styles } from "./colour/stream_modes.ts";

export interface Language {
  /** Matches the end of a file's path. */
  path: RegExp;
  /** The programs that a `#!` line may name. */
  programs?: RegExp;
  /** What stands before a comment, and after it. */
  comment: readonly [string, string?];
  /** For a file that has no indent to go by. */
  indent?: string;
  loadGrammar?(): Promise<Grammar>;
  rules?: LineRules;
}

const HASH = ["#"] as const;
const SLASHES = ["//"] as const;
const DASHES = ["--"] as const;
const MARKUP = ["<!--", "-->"] as const;
const [TWO, FOUR] = ["  ", "    "];

function mode(name: ModeName, styles?: Styles): () => Promise<Grammar> {
  return () => streamGrammar(loadMode(name), styles);
}

/** The first that fits counts. */
const LANGUAGES: Language[] = [
  { path: /\/\w+_(EDIT)?MSG$/, comment: HASH, rules: COMMIT_MESSAGE },
  { path: /\/git-rebase-todo$/, comment: HASH, rules: REBASE_LIST },
  { path: /\.(diff|patch|rej)$/, comment: HASH, rules: DIFF },
  // `crontab -e` names its copy crontab.XXXXXX.
  {
    path: /\/crontab(\.\w{6})?$|\.cron(tab)?$|\/(cron\.d|crontabs)\/[^/]+$/,
    comment: HASH,
    rules: CRONTAB,
  },
  {
    path: /\.[cm]?tsx?$/,
    programs: /deno|bun|tsx|ts-node/,
    comment: SLASHES,
    indent: TWO,
    loadGrammar: mode("typescript"),
  },
  {
    path: /\.[cm]?jsx?$/,
    programs: /node/,
    comment: SLASHES,
    indent: TWO,
    loadGrammar: mode("javascript"),
  },
  {
    path: /\.(json[c5l]?|webmanifest)$/,
    comment: SLASHES,
    indent: TWO,
    loadGrammar: mode("json", { property: "@variable" }),
  },
  {
    path: /\.py[iw]?$/,
    programs: /python|uv/,
    comment: HASH,
    indent: FOUR,
    loadGrammar: mode("python"),
  },
  { path: /\.go$/, comment: SLASHES, indent: "\t", loadGrammar: mode("go") },
  { path: /\.rs$/, comment: SLASHES, indent: FOUR, loadGrammar: mode("rust") },
  { path: /\.[ch]$/, comment: SLASHES, loadGrammar: mode("c") },
  { path: /\.(cc|hh|[ch](pp|xx))$/, comment: SLASHES, loadGrammar: mode("cpp") },
  { path: /\.cs$/, comment: SLASHES, indent: FOUR, loadGrammar: mode("csharp") },
  { path: /\.java$/, comment: SLASHES, indent: FOUR, loadGrammar: mode("java") },
  { path: /\.kts?$/, comment: SLASHES, indent: FOUR, loadGrammar: mode("kotlin") },
  {
    path: /\.(ba|z|k)?sh$|\/\.?(\w*shrc|\w*profile|bash_\w+|zshenv|env|envrc)$|\/bash-fc[^/]*$/,
    programs: /(ba|z|m?k|d?a)?sh/,
    comment: HASH,
    loadGrammar: mode("shell", { def: "@variable", builtin: "" }),
  },
  { path: /\.sql$/, comment: DASHES, loadGrammar: mode("standardSQL") },
  { path: /\.(md|markdown)$/, comment: MARKUP, indent: TWO, loadGrammar: loadMarkdown },
  {
    path: /\.(x?html?|vue|svelte)$/,
    comment: MARKUP,
    indent: TWO,
    loadGrammar: () => streamGrammar(loadHtml()),
  },
  { path: /\.(xml|svg|xslt?|plist)$/, comment: MARKUP, indent: TWO, loadGrammar: mode("xml") },
  {
    path: /\.css$/,
    comment: ["/*", "*/"],
    indent: TWO,
    loadGrammar: mode("css", { property: "@variable", def: "@keyword" }),
  },
  {
    path: /\.scss$/,
    comment: SLASHES,
    indent: TWO,
    loadGrammar: mode("sCSS", { property: "@variable", def: "@keyword" }),
  },
  {
    path: /\.ya?ml$/,
    comment: HASH,
    indent: TWO,
    loadGrammar: mode("yaml", { atom: "@variable", meta: "" }),
  },
  {
    path: /\.toml$|\/Cargo\.lock$/,
    comment: HASH,
    loadGrammar: mode("toml", { property: "@variable" }),
  },
  {
    path: /\/(Docker|Container)file[^/]*$|\.[dD]ockerfile$/,
    comment: HASH,
    loadGrammar: mode("dockerFile"),
  },
  {
    path: /\.rb$|\/(Gem|Rake)file$/,
    programs: /ruby/,
    comment: HASH,
    indent: TWO,
    loadGrammar: mode("ruby"),
  },
  { path: /\.p[lm]$/, programs: /perl/, comment: HASH, loadGrammar: mode("perl") },
  { path: /\.lua$/, programs: /lua/, comment: DASHES, loadGrammar: mode("lua") },
  {
    path: /\/nginx\.conf$|\/nginx\/.*(\.conf|sites-\w+\/[^/]+)$/,
    comment: HASH,
    loadGrammar: mode("nginx"),
  },
  {
    path:
      /\.(ini|cfg|properties|service|socket|timer|desktop|editorconfig|gitconfig)$|\.git\/config$/,
    comment: HASH,
    loadGrammar: mode("properties", { def: "@variable", quote: "" }),
  },
  { path: /\/(GNUm|[Mm])akefile$|\.mk$/, comment: HASH, indent: "\t" },
];

const UNKNOWN: Language = { path: /^/, comment: HASH };

/** `path` is a whole one. */
export function languageOf(path: string, text: string): Language {
  const words = /^#!(.*)/.exec(text.slice(0, 200))?.[1].trim().split(/\s+/) ?? [];
  const program = words.map(baseName).find((word) => !/^(env$|-)|=/.test(word))?.replace(
    /[\d.]+$/,
    "",
  );
  const withSlashes = path.replaceAll("\\", "/");
  return LANGUAGES.find((language) => language.path.test(withSlashes)) ??
    LANGUAGES.find(({ programs }) => program && programs?.exec(program)?.[0] === program) ??
    UNKNOWN;
}
