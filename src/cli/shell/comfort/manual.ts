/** Reads a command's options from the source of its manual page. Nothing is run for that. */
import type { Candidate } from "../../../../mod.ts";

const SECTIONS = ["1", "8", "6"];
const PAGE_LIMIT = 2 << 20;
const DESCRIPTION_LIMIT = 70;
const SPECIAL = new Map(
  Object.entries({
    aq: "'",
    dq: '"',
    cq: "'",
    oq: "'",
    lq: '"',
    rq: '"',
    em: "-",
    en: "-",
    hy: "-",
    mi: "-",
  }),
);
/** These begin a paragraph, whose first line may name options. */
const PARAGRAPH = /^[.'](TP|TQ|IP|PP|P|LP|HP|It|Pp|SH|SS|Sh|Ss|sp)\b/;

function withoutEscapes(source: string): string {
  return source.replace(
    /\\(?:[f*n](?:\[[^\]]*\]|\(..|.)|s[+-]?\d|[hvwXm](?:'[^']*'|\[[^\]]*\])|".*|\((..)|\[([^\]]*)\]|(.))/g,
    (_, short, long, single) =>
      single === undefined
        ? SPECIAL.get(short ?? long) ?? ""
        : /[&,/|^%:c]/.test(single)
        ? ""
        : single === "e"
        ? "\\"
        : single === "~"
        ? " "
        : single,
  );
}

/** What a line of roff shows. */
function textOf(line: string): string {
  const [, macro, rest = ""] = /^[.']\s*(\S*)\s*(.*)/.exec(line) ?? [];
  if (macro === undefined) return withoutEscapes(line);
  const words = Array.from(
    rest.matchAll(/"([^"]*)"?|(?:\\.|\S)+/g),
    ([word, quoted]) => quoted ?? word,
  );
  if (macro === "IP") return withoutEscapes(words[0] ?? "");
  if (/^[BIR]{1,2}$/.test(macro)) return withoutEscapes(words.join(macro.length === 1 ? " " : ""));
  if (!/^[A-Z][a-z]$/.test(macro) || /^(Bl|El|Bd|Ed|Sm|Pp)$/.test(macro)) return "";
  // mdoc's macros call each other, and Fl stands for a dash.
  const shown = ` ${macro} ${words.join(" ")}`.replace(/ Fl (?=Fl )/g, " -").replace(
    /(?<=[ -])Fl /g,
    "-",
  );
  return withoutEscapes(shown.replace(/ [A-Z][a-z](?= |$)/g, ""));
}

function firstSentence(text: string): string {
  const sentence = text.replace(/\s+/g, " ").trim().replace(
    /(?<=[\w)'"])(?<!\b(e\.g|i\.e))\.( .*)?$/,
    "",
  );
  return sentence.length > DESCRIPTION_LIMIT
    ? `${sentence.slice(0, DESCRIPTION_LIMIT - 1).trimEnd()}…`
    : sentence;
}

export function optionsIn(page: string): Candidate[] {
  const options = new Map<string, Candidate>();
  let names: [name: string, takesValue: boolean][] = [];
  let [description, isAtHead] = ["", false];
  const finish = () => {
    for (const [text, takesValue] of names) {
      if (!options.has(text)) {
        options.set(text, {
          text,
          description: firstSentence(description),
          suffix: takesValue ? "=" : " ",
        });
      }
    }
    [names, description] = [[], ""];
  };
  for (const line of page.split("\n")) {
    if (PARAGRAPH.test(line)) {
      if (description) finish();
      isAtHead = true;
    }
    const text = textOf(line).trim();
    if (!text) continue;
    // A sentence that begins with an option is no heading.
    const isHead = isAtHead && /^--?[\w?@#[]/.test(text) &&
      !/\s[a-z]+\s[a-z]+\s[a-z]+\s/.test(text);
    isAtHead = false;
    if (isHead) names.push(...namesIn(text));
    else if (names.length > 0 && description.length < 300) description += ` ${text}`;
  }
  finish();
  return [...options.values()];
}

function namesIn(head: string): [name: string, takesValue: boolean][] {
  return [...head.matchAll(/(?<=^|[\s,|])(--?)(\[no-\])?([\w?@#][\w.-]*)(=?)/g)].flatMap((
    [, dashes, no, name, equals],
  ) =>
    (no ? [name, `no-${name}`] : [name]).map((
      each,
    ): [string, boolean] => [dashes + each, equals !== "" && dashes === "--"])
  );
}

async function readPage(path: string): Promise<string> {
  const { isFile, size } = await Deno.stat(path);
  if (!isFile || size > PAGE_LIMIT) return "";
  const bytes = new Blob([await Deno.readFile(path)]).stream();
  return await new Response(
    path.endsWith(".gz") ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes,
  ).text();
}

/** As `man` does, it looks beside each folder of programs. */
function foldersFor(path: string, manPath = ""): string[] {
  const beside = path.split(":").filter((folder) => /^\/.*bin\/?$/.test(folder))
    .flatMap((folder) => ["share/man", "man"].map((name) => folder.replace(/s?bin\/?$/, name)));
  const usual = [...beside, "/usr/local/share/man", "/usr/share/man"];
  return [...new Set(manPath.split(":").flatMap((folder) => folder || usual))];
}

export class Manual {
  readonly #options = new Map<string, Promise<Candidate[]>>();

  constructor(private readonly env: (name: string) => string | undefined) {}

  /** Those of `git-commit` for the words `git commit`, if it has a page, and else those of `git`. */
  async optionsOf([command, ...rest]: string[]): Promise<Candidate[]> {
    const name = command?.replace(/^.*\//, "") ?? "";
    const inner = rest.find((word) => word[0] !== "-");
    const own = inner && /^[\w-]+$/.test(inner)
      ? await this.#optionsOfPage(`${name}-${inner}`)
      : [];
    return own.length > 0 || !name ? own : await this.#optionsOfPage(name);
  }

  #optionsOfPage(name: string): Promise<Candidate[]> {
    const folders = foldersFor(this.env("PATH") ?? "", this.env("MANPATH"));
    const key = [name, ...folders].join("\n");
    if (!this.#options.has(key)) this.#options.set(key, this.#find(name, folders).then(optionsIn));
    return this.#options.get(key)!;
  }

  async #find(name: string, folders: string[]): Promise<string> {
    const read = async (path: string) =>
      await readPage(`${path}.gz`).catch(() => readPage(path)).catch(() => "");
    for (const folder of folders) {
      for (const section of SECTIONS) {
        const page = await read(`${folder}/man${section}/${name}.${section}`);
        const other = page.length < 1000 && /^\.so +(\S+)/m.exec(page)?.[1];
        if (page) return other ? await read(`${folder}/${other}`) : page;
      }
    }
    return "";
  }
}
