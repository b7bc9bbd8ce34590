/**
 * A SQL prompt on `node:sqlite`. A statement runs once it ends in a semicolon.
 *
 * ```sh
 * deno run -A examples/sql.ts [DATABASE]
 * ```
 * @module
 */
import { DatabaseSync } from "node:sqlite";
import { LineEditor } from "../mod.ts";

const KEYWORDS =
  "select from where insert into values update set delete create table order by group limit join on and or not null as"
    .split(" ");
const KEYWORD = new RegExp(`\\b(${KEYWORDS.join("|")})\\b`, "gi");
const NAMES = `select name as text, type as description from sqlite_schema union
  select c.name, 'column of ' || t.name from sqlite_schema t, pragma_table_info(t.name) c`;

const database = new DatabaseSync(Deno.args[0] ?? ":memory:");

await using editor = new LineEditor({
  suggest: true,
  abbreviations: { sf: "select * from" },
  continuationPrompt: "...> ",
  isComplete: (text) => /(^|;)\s*$/.test(text),
  highlight: (text) =>
    Array.from(
      text.matchAll(KEYWORD),
      ({ index, 0: word }) => ({ start: index, end: index + word.length, style: "bold blue" }),
    ),
  complete: () => [
    ...KEYWORDS,
    ...database.prepare(NAMES).all().map(({ text, description }) => ({
      text: `${text}`,
      description: `${description}`,
    })),
  ],
  validate(text) {
    try {
      if (text.trim()) database.prepare(text);
    } catch (error) {
      return (error as Error).message;
    }
  },
});

for await (const statement of editor.lines("sql> ")) {
  try {
    for (const row of statement.trim() ? database.prepare(statement).all() : []) {
      editor.print(Object.values(row).join(" | "));
    }
  } catch (error) {
    editor.print((error as Error).message);
  }
}
