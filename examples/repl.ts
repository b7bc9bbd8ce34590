/**
 * A console on a running program: a server whose state can be looked at and changed while it serves.
 *
 * ```sh
 * deno run -A examples/repl.ts [HISTORY_FILE]
 * ```
 * @module
 */
import { repl } from "../src/repl/mod.ts";

const site = { greeting: "Hello", visits: new Map<string, number>() };

await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
  const { pathname } = new URL(request.url);
  site.visits.set(pathname, (site.visits.get(pathname) ?? 0) + 1);
  return new Response(`${site.greeting}, ${pathname.slice(1) || "world"}`);
});

async function visit(path = "/"): Promise<string> {
  return await (await fetch(`http://127.0.0.1:${server.addr.port}${path}`)).text();
}

console.log('Try site.greeting = "Hi", await visit("/ada") or .visits');
await repl({
  context: { site, visit },
  prompt: "site> ",
  history: Deno.args[0],
  commands: { visits: { description: "Count the visits to each path", run: () => site.visits } },
});
