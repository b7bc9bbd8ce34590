/** Takes one line with the user's own config. */
import { readLine } from "../../mod.ts";

console.log(`LINE=${await readLine("READY> ")}.`);
