import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline/promises";

const lines = createInterface({ input: stdin, output: stdout });
console.log(`LINE=${await lines.question("READY> ")}.`);
lines.close();
