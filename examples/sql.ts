/**
 * A SQL prompt on `node:sqlite`. A statement runs once it ends in a semicolon.
 *
 * ```sh
 * deno run -A examples/sql.ts [DATABASE]
 * ```
 * @module
 */
import { DatabaseSync } from "node:sqlite";
import { type Candidate, type Completer, type Diagnoser, LineEditor, type Span } from "../mod.ts";
import { confirm } from "../src/prompts/mod.ts";

const KEYWORDS = `select from where insert into values update set delete drop create table order by
  group limit join on and or not null as`.split(/\s+/);
const TOKENS = new RegExp(`(--.*)|('[^']*'?)|\\b(\\d+)\\b|\\b(${KEYWORDS.join("|")})\\b`, "gi");
const STYLES = ["@comment", "@string", "@number", "@keyword"];
const SAMPLE = `create table users (id integer primary key, name text, email text);
  create table posts (id integer primary key, user_id references users, title text);
  insert into users values (1, 'Ada', 'ada@example.com'), (2, 'Alan', null);`;

const [path = ":memory:"] = Deno.args;
const database = new DatabaseSync(path);
if (path === ":memory:") database.exec(SAMPLE);

function tables(): Candidate[] {
  const rows = database.prepare("select name, sql from sqlite_schema where type = 'table'").all();
  return rows.map(({ name, sql }) => ({
    text: `${name}`,
    description: "table",
    style: "bold",
    // Counting may be slow, so it is done only for the selected one.
    documentation() {
      const quoted = `"${`${name}`.replaceAll('"', '""')}"`;
      return `${database.prepare(`select count(*) n from ${quoted}`).get()!.n} rows\n${sql}`;
    },
  }));
}

function columnsOf(table: string): Candidate[] {
  const rows = database.prepare("select name, type from pragma_table_info(?)").all(table);
  return rows.map(({ name, type }) => ({ text: `${name}`, description: `${type}`.toLowerCase() }));
}

const complete: Completer = ({ text, cursor }) => {
  const [, lead, word] = /([^]*?)(\w*)$/.exec(text.slice(0, cursor))!;
  const place = { start: lead.length, end: cursor + text.slice(cursor).search(/\W|$/) };
  const table = /(\w+)\.$/.exec(lead)?.[1];
  if (lead.split("'").length % 2 === 0) return [];
  if (table) return { ...place, candidates: columnsOf(table) };
  if (/\b(from|join|into|update|table)\s+$/i.test(lead)) return { ...place, candidates: tables() };
  const keywords = KEYWORDS.map((text) => ({ text, style: "@keyword" }));
  const columns = tables().flatMap(({ text }) => columnsOf(text));
  return /^[a-z]/i.test(word)
    ? { ...place, candidates: [...keywords, ...tables(), ...columns] }
    : [];
};

function highlight(text: string): Span[] {
  return Array.from(text.matchAll(TOKENS), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    style: STYLES[match.slice(1).findIndex(Boolean)],
  }));
}

/** SQLite names the word that it cannot take. One that is still being typed is left alone. */
const diagnose: Diagnoser = (text) => {
  try {
    database.prepare(text);
  } catch (error) {
    const { message } = error as Error;
    const word = /near "(.+)":|no such \w+: (.+)/.exec(message)?.findLast(Boolean) ?? "";
    const [start, end] = [text.indexOf(word), text.indexOf(word) + word.length];
    const mayComeLater = /column/.test(message) && !/\bfrom\s+\w+\W/i.test(text);
    if (word && start >= 0 && end < text.length && !mayComeLater) return [{ start, end, message }];
  }
};

await using editor = new LineEditor({
  frame: { title: path },
  continuationPrompt: "...> ",
  suggest: true,
  abbreviations: { sf: "select * from" },
  isComplete: (text) => /(^|;)\s*$/.test(text),
  menu: { atCursor: true, rows: 6 },
  completeWhileTyping: true,
  completeAfter: " .",
  complete,
  highlight,
  diagnose,
});

for await (const statement of editor.lines("sql> ")) {
  if (statement.trim() === "") continue;
  try {
    if (/^\s*drop\b/i.test(statement) && !await confirm("Drop it?", { default: false })) continue;
    for (const row of database.prepare(statement).all()) {
      editor.print(Object.values(row).join(" | "));
    }
  } catch (error) {
    editor.print(editor.styled((error as Error).message, "@error"));
  }
}
