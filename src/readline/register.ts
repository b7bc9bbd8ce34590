/**
 * Gives keyline to everything that loads `node:readline` or `node:readline/promises` afterwards, npm
 * packages included. It is meant for Node's `--import`, or for Deno's `--preload`, which takes a file.
 *
 * ```sh
 * echo 'import "@keyline/keyline/readline/register";' > register.js
 * deno run -A --preload ./register.js main.ts
 * ```
 *
 * @module
 */
import { replaceReadline } from "../platform/node/replace_readline.ts";
import readline from "./mod.ts";
import { Reteller } from "./reteller.ts";

Reteller.isWanted = true;
replaceReadline(readline, readline.promises);
